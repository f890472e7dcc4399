namespace Gccfp.Scoring;

/// <summary>The groups of each vertex, all by number; or, once transposed, the vertices of each group.</summary>
internal sealed class Cover
{
    private readonly int[] starts;
    private readonly int[] items;

    private Cover(int[] starts, int[] items, int columns) => (this.starts, this.items, Columns) = (starts, items, columns);

    public int Rows => starts.Length - 1;

    public int Columns { get; }

    public ReadOnlySpan<int> this[int row] => items.AsSpan(starts[row], starts[row + 1] - starts[row]);

    /// <summary>One group for each vertex.</summary>
    public static Cover FromLabels(int[] labels, int groups)
    {
        int[] starts = new int[labels.Length + 1];
        for (int row = 0; row < starts.Length; row++)
        {
            starts[row] = row;
        }

        return new Cover(starts, labels, groups);
    }

    /// <summary>A counting sort of distinct pairs, which are read twice and keep their order within a row.</summary>
    public static Cover FromPairs(int rows, int columns, IEnumerable<(int Row, int Column)> pairs)
    {
        int[] starts = new int[rows + 1];
        foreach ((int row, _) in pairs)
        {
            starts[row + 1]++;
        }

        int[] next = SumUp(starts), items = new int[starts[rows]];
        foreach ((int row, int column) in pairs)
        {
            items[next[row]++] = column;
        }

        return new Cover(starts, items, columns);
    }

    /// <summary>The members of each group among a range of vertices, counted from the range's first.</summary>
    public Cover Transpose(int firstRow, int rows)
    {
        int[] groupStarts = new int[Columns + 1];
        for (int at = starts[firstRow]; at < starts[firstRow + rows]; at++)
        {
            groupStarts[items[at] + 1]++;
        }

        int[] next = SumUp(groupStarts), members = new int[groupStarts[Columns]];
        for (int row = 0; row < rows; row++)
        {
            foreach (int group in this[firstRow + row])
            {
                members[next[group]++] = row;
            }
        }

        return new Cover(groupStarts, members, rows);
    }

    public Cover Transpose() => Transpose(0, Rows);

    /// <summary>The number of rows that are not empty.</summary>
    public int CountFilled() => Enumerable.Range(0, Rows).Count(row => starts[row + 1] > starts[row]);

    public int[] ColumnSizes()
    {
        int[] sizes = new int[Columns];
        foreach (int column in items)
        {
            sizes[column]++;
        }

        return sizes;
    }

    /// <summary>Turns each row's length, stored one place late, into its start. Returns a copy to advance while filling.</summary>
    private static int[] SumUp(int[] starts)
    {
        for (int row = 1; row < starts.Length; row++)
        {
            starts[row] += starts[row - 1];
        }

        return (int[])starts.Clone();
    }
}
