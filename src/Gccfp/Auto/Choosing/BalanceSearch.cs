using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Factorization;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Choosing;

/// <summary>The balance that predicted best, and the evidence.</summary>
internal sealed record BalanceChoice(Balance Balance, Prediction Prediction, BalanceScore BalanceScore, IReadOnlyList<BalanceEvidence> Evidence);

/// <summary>
/// The default method's test bench for one seed: some edges and feature entries are hidden, the views are weighed, and
/// clusterings of what is shown are judged by how well they predict what is hidden.
/// </summary>
internal sealed class BalanceSearch
{
    // Where neighbours explain less of a view than this, taking their features away would only add noise.
    private const double LeastResemblance = 0.005;

    // The usual bound of a marked community structure.
    private const double StrongModularity = 0.3;

    private readonly PreparedGraph prepared;
    private readonly int seed;
    private readonly HoldOut holdOut;

    public BalanceSearch(PreparedGraph prepared, int k, int seed)
    {
        (this.prepared, this.seed) = (prepared, seed);
        (AttributedGraph graph, Team team) = (prepared.Graph, prepared.Team);
        if ((long)Math.Max(k, graph.Features.ColumnCount) * k > Array.MaxLength)
        {
            throw new InputException($"K = {k} with {graph.Features.ColumnCount} features needs a table of more than two billion numbers; choose a smaller K or drop rare features.");
        }

        holdOut = new HoldOut(prepared, seed, 0);
        SparseMatrix hidden = holdOut.HiddenFeatures();
        double[] ones = [.. graph.Views.Select(_ => 1.0)];
        var appraisal = new ViewAppraisal(holdOut.ShownEdges, graph.Views, prepared.Weighting.Apply(holdOut.ShownFeatures, ones, team), prepared.Weighting.Apply(hidden, ones, team), k, prepared.Shortcuts.SampleVertices, seed);
        CrossView = graph.EdgeCount > 0 ? appraisal.CrossView : [];
        LearntWeights = prepared.Omits(Omitted.ViewWeights) ? ones : appraisal.Weights;
        ViewWeights = [.. graph.Views.Select((view, index) => prepared.Options.ViewWeights.GetValueOrDefault(view.Name, LearntWeights[index]))];

        // A weight is a view's length after projection, so a view that projects poorly must start out longer.
        double[] lengths = [.. ViewWeights.Zip(appraisal.Captured, (weight, captured) => weight / Math.Sqrt(captured))];
        ViewLengths = [.. lengths.Select(length => length / Math.Max(1e-300, lengths.Max()))];
        Scorer = holdOut.ScorerOf(hidden, ViewLengths);
    }

    public double[] LearntWeights { get; }

    /// <summary>The learnt weights, with the user's in their place.</summary>
    public double[] ViewWeights { get; }

    /// <summary>The length that each view of a vertex gets in the weighted features.</summary>
    public double[] ViewLengths { get; }

    public CrossViewEffect[] CrossView { get; }

    public HoldOutScorer Scorer { get; }

    /// <summary>The embeddings of what is shown.</summary>
    public Embeddings Embed(int k) => holdOut.Embed(ViewLengths, k);

    /// <summary>The embeddings of the whole graph, with nothing hidden.</summary>
    public Embeddings EmbedWhole(int k) => new(prepared, new Propagator(prepared.Workspace, prepared.Edges), prepared.Graph.Features, ViewLengths, k, seed);

    /// <summary>A judge of how well clusters fit the whole graph.</summary>
    public HoldOutScorer ScorerOfWhole() => new(prepared.Edges, prepared.Weighting.Apply(prepared.Graph.Features, ViewLengths, prepared.Team), prepared.Graph.ViewOfColumn, prepared.Team);

    public BalanceChoice ChooseBalance(Embeddings embeddings, int k, bool pointsOnly, StageProgress progress)
    {
        Balance[] ladder = [.. Candidates().Where(balance => !pointsOnly || balance.Topology != Topology.Modularity)];
        List<(Balance Balance, Prediction Prediction)> tried = [];
        IEnumerable<HoldOut> otherFolds = Enumerable.Range(1, prepared.IsSmall ? HoldOut.Count - 1 : 0).Select(number => new HoldOut(prepared, seed, number));
        (Embeddings Embeddings, HoldOutScorer Scorer)[] tests = [(embeddings, Scorer), .. otherFolds.Select(other => (other.Embed(ViewLengths, k), other.ScorerOf(other.HiddenFeatures(), ViewLengths)))];
        foreach (Balance balance in ladder)
        {
            if (prepared.Graph.EdgeCount < prepared.Shortcuts.ManyEdges || balance.Structure == 0 || tried.Count == 0 || CouldWin(balance, tried))
            {
                tried.Add((balance, Mean([.. tests.Select(test => test.Scorer.Measure(test.Embeddings.Partition(balance, k, Effort.Trial).Labels, k))])));
                progress.Report((double)tried.Count / ladder.Length);
            }
        }

        return BestOf(tried);
    }

    /// <summary>The mean over one fold or all. Together they test each edge and entry, which leaves the noise of the whole graph.</summary>
    private static Prediction Mean(Prediction[] folds) => folds.Length == 1 ? folds[0] : new Prediction(
        folds.Average(one => one.Explained),
        folds.Average(one => one.ExplainedNoise) * Math.Sqrt(HoldOut.HiddenEntryShare),
        folds.Average(one => one.Modularity),
        folds.Average(one => one.ModularityNoise) * Math.Sqrt(HoldOut.HiddenEdgeShare));

    /// <summary>Modularity communities can win only where the graph alone is winning; no graph-only recipe can where the features alone find its communities.</summary>
    private bool CouldWin(Balance balance, List<(Balance Balance, Prediction Prediction)> tried) => balance.Topology == Topology.Modularity
        ? BestOf(tried).Balance.Structure == 1
        : tried[0].Balance.GraphShare > 0 || tried[0].Prediction.Modularity < Math.Max(StrongModularity, 0.95 * tried.Max(one => one.Prediction.Modularity));

    private BalanceChoice BestOf(List<(Balance Balance, Prediction Prediction)> tried)
    {
        var score = BalanceScore.For(tried, prepared.TriangleDensity);
        (Balance best, Prediction prediction) = tried.MaxBy(one => score.Score(one.Balance, one.Prediction));
        IEnumerable<BalanceEvidence> evidence = tried.GroupBy(one => one.Balance.GraphShare, (share, same) => new BalanceEvidence(share, same.Max(one => score.Score(one.Balance, one.Prediction))));
        return new BalanceChoice(best, prediction, score, [.. evidence.OrderBy(one => one.GraphShare)]);
    }

    private IEnumerable<Balance> Candidates() => prepared switch
    {
        { UsesEdges: false } => [Balance.Of(0)],
        { UsesFeatures: false } => Balance.Ladder.Where(balance => balance.Structure == 1),
        { Options.GraphShare: { } share } => [Balance.Of(share)],
        _ => prepared.Omits(Omitted.Propagation) ? Balance.Ladder.Select(balance => balance with { Spread = 0 }).Distinct()
            : CrossView.Any(effect => effect.Explained > LeastResemblance) ? Balance.Ladder.Skip(1).Prepend(Balance.Contrast) : Balance.Ladder,
    };
}
