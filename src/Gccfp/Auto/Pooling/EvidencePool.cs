using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Factorization;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>
/// Lets every vertex choose its cluster again from all the evidence: each view, and its neighbours. Each source is weighed
/// by how well it predicts the clusters of vertices that it has not seen, so the pooled scores read as log-odds.
/// </summary>
internal sealed class EvidencePool
{
    private const int MostRounds = 6;
    private const double SettledShare = 0.002;
    private const int CalibrationScores = 1 << 20;

    // The rest sit out a round: two neighbours that always moved together could swap for ever.
    private const double MovingShare = 0.8;

    // Settles ties, as for a vertex without any evidence, in favour of staying.
    private const float Inertia = 1e-3f;

    private readonly PreparedGraph prepared;
    private readonly RowSpace space;
    private readonly int k;
    private readonly int seed;
    private readonly FeatureEvidence[] views;
    private readonly EdgeEvidence edges;
    private readonly IEvidence[] sources;
    private readonly double[] limits;
    private readonly double[] trust;
    private readonly DenseMatrix[] scratch;

    /// <param name="prepared">The graph.</param>
    /// <param name="viewLimits">What each view's learnt trust is multiplied by.</param>
    /// <param name="k">The number of clusters.</param>
    /// <param name="seed">The seed.</param>
    public EvidencePool(PreparedGraph prepared, double[] viewLimits, int k, int seed)
    {
        (this.prepared, space, this.k, this.seed) = (prepared, prepared.Graph.Space, k, seed);
        views = [.. prepared.Graph.Views.Select(view => new FeatureEvidence(prepared.Workspace, prepared.Graph.Features.SliceColumns(view.FirstColumn, view.Names.Count, prepared.Team), k))];
        edges = new EdgeEvidence(prepared.Team, prepared.Edges, k);
        sources = [.. views, edges];
        limits = [.. viewLimits, prepared.UsesEdges ? 1 : 0];
        trust = new double[sources.Length];
        scratch = prepared.Team.PerWorker(() => new DenseMatrix(RowSpace.BlockRows, k));
    }

    /// <summary>Improves a partition, and returns this process's vertices' probabilities for each cluster.</summary>
    public DenseMatrix Improve(Partition start, Balance balance, StageProgress progress)
    {
        // The start's scores keep a say, and a larger one the further they reach over the graph: the evidence sees one step only.
        double say = 0.12 + (2 * balance.Reach * balance.Reach);
        float startTrust = start.Scores is { } scores ? (float)(say * Calibrate([new Fixed(scores)], start.Labels)[0]) : 0;
        var logits = new DenseMatrix(space.Count, k);
        int[] labels = start.Labels;
        for (int round = 0, moved = int.MaxValue; round < MostRounds && moved > SettledShare * labels.Length; round++)
        {
            Weigh(labels, start.Scores, startTrust, logits);
            int[] before = labels, chosen = new int[space.Count];
            prepared.Team.ForRows(space.Count, (row, _) => chosen[row] = new RowRandom(seed + round, RandomStreams.Pooling, space.First + row).NextSingle() < MovingShare
                ? RowOps.IndexOfLargest(logits.Row(row))
                : before[space.First + row]);
            labels = space.Group.Concatenate(chosen);
            moved = labels.Where((cluster, vertex) => cluster != before[vertex]).Count();
            progress.Report((round + 1.0) / MostRounds);
        }

        return ToProbabilities(logits);
    }

    /// <summary>What the evidence alone makes of finished clusters: this process's vertices' probabilities, and the model that gives them.</summary>
    public (DenseMatrix Probabilities, EvidenceModel Model) Assess(int[] labels)
    {
        var logits = new DenseMatrix(space.Count, k);
        Weigh(labels, null, 0, logits);
        double[] featureRatios = EvidenceModel.Flatten([.. views.Select(view => view.LogRatios)]), edgeRatios = EvidenceModel.Flatten([edges.LogRatios]);
        return (ToProbabilities(logits), new EvidenceModel(trust[..^1], [.. views.Select(view => view.Scale)], featureRatios, trust[^1], prepared.MeanEdgeWeight, edgeRatios));
    }

    private DenseMatrix ToProbabilities(DenseMatrix logits)
    {
        prepared.Team.ForRows(logits.Rows, (row, _) => EvidenceModel.Softmax(logits.Row(row)));
        return logits;
    }

    private void Weigh(int[] labels, DenseMatrix? startScores, float startTrust, DenseMatrix allLogits)
    {
        int[] heard = [.. Enumerable.Range(0, sources.Length).Where(source => limits[source] > 0)];
        foreach (int source in heard)
        {
            sources[source].Learn(labels);
        }

        foreach ((int source, double learnt) in heard.Zip(Calibrate([.. heard.Select(source => sources[source])], labels)))
        {
            trust[source] = learnt * limits[source];
        }

        Kernels kernels = prepared.Workspace.Kernels;
        int[] empty = [.. labels.SumBy(k, null).Index().Where(size => size.Item == 0).Select(size => size.Index)];
        prepared.Team.ForBlocks(space.Count, (block, worker) =>
        {
            DenseMatrix logits = allLogits.Slice(block), scores = scratch[worker].Slice(0, block.Count), start = startScores?.Slice(block) ?? logits;
            kernels.Blend(logits, startTrust, start, 0, start);
            foreach (int source in heard.Where(source => trust[source] > 0))
            {
                sources[source].Score(block, worker, labels, scores);
                kernels.Blend(logits, 1, logits, (float)trust[source], scores);
            }

            for (int row = 0; row < block.Count; row++)
            {
                logits[row, labels[space.First + block.Start + row]] += Inertia;
                foreach (int cluster in empty)
                {
                    logits[row, cluster] = -1e6f;
                }
            }
        });
    }

    private double[] Calibrate(IEvidence[] judged, int[] labels)
    {
        int stride = k * judged.Length;
        int[] rows = new VertexSample(space, Math.Min(Math.Max(CalibrationScores / stride, 200), prepared.Shortcuts.SampleVertices / 2), seed).LocalRows;
        float[] margins = new float[rows.Length * stride];
        prepared.Team.ForRows(rows.Length, (index, worker) =>
        {
            int own = labels[space.First + rows[index]];
            DenseMatrix scores = scratch[worker].Slice(0, 1);
            ReadOnlySpan<float> row = scores.Row(0);
            for (int source = 0; source < judged.Length; source++)
            {
                judged[source].Score(new RowBlock(rows[index], 1), worker, labels, scores);
                for (int option = 0; option < k; option++)
                {
                    margins[(index * stride) + (option * judged.Length) + source] = row[(own + option) % k] - row[own];
                }
            }
        });
        return Calibration.Fit(space.Group.Concatenate(margins), judged.Length, k, prepared.Team.Cancellation);
    }

    private sealed class Fixed(DenseMatrix all) : IEvidence
    {
        public void Learn(int[] labels)
        {
        }

        public void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores) => all.Slice(block).CopyTo(scores);
    }
}
