using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Partitioning;

/// <summary>k-means on one thread: greedy k-means++, then Lloyd's iterations. Callers run several side by side.</summary>
internal sealed class KMeans(Kernels kernels, DenseMatrix points, int k, CancellationToken cancellation)
{
    // Pooling moves the last few points anyway, so the long tail of Lloyd's iterations is cut.
    private const int MostIterations = 40;
    private const double SettledShare = 1e-3;

    // Points are of unit length, and their scores cannot tell them apart when they are nearer than this.
    private const float LeastDistance = 3e-3f;

    private readonly DenseMatrix scores = new(RowSpace.BlockRows, k);

    public int[] Labels { get; } = new int[points.Rows];

    /// <summary>The sum of the points' scores: less the sum of squared distances, halved, up to a constant.</summary>
    public double Fit { get; private set; }

    /// <summary>The mean of each cluster's points, and their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (DenseMatrix Rows, int[] Sizes) Means(DenseMatrix points, int[] labels, int k)
    {
        var means = new DenseMatrix(k, points.Columns);
        int[] sizes = new int[k];
        for (int row = 0; row < points.Rows; row++)
        {
            means.AddRow(labels[row], 1, points, row);
            sizes[labels[row]]++;
        }

        for (int center = 0; center < k; center++)
        {
            means.ScaleRow(center, 1f / Math.Max(1, sizes[center]));
        }

        return (means, sizes);
    }

    public Centers Run(RowRandom random) => Improve(Seed(ref random));

    public Centers Improve(Centers centers)
    {
        Array.Fill(Labels, -1);
        for (int iteration = 0; iteration < MostIterations && Assign(centers) > SettledShare * points.Rows; iteration++)
        {
            centers = Recenter();
        }

        return centers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Assign(Centers centers)
    {
        int moved = 0;
        double fit = 0;
        for (int index = 0; index < RowSpace.BlocksIn(points.Rows); index++)
        {
            cancellation.ThrowIfCancellationRequested();
            RowBlock block = RowSpace.BlockOf(index, points.Rows);
            centers.Score(kernels, points.Slice(block), scores.Slice(0, block.Count));
            for (int row = 0; row < block.Count; row++)
            {
                ReadOnlySpan<float> rowScores = scores.Row(row);
                int nearest = RowOps.IndexOfLargest(rowScores);
                moved += nearest != Labels[block.Start + row] ? 1 : 0;
                Labels[block.Start + row] = nearest;
                fit += rowScores[nearest];
            }
        }

        Fit = fit;
        return moved;
    }

    /// <summary>A centre without points takes the point that is farthest from its own, while there is one that differs from it.</summary>
    private Centers Recenter()
    {
        (DenseMatrix means, int[] sizes) = Means(points, Labels, k);
        if (!sizes.Contains(0))
        {
            return new Centers(means);
        }

        float[] distances = [.. Labels.Select((label, row) => TensorPrimitives.Distance(points.Row(row), means.Row(label)))];
        foreach (int center in Enumerable.Range(0, k).Where(center => sizes[center] == 0))
        {
            int farthest = RowOps.IndexOfLargest(distances);
            if (distances[farthest] < LeastDistance)
            {
                // Out of every point's reach.
                means.Row(center).Fill(2);
                continue;
            }

            points.Row(farthest).CopyTo(means.Row(center));
            for (int row = 0; row < points.Rows; row++)
            {
                distances[row] = Math.Min(distances[row], TensorPrimitives.Distance(points.Row(row), points.Row(farthest)));
            }
        }

        return new Centers(means);
    }

    /// <summary>Each centre is the best of several points drawn by squared distance; one product scores them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Centers Seed(ref RowRandom random)
    {
        int trials = k < Sizes.FewClusters ? 4 : 8;
        DenseMatrix chosen = new(k, points.Columns), drawn = new(trials, points.Columns), trialScores = new(points.Rows, trials);
        float[] halfSquares = [.. Enumerable.Range(0, points.Rows).Select(row => points.SquaredLength(row) / 2)];
        float[] halfDistances = [.. halfSquares.Select(_ => float.MaxValue)];
        double[] cumulative = [.. Enumerable.Range(1, points.Rows).Select(count => (double)count)], costs = new double[trials];
        for (int center = 0; center < k; center++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int trial = 0; trial < trials; trial++)
            {
                int at = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]);
                points.Row(Math.Min(at < 0 ? ~at : at, points.Rows - 1)).CopyTo(drawn.Row(trial));
            }

            new Centers(drawn).Score(kernels, points, trialScores);
            Array.Clear(costs);
            for (int row = 0; row < points.Rows && center > 0; row++)
            {
                ReadOnlySpan<float> rowScores = trialScores.Row(row);
                for (int trial = 0; trial < rowScores.Length; trial++)
                {
                    costs[trial] += float.MinNative(halfDistances[row], halfSquares[row] - rowScores[trial]);
                }
            }

            int best = Array.IndexOf(costs, costs.Min());
            drawn.Row(best).CopyTo(chosen.Row(center));
            double total = 0;
            for (int row = 0; row < points.Rows; row++)
            {
                halfDistances[row] = Math.Clamp(halfSquares[row] - trialScores[row, best], 0, halfDistances[row]);
                total += halfDistances[row];
                cumulative[row] = total;
            }
        }

        return new Centers(chosen);
    }
}
