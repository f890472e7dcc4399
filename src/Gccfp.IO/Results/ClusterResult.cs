using Gccfp.Algebra;
using Gccfp.IO.Reports;
using Gccfp.IO.Results;

namespace Gccfp.IO;

/// <summary>A clustering with all else that its result folder holds: its scores, and an account of its input.</summary>
public sealed class ClusterResult
{
    /// <summary>Scores a clustering. On a shared graph every process must call this; process 0 then writes the result.</summary>
    /// <param name="clustering">The clustering.</param>
    /// <param name="input">What was read, if the graph came from files. <c>assign</c> needs it to read new files in the same way.</param>
    /// <param name="truth">True groups to score against; null takes the input's, if it has any.</param>
    /// <param name="report">Whether the folder gets report.html.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ClusterResult(Clustering clustering, GraphInput? input = null, Grouping? truth = null, bool report = true, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(clustering);
        (Clustering, Input) = (clustering, input);
        truth ??= input?.Truth;
        LargeMemory.Settle();
        GraphScores = Scorer.OnGraph(clustering);
        var comparisons = new Comparisons(clustering, truth, cancellation);
        Report = report ? Report.From(clustering, GraphScores, comparisons, input?.Files, input, cancellation) : null;
        Stability = clustering.Runs.Count > 1 ? comparisons.Agreements.Where((_, run) => run != clustering.KeptRun).Average() : null;
        if (truth is not null && comparisons.Scores is { } scores)
        {
            RunScores = clustering.Runs.Count == 1 ? [scores] : ScoreRuns(clustering, truth, cancellation);
            (TruthScores, MembershipScores) = (scores, comparisons.OverlapScores ?? scores);
        }

        LargeMemory.Settle();
        ScoresOverRuns = ScoreJson.AgainstTruth
            .Select(score => (score.Name, Spread: ScoreSpread.Of(RunScores.Select(score.Of))))
            .Where(score => score.Spread is not null)
            .ToDictionary(score => score.Name, score => score.Spread!);
        Usage = new ProcessUsage(clustering);
    }

    /// <summary>The clustering.</summary>
    public Clustering Clustering { get; }

    /// <summary>The label-free scores.</summary>
    public GraphScores GraphScores { get; }

    /// <summary>The scores of each vertex's own cluster; null without truth.</summary>
    public TruthScores? TruthScores { get; }

    /// <summary>The scores of the overlapping clustering; null without truth.</summary>
    public TruthScores? MembershipScores { get; }

    /// <summary>Each score against the truth over all runs, by its name in run.json, such as "nmi"; empty without truth.</summary>
    public IReadOnlyDictionary<string, ScoreSpread> ScoresOverRuns { get; }

    /// <summary>The mean adjusted Rand index between the kept run and the others; null for one run.</summary>
    public double? Stability { get; }

    internal GraphInput? Input { get; }

    internal Report? Report { get; }

    internal ProcessUsage Usage { get; }

    internal IReadOnlyList<TruthScores> RunScores { get; } = [];

    internal static TruthScores[] ScoreRuns(Clustering clustering, Grouping truth, CancellationToken cancellation) =>
    [
        .. clustering.Runs.Select(run =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Scorer.AgainstTruth(clustering.Vertices, run.Labels, truth);
        }),
    ];
}
