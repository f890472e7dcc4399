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
    private readonly List<(int From, int Into)> merges = [];
    private readonly CancellationToken cancellation;
    private int[] parentOf;

    /// <param name="start">The centres.</param>
    /// <param name="labels">The centre of each point.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="parentOf">If given, the clusters of each parent become one before any others meet.</param>
    public Ward(Centers start, int[] labels, CancellationToken cancellation, int[]? parentOf = null)
    {
        this.cancellation = cancellation;
        centers = start.Rows.Copy();
        this.parentOf = parentOf ?? new int[centers.Rows];
        sizes = new int[centers.Rows];
        foreach (int label in labels)
        {
            sizes[label]++;
        }

        alive = [.. Enumerable.Range(0, centers.Rows)];
        cheapest = [.. alive.Select(CheapestFor)];
    }

    /// <summary>The merges so far.</summary>
    public IReadOnlyList<(int From, int Into)> Merges => merges;

    /// <summary>Merges on until this many are left.</summary>
    public Centers MergeTo(int k)
    {
        while (alive.Count > k)
        {
            int kept = alive.MinBy(cluster => cheapest[cluster].Cost);
            if (cheapest[kept].Partner >= 0)
            {
                Join(cheapest[kept].Partner, kept);
                continue;
            }

            parentOf = new int[centers.Rows];
            alive.ForEach(cluster => cheapest[cluster] = CheapestFor(cluster));
        }

        var merged = new DenseMatrix(k, centers.Columns);
        for (int row = 0; row < k; row++)
        {
            centers.Row(alive[row]).CopyTo(merged.Row(row));
        }

        return new Centers(merged);
    }

    private void Join(int gone, int kept)
    {
        float share = (float)sizes[gone] / Math.Max(1, sizes[kept] + sizes[gone]);
        centers.ScaleRow(kept, 1 - share);
        centers.AddRow(kept, share, centers, gone);
        sizes[kept] += sizes[gone];
        alive.Remove(gone);
        merges.Add((gone, kept));

        // A merge brings the pair no nearer to a third cluster than the nearer of the two was, so other partners stand.
        foreach (int cluster in alive.Where(cluster => cluster == kept || cheapest[cluster].Partner == kept || cheapest[cluster].Partner == gone))
        {
            cheapest[cluster] = CheapestFor(cluster);
        }
    }

    private (double Cost, int Partner) CheapestFor(int cluster)
    {
        cancellation.ThrowIfCancellationRequested();
        (double Cost, int Partner) best = (double.PositiveInfinity, -1);
        foreach (int other in alive)
        {
            if (other == cluster || parentOf[other] != parentOf[cluster])
            {
                continue;
            }

            double distance = TensorPrimitives.Distance(centers.Row(cluster), centers.Row(other));
            double cost = distance * distance * sizes[cluster] * sizes[other] / Math.Max(1, sizes[cluster] + sizes[other]);
            best = cost < best.Cost ? (cost, other) : best;
        }

        return best;
    }
}
