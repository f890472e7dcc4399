using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>Sparse matrices made from others, row by row.</summary>
internal static class SparseEdits
{
    /// <summary>Writes one row's entries, with ascending columns, and returns their number.</summary>
    public delegate int RowWriter(int row, int worker, Span<int> columns, Span<float> values);

    /// <summary>A matrix whose rows are at most so long. The writer runs twice a row: to count, then to fill.</summary>
    public static SparseMatrix Write(RowSpace space, int columnCount, int longest, bool valued, Team team, RowWriter write)
    {
        (int[] Columns, float[] Values)[] scratch = team.PerWorker(() => (new int[longest], new float[longest]));
        long[] offsets = new long[space.Count + 1];
        team.ForRows(space.Count, (row, worker) => offsets[row + 1] = write(row, worker, scratch[worker].Columns, scratch[worker].Values));
        for (int row = 0; row < space.Count; row++)
        {
            offsets[row + 1] += offsets[row];
        }

        var result = new SparseMatrix(space, columnCount, offsets, new AlignedBuffer<int>(offsets[^1]), valued ? new AlignedBuffer<float>(offsets[^1]) : null);
        team.ForRows(space.Count, (row, worker) =>
        {
            int length = write(row, worker, scratch[worker].Columns, scratch[worker].Values);
            scratch[worker].Columns.AsSpan(0, length).CopyTo(result.Columns.Slice(offsets[row], length));
            scratch[worker].Values.AsSpan(0, valued ? length : 0).CopyTo(result.ValuesOf(row));
        });
        return result;
    }

    /// <summary>A matrix on the same rows, none longer than its source row.</summary>
    public static SparseMatrix Rewrite(this SparseMatrix matrix, int columnCount, bool valued, Team team, RowWriter write) =>
        Write(matrix.Space, columnCount, matrix.LongestRow(), valued, team, write);

    /// <summary>Matrices on the same rows, side by side.</summary>
    public static SparseMatrix Join(RowSpace space, SparseMatrix[] parts, Team team)
    {
        if (parts.Length == 1)
        {
            return parts[0];
        }

        bool valued = parts.Any(part => part.Values is not null);
        return Write(space, parts.Sum(part => part.ColumnCount), parts.Sum(LongestRow), valued, team, (row, _, columns, values) =>
        {
            int length = 0, first = 0;
            foreach (SparseMatrix part in parts)
            {
                for (long entry = part.Offsets[row]; entry < part.Offsets[row + 1]; entry++)
                {
                    columns[length] = first + part.Columns[entry];
                    values[length] = part.ValueAt(entry);
                    length++;
                }

                first += part.ColumnCount;
            }

            return length;
        });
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

    /// <summary>Some columns, in ascending order, renumbered from 0.</summary>
    public static SparseMatrix TakeColumns(this SparseMatrix matrix, int[] taken, Team team)
    {
        if (taken.Length == matrix.ColumnCount)
        {
            return matrix;
        }

        int first = taken[0];
        int[] numberPlusOne = new int[taken[^1] - first + 1];
        for (int number = 0; number < taken.Length; number++)
        {
            numberPlusOne[taken[number] - first] = number + 1;
        }

        return matrix.Rewrite(taken.Length, matrix.Values is not null, team, (row, _, columns, values) =>
        {
            ReadOnlySpan<int> from = matrix.ColumnsOf(row);
            int length = 0;
            for (int at = LowerBound(from, first); at < from.Length && from[at] <= taken[^1]; at++)
            {
                columns[length] = numberPlusOne[from[at] - first] - 1;
                values[length] = matrix.ValueAt(matrix.Offsets[row] + at);
                length += columns[length] >= 0 ? 1 : 0;
            }

            return length;
        });
    }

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

    /// <summary>Adds up the columns that share a group: the product with the groups' indicator matrix. One that is only to be transposed need not be sorted.</summary>
    public static SparseMatrix MergeColumns(this SparseMatrix matrix, int[] groupOf, int groups, Team team, bool sorted = true)
    {
        Tally[] tallies = team.PerWorker(() => new Tally(groups));
        return matrix.Rewrite(groups, valued: true, team, (row, worker, columns, values) =>
        {
            Tally tally = tallies[worker].Count(matrix, row, groupOf);
            tally.Groups.CopyTo(columns);
            columns[..(sorted ? tally.Groups.Length : 0)].Sort();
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

    private static int LongestRow(this SparseMatrix matrix)
    {
        int longest = 0;
        for (int row = 0; row < matrix.Rows; row++)
        {
            longest = Math.Max(longest, matrix.LengthOf(row));
        }

        return longest;
    }

    private static int LowerBound(ReadOnlySpan<int> sorted, int value) => sorted.BinarySearch(value) is var at && at < 0 ? ~at : at;
}
