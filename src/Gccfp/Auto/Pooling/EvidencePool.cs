using System.Numerics.Tensors;
using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Factorization;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>
/// Lets every vertex choose its cluster again from all the evidence: each source, and its neighbours. Each source is weighed
/// by how well it predicts the clusters of vertices that it has not seen, so the pooled scores read as log-odds.
/// </summary>
internal sealed class EvidencePool
{
    // Nearly all of the gain comes in the first two rounds.
    private const int MostRounds = 6;
    private const double SettledShare = 0.002;

    // A few weights are fitted, for which a few hundred vertices do, and this many scores are quick.
    private const int LeastCalibrated = 200;
    private const int CalibrationScores = 1 << 20;

    // The rest sit out a round: two neighbours that always moved together could swap for ever.
    private const double MovingShare = 0.8;

    // Settles ties, as for a vertex without any evidence, in favour of staying.
    private const float Inertia = 1e-3f;

    // Clusters without structure still take in a new vertex by its evidence, at a strength that is as good as chance.
    private const double LeastReliability = 1e-6;

    // The log-odds of a cluster that takes no members.
    private const float Closed = -1e30f;

    private readonly PreparedGraph prepared;
    private readonly RowSpace space;
    private readonly int k;
    private readonly int seed;
    private readonly FeatureSource[] heard;
    private readonly ISourceEvidence[] features;
    private readonly EdgeEvidence edges;
    private readonly IEvidence[] sources;
    private readonly double[] limits;
    private readonly double[] trust;
    private readonly DenseMatrix[] scratch;

    /// <param name="prepared">The graph.</param>
    /// <param name="heard">The sources of features.</param>
    /// <param name="limits">What each one's learnt trust is multiplied by: below 1 where the user turned it down.</param>
    /// <param name="k">The number of clusters.</param>
    /// <param name="seed">The seed.</param>
    public EvidencePool(PreparedGraph prepared, FeatureSource[] heard, double[] limits, int k, int seed)
    {
        (this.prepared, space, this.k, this.seed) = (prepared, prepared.Graph.Space, k, seed);
        this.heard = heard;
        features = [.. heard.Select(EvidenceOf)];
        edges = new EdgeEvidence(prepared.Team, prepared.Edges, k);
        sources = [.. features, edges];
        this.limits = [.. limits, prepared.UsesEdges ? 1 : 0];
        trust = new double[sources.Length];
        scratch = prepared.Team.PerWorker(() => new DenseMatrix(RowSpace.BlockRows, k));
    }

    /// <summary>Improves a partition, and leaves no cluster empty.</summary>
    public int[] Improve(Partition start, Balance balance, StageProgress progress)
    {
        // The start's scores keep a say, and a larger one the further they reach over the graph: the evidence sees one step only.
        double say = 0.12 + (2 * balance.Reach * balance.Reach);
        float startTrust = start.Scores is { } scores ? (float)(say * Calibrate([new Fixed(scores)], start.Labels)[0]) : 0;
        var logits = new DenseMatrix(space.Count, k);
        int[] labels = start.Labels;
        for (int round = 0, moved = int.MaxValue; round < MostRounds && moved > SettledShare * labels.Length; round++)
        {
            LearnTrust(labels);
            Weigh(labels, start.Scores, startTrust, logits);
            int[] before = labels, chosen = new int[space.Count];
            prepared.Team.ForRows(space.Count, (row, _) => chosen[row] = new RowRandom(seed + round, RandomStreams.Pooling, space.First + row).NextSingle() < MovingShare
                ? RowOps.IndexOfLargest(logits.Row(row))
                : before[space.First + row]);
            labels = space.Group.Concatenate(chosen);
            labels.KeepFilled(before, k);
            moved = labels.Where((cluster, vertex) => cluster != before[vertex]).Count();
            progress.Report((round + 1.0) / MostRounds);
        }

        return labels;
    }

    /// <summary>Hands the members of clusters that are too small to the others, the smallest first, since those may then grow enough.</summary>
    public int[] Dissolve(int[] labels, int minSize)
    {
        DenseMatrix logits = default;
        while (true)
        {
            double[] sizes = labels.SumBy(k, null);
            int[] small = [.. Enumerable.Range(0, k).Where(cluster => sizes[cluster] > 0 && sizes[cluster] < minSize).OrderBy(cluster => sizes[cluster])];
            if (small.Length == 0)
            {
                return labels;
            }

            int[] closed = small[..((small.Length + 1) / 2)], before = labels, chosen = new int[space.Count];
            logits = logits.Columns == 0 ? new DenseMatrix(space.Count, k) : logits;
            LearnTrust(labels);
            Weigh(labels, null, 0, logits);
            prepared.Team.ForRows(space.Count, (row, _) =>
            {
                Array.ForEach(closed, cluster => logits[row, cluster] = Closed);
                chosen[row] = closed.Contains(before[space.First + row]) ? RowOps.IndexOfLargest(logits.Row(row)) : before[space.First + row];
            });
            labels = space.Group.Concatenate(chosen);
        }
    }

