using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>Sparse matrices made from others, row by row.</summary>
internal static class SparseEdits
{
    /// <summary>Writes one row's entries, with ascending columns, and returns their number.</summary>
    public delegate int RowWriter(int row, int worker, Span<int> columns, Span<float> values);

    /// <summary>A matrix on the same rows, none longer than its source row. The writer runs twice a row: to count, then to fill.</summary>
    public static SparseMatrix Rewrite(this SparseMatrix matrix, int columnCount, bool valued, Team team, RowWriter write)
    {
        int longest = Enumerable.Range(0, matrix.Rows).Select(matrix.LengthOf).DefaultIfEmpty().Max();
        (int[] Columns, float[] Values)[] scratch = team.PerWorker(() => (new int[longest], new float[longest]));
        long[] offsets = new long[matrix.Rows + 1];
        team.ForRows(matrix.Rows, (row, worker) => offsets[row + 1] = write(row, worker, scratch[worker].Columns, scratch[worker].Values));
        for (int row = 0; row < matrix.Rows; row++)
        {
            offsets[row + 1] += offsets[row];
        }

        var result = new SparseMatrix(matrix.Space, columnCount, offsets, new AlignedBuffer<int>(offsets[^1]), valued ? new AlignedBuffer<float>(offsets[^1]) : null);
        team.ForRows(matrix.Rows, (row, worker) =>
        {
            int length = write(row, worker, scratch[worker].Columns, scratch[worker].Values);
            scratch[worker].Columns.AsSpan(0, length).CopyTo(result.Columns.Slice(offsets[row], length));
            scratch[worker].Values.AsSpan(0, valued ? length : 0).CopyTo(result.ValuesOf(row));
        });
        return result;
    }

    /// <summary>The entries that a test of (global row, column) accepts.</summary>
    public static SparseMatrix Where(this SparseMatrix matrix, Team team, Func<int, int, bool> keep) =>
        matrix.Rewrite(matrix.ColumnCount, matrix.Values is not null, team, (row, _, columns, values) =>
        {
            ReadOnlySpan<int> fromColumns = matrix.ColumnsOf(row);
            ReadOnlySpan<float> fromValues = matrix.ValuesOf(row);
            int kept = 0;
            for (int i = 0; i < fromColumns.Length; i++)
            {
                (columns[kept], values[kept]) = (fromColumns[i], fromValues.IsEmpty ? 1 : fromValues[i]);
                kept += keep(matrix.Space.First + row, fromColumns[i]) ? 1 : 0;
            }

            return kept;
        });

    /// <summary>A range of columns, renumbered from 0.</summary>
    public static SparseMatrix SliceColumns(this SparseMatrix matrix, int first, int count, Team team) => count == matrix.ColumnCount
        ? matrix
        : matrix.Rewrite(count, matrix.Values is not null, team, (row, _, columns, values) =>
        {
            ReadOnlySpan<int> from = matrix.ColumnsOf(row);
            int start = LowerBound(from, first), length = LowerBound(from, first + count) - start;
            for (int i = 0; i < length; i++)
            {
                (columns[i], values[i]) = (from[start + i] - first, matrix.ValueAt(matrix.Offsets[row] + start + i));
            }

            return length;
        });

    /// <summary>The same pattern with each value replaced by a function of (global row, column, value).</summary>
    public static SparseMatrix Select(this SparseMatrix matrix, Team team, Func<int, int, float, float> map)
    {
        SparseMatrix result = matrix.WithNewValues();
        team.ForRows(matrix.Rows, (row, _) =>
        {
            ReadOnlySpan<int> columns = matrix.ColumnsOf(row);
            Span<float> from = matrix.ValuesOf(row), to = result.ValuesOf(row);
            for (int i = 0; i < columns.Length; i++)
            {
                to[i] = map(matrix.Space.First + row, columns[i], from.IsEmpty ? 1 : from[i]);
            }
        });
        return result;
    }

    /// <summary>Adds up the columns that share a group: the product with the groups' indicator matrix.</summary>
    public static SparseMatrix MergeColumns(this SparseMatrix matrix, int[] groupOf, int groups, Team team)
    {
        Tally[] tallies = team.PerWorker(() => new Tally(groups));
        return matrix.Rewrite(groups, valued: true, team, (row, worker, columns, values) =>
        {
            Tally tally = tallies[worker].Count(matrix, row, groupOf);
            tally.Groups.CopyTo(columns);
            columns[..tally.Groups.Length].Sort();
            for (int i = 0; i < tally.Groups.Length; i++)
            {
                values[i] = (float)tally[columns[i]];
            }

            return tally.Groups.Length;
        });
    }

    /// <summary>The sum of each row, for the rows of all processes.</summary>
    public static double[] AllRowSums(this SparseMatrix matrix, Team team)
    {
        double[] sums = new double[matrix.Rows];
        team.ForRows(matrix.Rows, (row, _) =>
        {
            double sum = matrix.Values is null ? matrix.LengthOf(row) : 0;
            foreach (float value in matrix.ValuesOf(row))
            {
                sum += value;
            }

            sums[row] = sum;
        });
        return matrix.Space.Group.Concatenate(sums);
    }

    private static int LowerBound(ReadOnlySpan<int> sorted, int value) => sorted.BinarySearch(value) is var at && at < 0 ? ~at : at;
}
