using Gccfp.Algebra;
using Gccfp.Scoring;

namespace Gccfp.IO.Reports;

/// <summary>How the kept clusters compare with the other runs' and with the truth. It needs nothing from other processes.</summary>
internal sealed class Comparisons
{
    public Comparisons(Clustering clustering, Grouping? truth, CancellationToken cancellation)
    {
        var kept = Cover.FromLabels(clustering.LabelArray, clustering.K);
        Agreements = new double[clustering.Runs.Count];
        Stability = clustering.Runs.Count > 1 ? new double[clustering.K] : null;
        for (int run = 0; run < Agreements.Length; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            Agreements[run] = run == clustering.KeptRun ? 1 : CompareRun(kept, [.. clustering.Runs[run].Labels]);
        }

        if (truth is not null)
        {
            Scores = Scorer.AgainstTruth(clustering, truth);
            cancellation.ThrowIfCancellationRequested();
            LargeMemory.Settle();
            OverlapScores = clustering.Memberships.Count > clustering.Vertices.Count ? Scorer.MembershipsAgainstTruth(clustering, truth) : null;
            LargeMemory.Settle();
            LabelNames = truth.GroupNames;
            Labels = truth.Over(clustering.Vertices);
            Confusion = new Contingency(kept, Labels);
        }
    }

    /// <summary>The adjusted Rand index of each run against the kept one.</summary>
    public double[] Agreements { get; }

    /// <summary>For each cluster, its best F1 against a cluster of another run, averaged over those runs; null for a single run.</summary>
    public double[]? Stability { get; }

    public TruthScores? Scores { get; }

    /// <summary>The scores of the overlapping memberships; null where they add nothing to the clusters.</summary>
    public TruthScores? OverlapScores { get; }

    public IReadOnlyList<string> LabelNames { get; } = [];

    /// <summary>The true labels of each vertex.</summary>
    public Cover? Labels { get; }

    public Contingency? Confusion { get; }

    /// <summary>The true labels in one cluster, the commonest first.</summary>
    public IEnumerable<Cell> LabelsIn(int cluster) =>
        Confusion is null ? [] : Confusion[cluster].ToArray().OrderByDescending(cell => cell.Count).ThenBy(cell => LabelNames[cell.Column], StringComparer.Ordinal);

    private double CompareRun(Cover kept, int[] labels)
    {
        var table = new Contingency(kept, Cover.FromLabels(labels, labels.Max() + 1));
        double[] best = CoverScores.BestMatches(table).OfRows;
        for (int cluster = 0; cluster < best.Length; cluster++)
        {
            Stability![cluster] += best[cluster] / (Agreements.Length - 1);
        }

        return new PartitionScores(table).Ari();
    }
}
