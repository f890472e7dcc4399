using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Factorization;

/// <summary>‖H‖² = ‖FD‖², exactly and without forming H: one vertex's column at a time, at a cost of Σ degree × feature count.</summary>
internal static class PropagatedNorm
{
    // Below this many features for each entry added, a vector sweep of the column beats revisiting the entries.
    private const int SweepFeaturesPerEntry = 16;

    private const int BatchRows = 32;

    public static double Squared(SparseMatrix d, SparseMatrix ft, SparseMatrix f, Team team)
    {
        if (d.Space.Group.Size == 1)
        {
            return Over(d, ft, team);
        }

        // The norm is a sum over features, so the processes can share a few features at a time. Each piece
        // costs a sweep of D, so they are as large as they can be without any process seeing all features at once.
        double total = 0;
        f.VisitAllRows((_, piece) => total += Over(d, piece.Transpose(team.Cancellation), team), piecesPerProcess: d.Space.Group.Size == 2 ? 2 : 1);
        return total;
    }

    private static double Over(SparseMatrix d, SparseMatrix byVertex, Team team)
    {
        float[][] columns = team.PerWorker(() => new float[byVertex.ColumnCount]);
        return BlockSums.Of(team, d.Space, 1, (block, worker, _, sums) =>
        {
            for (int row = block.Start; row < block.End && byVertex.EntryCount > 0; row++)
            {
                sums[0] += OfVertex(d.ColumnsOf(row), d.ValuesOf(row), byVertex, columns[worker]);
            }
        })[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double OfVertex(ReadOnlySpan<int> neighbors, ReadOnlySpan<float> weights, SparseMatrix byVertex, float[] column)
    {
        long entries = 0;
        for (int i = 0; i < neighbors.Length; i++)
        {
            for (int ahead = i; i % BatchRows == 0 && ahead < Math.Min(i + BatchRows, neighbors.Length); ahead++)
            {
                byVertex.Prefetch(neighbors[ahead]);
            }

            ReadOnlySpan<int> features = byVertex.ColumnsOf(neighbors[i]);
            ReadOnlySpan<float> values = byVertex.ValuesOf(neighbors[i]);
            float weight = weights.IsEmpty ? 1 : weights[i];
            entries += features.Length;
            for (int j = 0; j < features.Length; j++)
            {
                column[features[j]] += values.IsEmpty ? weight : weight * values[j];
            }
        }

        double sum = 0;
        if (entries * SweepFeaturesPerEntry > column.Length)
        {
            sum = TensorPrimitives.SumOfSquares(column);
            Array.Clear(column);
            return sum;
        }

        foreach (int neighbor in neighbors)
        {
            foreach (int feature in byVertex.ColumnsOf(neighbor))
            {
                sum += (double)column[feature] * column[feature];
                column[feature] = 0;
            }
        }

        return sum;
    }
}
