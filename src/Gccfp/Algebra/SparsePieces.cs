using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>The steps that need other processes' sparse rows. They see them a small piece at a time, never all at once.</summary>
internal static class SparsePieces
{
    // A few rows with this many entries are cut into smaller blocks: else one process would own them all.
    private const double ManyEntries = 4e6;
    private const int LeastBlocks = 64;

    /// <summary>Shows every process all rows in order, as (global number of the first row, rows). Alone, that is the matrix itself.</summary>
    public static void VisitAllRows(this SparseMatrix matrix, Action<int, SparseMatrix> visit, int piecesPerProcess = 8)
    {
        RowSpace space = matrix.Space;
        ProcessGroup group = space.Group;
        if (group.Size == 1)
        {
            visit(0, matrix);
            return;
        }

        for (int root = 0; root < group.Size; root++)
        {
            int rows = space.FirstOf(root + 1) - space.FirstOf(root), step = (rows + piecesPerProcess - 1) / piecesPerProcess;
            for (int start = 0; start < rows; start += step)
            {
                visit(space.FirstOf(root) + start, Broadcast(matrix, root, start, Math.Min(step, rows - start)));
            }
        }
    }

    /// <summary>The transpose, with its rows dealt to the same group.</summary>
    public static SparseMatrix Transpose(this SparseMatrix matrix, CancellationToken cancellation)
    {
        double[] counts = matrix.ColumnCounts();
        int blockRows = counts.Sum() < ManyEntries ? RowSpace.BlockRows : Math.Clamp(counts.Length / LeastBlocks, 1, RowSpace.BlockRows);
        var space = RowSpace.Balanced(matrix.Space.Group, counts.Length, column => RowSpace.RowCost + counts[column], blockRows);
        long[] offsets = new long[space.Count + 1];
        for (int row = 0; row < space.Count; row++)
        {
            offsets[row + 1] = offsets[row] + (long)counts[space.First + row];
        }

        long[] ends = [.. offsets];
        var columns = new AlignedBuffer<int>(offsets[^1]);
        AlignedBuffer<float>? values = matrix.Values is null ? null : new AlignedBuffer<float>(offsets[^1]);
        matrix.VisitAllRows((first, piece) =>
        {
            for (int row = 0; row < piece.Rows; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<int> rowColumns = piece.ColumnsOf(row);
                ReadOnlySpan<float> rowValues = piece.ValuesOf(row);
                for (int i = 0; i < rowColumns.Length; i++)
                {
                    if (space.Owns(rowColumns[i]))
                    {
                        long at = ends[rowColumns[i] - space.First]++;
                        columns[at] = first + row;
                        values?[at] = rowValues[i];
                    }
                }
            }
        });
        return new SparseMatrix(space, matrix.Space.Total, offsets, columns, values);
    }

    /// <summary>The number of entries in each column, over all processes.</summary>
    public static double[] ColumnCounts(this SparseMatrix matrix)
    {
        double[] counts = new double[matrix.ColumnCount];
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (int column in matrix.ColumnsOf(row))
            {
                counts[column]++;
            }
        }

        matrix.Space.Group.Sum(counts);
        return counts;
    }

    /// <summary>Columns × clusters, row by row: the sum of each column's values within each cluster, over all processes.</summary>
    public static double[] SumsByCluster(this SparseMatrix matrix, int[] labels, int k, double[]? room = null)
    {
        double[] sums = room ?? new double[checked(matrix.ColumnCount * k)];
        Array.Clear(sums);
        for (int row = 0; row < matrix.Rows; row++)
        {
            ReadOnlySpan<int> columns = matrix.ColumnsOf(row);
            ReadOnlySpan<float> values = matrix.ValuesOf(row);
            for (int i = 0, cluster = labels[matrix.Space.First + row]; i < columns.Length; i++)
            {
                sums[(columns[i] * k) + cluster] += values.IsEmpty ? 1 : values[i];
            }
        }

        matrix.Space.Group.Sum(sums);
        return sums;
    }

    private static SparseMatrix Broadcast(SparseMatrix matrix, int root, int start, int rows)
    {
        ProcessGroup group = matrix.Space.Group;
        bool mine = root == group.Rank;
        long from = mine ? matrix.Offsets[start] : 0;
        long[] offsets = mine ? Array.ConvertAll(matrix.Offsets[start..(start + rows + 1)], offset => offset - from) : new long[rows + 1];
        group.Broadcast(offsets.AsSpan(), root);

        AlignedBuffer<T> Share<T>(AlignedBuffer<T> own)
            where T : unmanaged
        {
            var shared = new AlignedBuffer<T>(offsets[^1]);
            Span<T> all = shared.Slice(0, checked((int)shared.Length));
            if (mine)
            {
                own.Slice(from, all.Length).CopyTo(all);
            }

            group.Broadcast(all, root);
            return shared;
        }

        return new SparseMatrix(RowSpace.Whole(rows), matrix.ColumnCount, offsets, Share(matrix.Columns), matrix.Values is null ? null : Share(matrix.Values));
    }
}
