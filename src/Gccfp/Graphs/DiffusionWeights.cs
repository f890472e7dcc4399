using System.Runtime.CompilerServices;
using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Graphs;

/// <summary>
/// The paper's D: each edge weighted by (dᵢ + dⱼ)(1 + common neighbours) / (2 dᵢ dⱼ). The end of higher degree marks its
/// neighbours once and the other end scans its own, so an edge costs its smaller degree and no hub makes it quadratic.
/// </summary>
internal static unsafe class DiffusionWeights
{
    private const int BatchEdges = 32;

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

        // The other ends' rows lie all over memory: a batch of them is requested before the first is read.
        Span<int> batch = stackalloc int[BatchEdges];
        for (int next = 0; next < neighbors.Length;)
        {
            int count = 0;
            for (; next < neighbors.Length && count < BatchEdges; next++)
            {
                int other = neighbors[next], degree = degrees[other];
                batch[count] = next;
                count += weights.Space.Owns(other) & (degree < neighbors.Length | (degree == neighbors.Length & other < vertex)) ? 1 : 0;
            }

            foreach (int i in batch[..count])
            {
                weights.Prefetch(neighbors[i] - weights.Space.First);
            }

            foreach (int i in batch[..count])
            {
                int row = neighbors[i] - weights.Space.First;
                ReadOnlySpan<int> theirs = weights.ColumnsOf(row);
                double weight = (CountMarked(theirs, marks) + 1.0) * ((double)theirs.Length + neighbors.Length) / (2.0 * theirs.Length * neighbors.Length);
                vertexWeights[i] = weights.ValuesOf(row)[theirs.IndexOf(vertex)] = (float)weight;
            }
        }

        foreach (int neighbor in neighbors)
        {
            marks[neighbor >> 6] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long CountMarked(ReadOnlySpan<int> vertices, ulong[] marks)
    {
        ulong count = 0;
        fixed (ulong* words = marks)
        {
            foreach (int vertex in vertices)
            {
                count += (words[(uint)vertex >> 6] >> vertex) & 1;
            }
        }

        return (long)count;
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
