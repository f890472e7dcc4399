using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Weighing;
using Gccfp.Factorization;
using Gccfp.Scoring;

namespace Gccfp.Auto.Choosing;

/// <summary>
/// Chooses the balance of graph and features that best predicts hidden data. The graph's communities stand unless another
/// balance beats them by more than noise, and columns are added only if they do the same again.
/// </summary>
/// <param name="prepared">The graph.</param>
/// <param name="weights">Its sources.</param>
/// <param name="k">The number of clusters.</param>
/// <param name="seed">The seed.</param>
internal sealed class BalanceSearch(PreparedGraph prepared, SourceWeights weights, int k, int seed)
{
    // This share of the best modularity is as good.
    private const double NearlyAll = 0.95;

    /// <summary>If K is only a first guess, how many clusters the embeddings are made for. The communities are then not cut up to reach it.</summary>
    public int? PilotWidth { get; init; }

    /// <summary>The resolution of the communities, if K came from them.</summary>
    public int? Rung { get; init; }

    /// <summary>Sources that have nothing to do with the graph are turned to only when it shows nothing.</summary>
    public BalanceChoice Run(StageProgress progress)
    {
        if ((long)Math.Max(k, prepared.Graph.Features.ColumnCount) * k > Array.MaxLength)
        {
            throw new InputException($"K = {k} with {prepared.Graph.Features.ColumnCount} features needs a table of more than two billion numbers; choose a smaller K or drop rare features.");
        }

        BalanceChoice choice = Compare(weights.Vouched, progress);
        if (k == 1 || weights.Allowed.Length == 0 || choice.IsBeyondChance || HasSmallCommunities())
        {
            return choice;
        }

        if (weights.SelfVouched.Length > weights.Vouched.Length && Compare(weights.SelfVouched, default) is { IsBeyondChance: true } unrelated)
        {
            return unrelated;
        }

        if (weights.Table.Sources.Length == 0)
        {
            return choice;
        }

        Candidate byTable = Try(choice.Trials, Balance.Of(prepared.Options.GraphShare ?? 0), weights.SetOf(weights.Table.Sources));
        return choice with { Best = byTable, TableClarity = weights.Table.Clarity };
    }

    private bool HasSmallCommunities() => prepared.UsesEdges && Rewiring.Suits(prepared.Graph)
        && Rewiring.Clarity(prepared.Edges, new Communities(prepared.Edges, Effort.Trial, seed, prepared.Team).At(0), seed, prepared.Team) > 0;

    private BalanceChoice Compare(FeatureSource[] sources, StageProgress progress)
    {
        FeatureSet wide = weights.SetOf([.. sources.Where(source => !source.IsColumn)]);
        FeatureSet all = wide.Sources.Count == sources.Length ? wide : weights.SetOf(sources);
        var trials = new Trials(prepared, wide, seed);

        // What the user asked for, or all that there is, has no rival.
        bool needsFeatures = prepared.UsesFeatures && (!prepared.UsesEdges || prepared.Options.GraphShare is not null);
        FeatureSet first = needsFeatures && all.IsEmpty ? weights.SetOf(weights.Allowed)
            : (needsFeatures && wide.IsEmpty) || sources.Any(source => source.IsColumn && prepared.GivenWeight(source) > 0) ? all
            : wide;
        bool addsColumns = first == wide && all != wide;
        double split = addsColumns ? 0.6 : 1;

        List<Candidate> tried = Climb(trials, Ladder(first), first, progress.Enter(progress.Stage, 0, split));
        tried.RemoveAll(one => one.Balance == Balance.Communities && Rung is null && IsPastThePeak(trials, one));
        double leastModularity = LeastModularity(tried);
        Candidate best = tried.Where(one => one.Modularity >= leastModularity).MaxBy(one => one.Score)!;
        best = tried.Find(one => one.Balance == Balance.Communities) is { } communities && !best.Beats(communities) ? communities : best;
        if (addsColumns)
        {
            List<Candidate> withColumns = Climb(trials, [.. Ladder(all).Where(balance => balance.UsesFeatures)], all, progress.Enter(progress.Stage, split, 1));
            best = withColumns.Where(one => one.Modularity >= leastModularity).MaxBy(one => one.Score) is { } challenger && challenger.Beats(best) ? challenger : best;
            tried.AddRange(withColumns);
        }

        IEnumerable<BalanceEvidence> evidence = tried.GroupBy(one => one.Balance.GraphShare, (share, same) => new BalanceEvidence(share, same.Max(one => one.Score)));
        return new BalanceChoice(trials, best, [.. evidence.OrderBy(one => one.GraphShare)]);
    }

    private List<Candidate> Climb(Trials trials, Balance[] ladder, FeatureSet features, StageProgress progress)
    {
        List<Candidate> tried = [];
        foreach (Balance balance in ladder.TakeWhile(balance => balance.Structure == 0 || !FeaturesSuffice(tried)))
        {
            tried.Add(Try(trials, balance, features));
            progress.Report((double)tried.Count / ladder.Length);
        }

        return tried;
    }

    /// <summary>A graph that all but falls apart is not overruled: the higher its modularity, the more of it any clusters must keep.</summary>
    private static double LeastModularity(List<Candidate> tried) =>
        tried.Max(one => one.Modularity) is >= 2 * Modularity.Marked and double best ? best * best : double.NegativeInfinity;

    /// <summary>Asked for more than the graph holds, communities keep their score by shedding crumbs, where the others make K real parts.</summary>
    private bool IsPastThePeak(Trials trials, Candidate communities)
    {
        Trial plain = trials.Try(fold => fold.Communities.At(0));
        return plain.Labels.All(labels => labels.Max() + 1 < k) && plain.Hidden.CautiousScore > communities.Score;
    }

    /// <summary>On a large graph, whether the features with the least spread find its communities, so that its own embeddings could not win.</summary>
    private bool FeaturesSuffice(List<Candidate> tried) => prepared.Graph.EdgeCount >= prepared.Shortcuts.ManyEdges
        && tried is [{ Balance.GraphShare: 0 }, Candidate own, ..]
        && own.Modularity >= Math.Max(Modularity.Marked, NearlyAll * tried.Max(one => one.Modularity));

    private Candidate Try(Trials trials, Balance balance, FeatureSet features) => new(balance, features, trials.Try(fold =>
        balance == Balance.Communities && (Rung is not null || (PilotWidth is not null && fold.Communities.At(0).Max() < k))
            ? fold.Communities.At(Rung ?? 0)
            : fold.PartitionerFor(features, PilotWidth ?? k).Cut(balance, k, Effort.Trial).Labels));

    private Balance[] Ladder(FeatureSet features)
    {
        if (!prepared.UsesEdges || (prepared.UsesFeatures && prepared.Options.GraphShare is not null))
        {
            return [Balance.Of(prepared.UsesEdges ? prepared.Options.GraphShare!.Value : 0)];
        }

        // The choice of K has already set the communities against the graph's other embeddings.
        Balance[] ladder = [.. Balance.Ladder.Where(balance => balance.UsesFeatures ? !features.IsEmpty : Rung is null || balance == Balance.Communities)];
        if (prepared.Omits(Omitted.Propagation))
        {
            return [.. ladder.Select(balance => balance.UsesFeatures ? balance with { Spread = 0 } : balance).Distinct()];
        }

        // Where neighbours are not alike, taking their features away would only add noise.
        bool contrasts = features.Sources.Any(source => !source.IsColumn && weights.SketchOf(source).AlongEdges.IsReal);
        return contrasts ? [Balance.Contrast, .. ladder[1..]] : ladder;
    }
}