    /// <summary>What the evidence alone makes of finished clusters: this process's vertices' probabilities, and the model that gives them.</summary>
    /// <param name="labels">The clusters.</param>
    /// <param name="reliability">The share of their fit that held on hidden data.</param>
    public (DenseMatrix Probabilities, EvidenceModel Model) Assess(int[] labels, double reliability)
    {
        // Evidence that made the clusters also flatters them, most of all in noise. So no source is trusted beyond independent
        // entries, and all only as far as the clusters held. Fit grows as the square of the signal.
        LearnTrust(labels);
        for (int source = 0; source < sources.Length; source++)
        {
            trust[source] = Math.Min(trust[source], sources[source].TrustIfIndependent) * Math.Sqrt(Math.Max(reliability, LeastReliability));
        }

        var logits = new DenseMatrix(space.Count, k);
        Weigh(labels, null, 0, logits);
        prepared.Team.ForRows(logits.Rows, (row, _) => EvidenceModel.Softmax(logits.Row(row)));
        return (logits, Model());
    }

    private ISourceEvidence EvidenceOf(FeatureSource source) => source.IsMeasured
        ? new MeasurementEvidence(prepared.Workspace, source, k)
        : new FeatureEvidence(prepared.Workspace, source.Entries(prepared.Team), k);

    /// <summary>The features that were not heard are a last source, without trust.</summary>
    private EvidenceModel Model()
    {
        int[] sourceOf = [.. Enumerable.Repeat(heard.Length, prepared.Graph.Features.ColumnCount)];
        double[] featureRatios = new double[checked(sourceOf.Length * k)], edgeRatios = new double[k * k];
        List<SourceModel> models = [];
        foreach ((int index, FeatureSource source) in heard.Index())
        {
            Array.ForEach(source.Features, feature => sourceOf[feature] = index);
            CopyRows(features[index].LogRatios, featureRatios, source.Features);
            models.Add(new SourceModel(trust[index], features[index].Scale, source.IsMeasured, features[index].Offsets));
        }

        CopyRows(edges.LogRatios, edgeRatios, Enumerable.Range(0, k));
        var unheard = new SourceModel(0, 1, IsMeasured: false, new double[k]);
        return new EvidenceModel([.. models, unheard], sourceOf, featureRatios, trust[^1], prepared.MeanEdgeWeight, edgeRatios);
    }

    private void CopyRows(DenseMatrix matrix, double[] target, IEnumerable<int> targetRows)
    {
        foreach ((int row, int targetRow) in targetRows.Index())
        {
            TensorPrimitives.ConvertChecked<float, double>(matrix.Row(row), target.AsSpan(targetRow * k, k));
        }
    }

    private void LearnTrust(int[] labels)
    {
        int[] speaking = [.. Enumerable.Range(0, sources.Length).Where(source => limits[source] > 0)];
        foreach (int source in speaking)
        {
            sources[source].Learn(labels);
        }

        foreach ((int source, double learnt) in speaking.Zip(Calibrate([.. speaking.Select(source => sources[source])], labels)))
        {
            trust[source] = learnt * limits[source];
        }
    }

    private void Weigh(int[] labels, DenseMatrix? startScores, float startTrust, DenseMatrix allLogits)
    {
        Kernels kernels = prepared.Workspace.Kernels;
        int[] empty = [.. labels.SumBy(k, null).Index().Where(size => size.Item == 0).Select(size => size.Index)];
        prepared.Team.ForBlocks(space.Count, (block, worker) =>
        {
            DenseMatrix logits = allLogits.Slice(block), scores = scratch[worker].Slice(0, block.Count), start = startScores?.Slice(block) ?? logits;
            kernels.Blend(logits, startTrust, start, 0, start);
            foreach (int source in Enumerable.Range(0, sources.Length).Where(source => trust[source] > 0))
            {
                sources[source].Score(block, worker, labels, scores);
                kernels.Blend(logits, 1, logits, (float)trust[source], scores);
            }

            for (int row = 0; row < block.Count; row++)
            {
                logits[row, labels[space.First + block.Start + row]] += Inertia;
                foreach (int cluster in empty)
                {
                    logits[row, cluster] = Closed;
                }
            }
        });
    }

    private double[] Calibrate(IEvidence[] judged, int[] labels)
    {
        int stride = k * judged.Length;
        int size = Math.Min(Math.Max(CalibrationScores / stride, LeastCalibrated), prepared.Shortcuts.SampleVertices / 2);
        int[] rows = new VertexSample(space, size, seed).LocalRows;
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
        public double TrustIfIndependent => double.PositiveInfinity;

        public void Learn(int[] labels)
        {
        }

        public void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores) => all.Slice(block).CopyTo(scores);
    }
}
