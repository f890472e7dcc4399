using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Partitioning;

/// <summary>
/// The points that k-means sees for one balance: the blend, centred, cut to its 2K leading principal axes, at unit
/// length. Axes and centres come from a sample that every process holds; then all vertices are scored against them.
/// </summary>
internal sealed class KMeansSpace
{
    // A step costs next to nothing on the small covariance matrix, so there are plenty.
    private const int AxisSteps = 12;

    // Points are known no more exactly than this squared distance. Else the bins of a number would be perfect clusters.
    private const float Blur = 0.05f;

    private readonly Workspace workspace;
    private readonly BlendedEmbedding blend;
    private readonly DenseMatrix mean;
    private readonly DenseMatrix? axes;
    private readonly int[] sampledVertices;
    private readonly int seed;

    public KMeansSpace(Workspace workspace, BlendedEmbedding blend, VertexSample sample, int k, int seed)
    {
        (this.workspace, this.blend, this.seed) = (workspace, blend, seed);
        sampledVertices = sample.Vertices;
        var space = RowSpace.Whole(sample.Vertices.Length);
        BlendedEmbedding sampled = blend.Take(sample);
        var mixed = new DenseMatrix(space.Count, blend.Columns);
        workspace.Team.ForBlocks(space.Count, (block, _) => sampled.Write(workspace.Kernels, block, mixed.Slice(block)));
        mean = workspace.MeanOfPresentRows(space, mixed);
        mixed.SubtractFromPresentRows(mean);
        int dimensions = Math.Max(3, 2 * k);
        axes = dimensions * 1.2 < mixed.Columns ? LeadingAxes(workspace.Gram(space, mixed), dimensions) : null;
        Points = axes is { } kept ? new DenseMatrix(space.Count, kept.Columns) : mixed;
        workspace.Team.ForBlocks(space.Count, (block, _) => Reduce(mixed.Slice(block), Points.Slice(block)));
    }

    /// <summary>The sampled vertices' points.</summary>
    public DenseMatrix Points { get; }

    /// <summary>The best of several k-means runs on the sample. Every second one starts with too many clusters and merges them.</summary>
    public Centers Cluster(int k, int starts)
    {
        var runs = new (double Fit, Centers Centers)[starts];
        workspace.Team.Run(starts, (start, _) =>
        {
            KMeans kMeans = KMeansFor(k);
            Centers centers = start % 2 == 0 ? kMeans.Run(new RowRandom(seed, RandomStreams.Centers, start)) : kMeans.Improve(Overcluster(k, start).MergeTo(k));
            runs[start] = (kMeans.Fit, centers);
        });
        return runs.MaxBy(run => run.Fit).Centers;
    }

    /// <summary>More clusters than K, ready to merge: with centres to spare, k-means seldom leaves two true clusters under one.</summary>
    public Ward Overcluster(int k, int start)
    {
        KMeans kMeans = KMeansFor(k + 2 + (k / 3));
        return new Ward(kMeans.Run(new RowRandom(seed, RandomStreams.Centers, start)), kMeans.Labels, workspace.Team.Cancellation);
    }

    /// <summary>How given clusters of all vertices merge: those of each parent first.</summary>
    public MergeTree Merge(int[] leaves, int[] parentOf)
    {
        int[] sampled = sampledVertices.Through(leaves);
        var ward = new Ward(new Centers(KMeans.Means(Points, sampled, parentOf.Length).Rows), sampled, workspace.Team.Cancellation, parentOf);
        ward.MergeTo(1);
        return new MergeTree(leaves, parentOf.Length, ward.Merges);
    }

    public Centers Improve(Centers centers) => KMeansFor(centers.Rows.Rows).Improve(centers);

    /// <summary>
    /// The mean, over the sample, of 1 − (distance to the nearest centre / distance to the next). The nearest centre is taken
    /// without the point itself: else tiny clusters would always look well separated.
    /// </summary>
    public double Silhouette(Centers centers)
    {
        int[] labels = new int[Points.Rows];
        double[] ratios = new double[Points.Rows];
        DenseMatrix[] scratch = workspace.Team.PerWorker(() => new DenseMatrix(RowSpace.BlockRows, centers.Rows.Rows));
        workspace.Team.ForBlocks(Points.Rows, (block, worker) =>
        {
            centers.Score(workspace.Kernels, Points.Slice(block), scratch[worker].Slice(0, block.Count));
            for (int row = block.Start; row < block.End; row++)
            {
                Span<float> scores = scratch[worker].Row(row - block.Start);
                labels[row] = RowOps.IndexOfLargest(scores);
                float length = Points.SquaredLength(row), near = Math.Max(0, length - (2 * scores[labels[row]]));
                scores[labels[row]] = float.MinValue;
                float next = length - (2 * scores[RowOps.IndexOfLargest(scores)]);
                ratios[row] = Math.Sqrt((near + Blur) / (Math.Max(near, next) + Blur));
            }
        });
        double[] sizes = labels.SumBy(centers.Rows.Rows, null);
        return labels.Zip(ratios, (label, ratio) => sizes[label] < 2 ? 0 : Math.Max(0, 1 - (ratio * sizes[label] / (sizes[label] - 1)))).Average();
    }

    /// <summary>Labels all vertices by their nearest centre, and keeps this process's scores if given room for them.</summary>
    public int[] Assign(RowSpace space, Centers centers, DenseMatrix? allScores = null)
    {
        int[] labels = new int[space.Count];
        (DenseMatrix Mixed, DenseMatrix Points, DenseMatrix Scores)[] scratch = workspace.Team.PerWorker(() =>
            (new DenseMatrix(RowSpace.BlockRows, blend.Columns), new DenseMatrix(RowSpace.BlockRows, Points.Columns), new DenseMatrix(RowSpace.BlockRows, centers.Rows.Rows)));
        workspace.Team.ForBlocks(space.Count, (block, worker) =>
        {
            DenseMatrix mixed = scratch[worker].Mixed.Slice(0, block.Count), points = axes is null ? mixed : scratch[worker].Points.Slice(0, block.Count);
            DenseMatrix scores = allScores?.Slice(block) ?? scratch[worker].Scores.Slice(0, block.Count);
            blend.Write(workspace.Kernels, block, mixed);
            mixed.SubtractFromPresentRows(mean);
            Reduce(mixed, points);
            centers.Score(workspace.Kernels, points, scores);
            for (int row = 0; row < block.Count; row++)
            {
                labels[block.Start + row] = RowOps.IndexOfLargest(scores.Row(row));
            }
        });
        return space.Group.Concatenate(labels);
    }

    private KMeans KMeansFor(int k) => new(workspace.Kernels, Points, k, workspace.Team.Cancellation);

    private void Reduce(DenseMatrix mixed, DenseMatrix points)
    {
        if (axes is { } kept)
        {
            workspace.Kernels.Multiply(mixed, kept, points);
        }

        points.NormalizeRows();
    }

    private DenseMatrix LeadingAxes(DenseMatrix covariance, int count)
    {
        var space = RowSpace.Whole(covariance.Rows);
        DenseMatrix basis = workspace.Random(space, count, seed, RandomStreams.Axes), next = new(basis.Rows, count);
        for (int step = 0; step < AxisSteps; step++)
        {
            workspace.Kernels.Multiply(covariance, basis, next);
            workspace.Orthonormalize(space, next);
            (basis, next) = (next, basis);
        }

        return basis;
    }
}
