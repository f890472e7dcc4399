using Gccfp.Auto.Choosing;
using Gccfp.Auto.Nesting;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Weighing;
using Gccfp.Scoring;

namespace Gccfp.Auto.Telling;

/// <summary>Says in plain sentences what the default method found, the verdict first. Each is checked against the clusters that are written.</summary>
internal sealed class Findings(PreparedGraph prepared, SourceWeights weights, TuningReport report, Levels levels)
{
    private const int MostNames = 4;

    // Below this modularity the clusters do not follow the edges, whatever part those had in making them.
    private const double LeastModularity = 0.05;

    // A source with less than this share of the best one's weight hardly shapes the clusters.
    private const double NegligibleWeight = 0.15;

    // Clusters repeat a column that holds this share of their information.
    private const double RepeatedShare = 0.8;

    // The scores of K are logarithms, so those this close differ by 5%.
    private const double Closeness = 0.05;

    private int[] Labels => levels.Result.Labels;

    private ColumnWeight[] Used => [.. report.Columns.Where(column => column.Weight > 0).OrderByDescending(column => column.Weight)];

    private string[] Mattered => [.. Used.Where(column => column.Weight >= NegligibleWeight * Used[0].Weight).Select(column => column.Name)];

    /// <summary>Collective. The report with its findings. Clusters that only repeat a column are weak, unless the edges mark them too.</summary>
    public TuningReport Tell(KChoice scale)
    {
        ClusterStructure held = new Verdict(report.Reliability).Structure;
        string? repeated = held == ClusterStructure.None ? null : RepeatedColumn();
        ClusterStructure structure = repeated is not null && !FollowEdges(Modularity.Marked) ? ClusterStructure.Weak : held;
        IEnumerable<string?> sentences = levels.Result.K == 1
            ? [OnStructure(ClusterStructure.None), "All vertices are in one cluster.", OnSize(scale)]
            : [
                OnStructure(structure, repeated),
                structure == ClusterStructure.None ? null : OnBalance(),
                .. structure == ClusterStructure.None ? [] : OnSources(),
                scale.WasSought && structure != ClusterStructure.None ? OnScales(scale) : null,
                scale.IsAtLimit ? "The search for K ended at its limit, so there may be more clusters than these." : null,
                OnSize(scale),
            ];
        return report.With(structure, [.. sentences.OfType<string>()]);
    }

    private static string Listed(IEnumerable<string> names)
    {
        string[] quoted = [.. names.Select(name => $"'{name}'")];
        return quoted.Length > MostNames ? $"{string.Join(", ", quoted[..(MostNames - 1)])} and {quoted.Length - MostNames + 1} more"
            : quoted.Length > 1 ? $"{string.Join(", ", quoted[..^1])} and {quoted[^1]}"
            : quoted[0];
    }

    private static string OnStructure(ClusterStructure structure, string? repeated = null) => (structure, repeated) switch
    {
        (ClusterStructure.None, _) => "There is no clear cluster structure, or too little data to show it: structureless data would give clusters as good as these.",
        (ClusterStructure.Clear, null) => "The cluster structure is clear.",
        (ClusterStructure.Clear, _) => $"The cluster structure is clear, though the clusters mostly repeat the column '{repeated}'.",
        (_, null) => "The cluster structure is weak: it is more than chance, but many vertices could as well be in another cluster.",
        _ => $"The cluster structure is weak: the clusters only repeat the column '{repeated}'.",
    };

    private string? RepeatedColumn()
    {
        // Where several numbers each tell the clusters apart, none is merely repeated.
        double entropy = ColumnCodes.Entropy(Labels);
        IEnumerable<FeatureSource> columns = Used.SelectMany(used => prepared.Sources.Where(source => source.Is(used)));
        return columns.FirstOrDefault(column => (column.Kind == SourceKind.Category || (column.IsColumn && Mattered.Length == 1))
            && ColumnCodes.Shared(ColumnCodes.Of(column, ColumnCodes.FineParts, prepared.Team), Labels) >= RepeatedShare * entropy)?.Name;
    }

    private bool FollowEdges(double leastModularity) => prepared.Edges.ModularityOf(Labels, prepared.Team).Value >= leastModularity;

    private string OnBalance() => prepared switch
    {
        { Graph.EdgeCount: 0 } => "The graph has no edges, so the clusters rest on the features alone.",
        { Graph.Views.Count: 0 } => "The graph has no features, so the clusters rest on the edges alone.",
        { Options.GraphShare: not null } or { UsesFeatures: false } => $"The graph's share was set to {report.GraphShare * 100:F0}%.",
        _ when report.GraphShare == 1 => "The features did not help: the clusters come from the graph.",
        _ when !FollowEdges(LeastModularity) => "The clusters come from the features, and the edges do not keep within them.",
        _ => report.GraphShare switch
        {
            0 => "Spreading features over the graph did not help: the clusters come from the features.",
            < 0.2 => "The features mattered most, and the graph helped a little.",
            < 0.5 => "The graph and the features agree, and both helped.",
            _ => "The graph mattered most, and the features helped a little.",
        },
    };

    private IEnumerable<string> OnSources()
    {
        string[] mattered = Mattered;
        ILookup<bool, string> others = report.Columns.Where(column => !mattered.Contains(column.Name)).ToLookup(column => column.Resemblance > 0, column => column.Name);
        if (mattered.Length > 0 && report.Columns.Count > 1)
        {
            yield return $"{Listed(mattered)} mattered{(mattered.Length > 1 ? ", in that order" : " most")}.";
        }

        if (others[true].Any() && report.Columns.Count > 1)
        {
            yield return $"Linked vertices are alike in {Listed(others[true])}, but that added little or nothing.";
        }

        if (others[false].Any() && prepared.UsesFeatures)
        {
            yield return $"{Listed(others[false])} {(others[false].Count() == 1 ? "was" : "were")} of no use.";
        }

        string[] unrelated = [.. weights.Coherent.Except(weights.Vouched).Select(source => source.Name).Except(mattered)];
        if (unrelated.Length > 0)
        {
            yield return $"There are other groups in {Listed(unrelated)}, which the edges do not follow; a graph share of 0 finds those.";
        }
    }

    private string? OnScales(KChoice scale)
    {
        KEvidence chosen = scale.Evidence.First(tried => tried.K == scale.K);
        KEvidence? rival = scale.Evidence.Where(tried => tried.K >= 2 * chosen.K || 2 * tried.K <= chosen.K).MaxBy(tried => tried.Score);
        return rival?.Score > chosen.Score - Closeness ? $"No one scale stands out: about {rival.K} clusters would fit about as well as these {levels.Result.K}." : null;
    }

    private string? OnSize(KChoice scale) => scale.WasSought || levels.Result.K >= scale.K ? null
        : prepared.Options.MinSize > 1 ? $"Only {levels.Result.K} of the {scale.K} clusters could be given {prepared.Options.MinSize} vertices or more."
        : $"Only {levels.Result.K} of the {scale.K} clusters could be filled: no more vertices can be told apart.";
}
