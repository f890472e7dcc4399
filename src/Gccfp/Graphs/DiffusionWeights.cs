using System.Runtime.CompilerServices;
using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Graphs;

/// <summary>
/// The paper's D: each edge weighted by (dᵢ + dⱼ)(1 + common neighbours) / (2 dᵢ dⱼ). The end of higher degree marks its
/// neighbours once and the other end scans its own, so an edge costs its smaller degree and no hub makes it quadratic.
/// </summary>
internal static class DiffusionWeights
{
    /// <summary>D for the 0/1 pattern of the adjacency matrix, whose pattern it shares.</summary>
    public static SparseMatrix Compute(SparseMatrix adjacency, Team team)
    {
        ProcessGroup group = adjacency.Space.Group;
        SparseMatrix weights = adjacency.WithNewValues();
        int[] degrees = group.Concatenate([.. Enumerable.Range(0, adjacency.Rows).Select(adjacency.LengthOf)]);
        ulong[][] marks = team.PerWorker(() => new ulong[(adjacency.ColumnCount / 64) + 1]);
        adjacency.WithValues(null).VisitAllRows((first, piece) =>
        {
            SparseMatrix pieceWeights = group.Size == 1 ? weights : piece.WithNewValues();
            team.ForBlocks(piece.Rows, (block, worker) =>
            {
                for (int row = block.Start; row < block.End; row++)
                {
                    WeighEdgesOf(first + row, piece.ColumnsOf(row), pieceWeights.ValuesOf(row), weights, degrees, marks[worker]);
                }
            });
            if (group.Size > 1)
            {
                ReturnToOwner(first, pieceWeights, weights);
            }
        });
        return weights;
    }

    /// <summary>Weighs, in both directions, the edges from a vertex to this process's vertices of lower degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WeighEdgesOf(int vertex, ReadOnlySpan<int> neighbors, Span<float> vertexWeights, SparseMatrix weights, int[] degrees, ulong[] marks)
    {
        foreach (int neighbor in neighbors)
        {
            marks[neighbor >> 6] |= 1UL << neighbor;
        }

        for (int i = 0; i < neighbors.Length; i++)
        {
            int other = neighbors[i], degree = degrees[other];
            if (!weights.Space.Owns(other) || degree > neighbors.Length || (degree == neighbors.Length && other > vertex))
            {
                continue;
            }

            int row = other - weights.Space.First, position = 0;
            ulong common = 0;
            foreach (int second in weights.ColumnsOf(row))
            {
                common += (marks[second >> 6] >> second) & 1;
                position += (second - vertex) >>> 31;
            }

            vertexWeights[i] = weights.ValuesOf(row)[position] = (float)((common + 1.0) * ((double)degree + neighbors.Length) / (2.0 * degree * neighbors.Length));
        }

        foreach (int neighbor in neighbors)
        {
            marks[neighbor >> 6] = 0;
        }
    }

    /// <summary>Each weight in a visiting piece was found by one process; their sum hands them all to the piece's owner.</summary>
    private static void ReturnToOwner(int first, SparseMatrix pieceWeights, SparseMatrix weights)
    {
        double[] found = new double[pieceWeights.EntryCount];
        for (long entry = 0; entry < found.Length; entry++)
        {
            found[entry] = pieceWeights.ValueAt(entry);
        }

        weights.Space.Group.Sum(found);
        for (long entry = 0; weights.Space.Owns(first) && entry < found.Length; entry++)
        {
            weights.Values![weights.Offsets[first - weights.Space.First] + entry] += (float)found[entry];
        }
    }
}
