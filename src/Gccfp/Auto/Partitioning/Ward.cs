using System.Numerics.Tensors;
using Gccfp.Algebra;

namespace Gccfp.Auto.Partitioning;

/// <summary>Merges k-means clusters, always the pair that adds least to the sum of squared distances.</summary>
internal sealed class Ward
{
    private readonly DenseMatrix centers;
    private readonly int[] sizes;
    private readonly List<int> alive;
    private readonly (double Cost, int Partner)[] cheapest;
    private readonly CancellationToken cancellation;

    public Ward(Centers start, int[] labels, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        centers = start.Rows.Copy();
        sizes = new int[centers.Rows];
        foreach (int label in labels)
        {
            sizes[label]++;
        }

        alive = [.. Enumerable.Range(0, centers.Rows)];
        cheapest = [.. alive.Select(CheapestFor)];
    }

    /// <summary>Merges on until this many are left.</summary>
    public Centers MergeTo(int k)
    {
        while (alive.Count > k)
        {
            int kept = alive.MinBy(cluster => cheapest[cluster].Cost), gone = cheapest[kept].Partner;
            float share = (float)sizes[gone] / Math.Max(1, sizes[kept] + sizes[gone]);
            centers.ScaleRow(kept, 1 - share);
            centers.AddRow(kept, share, centers, gone);
            sizes[kept] += sizes[gone];
            alive.Remove(gone);

            // A merge brings the pair no nearer to a third cluster than the nearer of the two was, so other partners stand.
            foreach (int cluster in alive.Where(cluster => cluster == kept || cheapest[cluster].Partner == kept || cheapest[cluster].Partner == gone))
            {
                cheapest[cluster] = CheapestFor(cluster);
            }
        }

        var merged = new DenseMatrix(k, centers.Columns);
        for (int row = 0; row < k; row++)
        {
            centers.Row(alive[row]).CopyTo(merged.Row(row));
        }

        return new Centers(merged);
    }

    private (double Cost, int Partner) CheapestFor(int cluster)
    {
        cancellation.ThrowIfCancellationRequested();
        (double Cost, int Partner) best = (double.PositiveInfinity, -1);
        foreach (int other in alive)
        {
            double distance = TensorPrimitives.Distance(centers.Row(cluster), centers.Row(other));
            double cost = distance * distance * sizes[cluster] * sizes[other] / Math.Max(1, sizes[cluster] + sizes[other]);
            best = other != cluster && cost < best.Cost ? (cost, other) : best;
        }

        return best;
    }
}
