namespace Gccfp.Scoring;

/// <summary>
/// The heaviest one-to-one matching of a sparse table: the Hungarian method by shortest augmenting paths. A cell costs
/// minus its count, and each row has a spare column of cost 0 that stands for staying unmatched. A search touches only
/// the cells that it reaches, and ends at the first free column.
/// </summary>
internal sealed class Matching
{
    private const int None = -1;
    private const long Unreached = long.MaxValue;

    private readonly Contingency table;
    private readonly long[] prices;
    private readonly long[] distances;
    private readonly int[] rowOf;
    private readonly (int Column, int Count)[] matchOf;
    private readonly (int Row, int Count)[] reachedFrom;
    private readonly List<int> reached = [];
    private readonly PriorityQueue<int, long> taken = new();
    private int nearestFree;
    private long bound;

    private Matching(Contingency table)
    {
        this.table = table;
        int columns = table.ColumnSizes.Length + table.Rows;
        prices = new long[columns];
        reachedFrom = new (int, int)[columns];
        matchOf = new (int, int)[table.Rows];
        Array.Fill(distances = new long[columns], Unreached);
        Array.Fill(rowOf = new int[columns], None);
    }

    public static long HeaviestTotal(Contingency table)
    {
        var matching = new Matching(table);

        // Large rows first: the small ones that follow seldom displace them.
        foreach (int row in Enumerable.Range(0, table.Rows).OrderByDescending(row => table.RowSizes[row]))
        {
            matching.Search(row);
            matching.Augment(row);
        }

        return matching.matchOf.Sum(match => (long)match.Count);
    }

    private void Search(int start)
    {
        bound = Unreached;
        taken.Clear();
        Scan(start, 0);
        while (taken.TryDequeue(out int column, out long distance) && distance < bound)
        {
            if (distance == distances[column])
            {
                int row = rowOf[column];
                Scan(row, distance + matchOf[row].Count + prices[column]);
            }
        }
    }

    private void Scan(int row, long offset)
    {
        Relax(row, new Cell(table.ColumnSizes.Length + row, 0), offset);
        foreach (Cell cell in table[row])
        {
            Relax(row, cell, offset);
        }
    }

    private void Relax(int row, Cell cell, long offset)
    {
        long distance = offset - cell.Count - prices[cell.Column];
        if (distance >= bound || distance >= distances[cell.Column])
        {
            return;
        }

        if (distances[cell.Column] == Unreached)
        {
            reached.Add(cell.Column);
        }

        distances[cell.Column] = distance;
        reachedFrom[cell.Column] = (row, cell.Count);
        if (rowOf[cell.Column] == None)
        {
            (nearestFree, bound) = (cell.Column, distance);
        }
        else
        {
            taken.Enqueue(cell.Column, distance);
        }
    }

    private void Augment(int start)
    {
        foreach (int column in reached)
        {
            prices[column] += Math.Min(0, distances[column] - bound);
            distances[column] = Unreached;
        }

        reached.Clear();
        for (int column = nearestFree, row = None; row != start;)
        {
            (row, int count) = reachedFrom[column];
            int released = matchOf[row].Column;
            matchOf[row] = (column, count);
            rowOf[column] = row;
            column = released;
        }
    }
}
