namespace Gccfp.Scoring;

/// <summary>NMI, AMI, ARI and accuracy of a hard clustering. Each (vertex, label) pair is one item.</summary>
internal sealed class PartitionScores
{
    private const double Rounding = 1e-12;

    // A hypergeometric term this far below the largest no longer changes a double.
    private const double Negligible = 1e-17;

    private readonly Contingency table;
    private readonly int[] rowItems;
    private readonly double items;
    private readonly double information;
    private readonly double meanEntropy;
    private readonly double pairsInCells;

    public PartitionScores(Contingency table)
    {
        this.table = table;
        rowItems = new int[table.Rows];
        double cellTerms = 0;
        for (int row = 0; row < table.Rows; row++)
        {
            foreach (Cell cell in table[row])
            {
                rowItems[row] += cell.Count;
                items += cell.Count;
                cellTerms += XLogX(cell.Count);
                pairsInCells += Pairs(cell.Count);
            }
        }

        double rowEntropy = Entropy(rowItems.Sum(size => XLogX(size))), columnEntropy = Entropy(table.ColumnSizes.Sum(size => XLogX(size)));
        meanEntropy = (rowEntropy + columnEntropy) / 2;
        information = Math.Max(0, rowEntropy + columnEntropy - Entropy(cellTerms));
    }

    public double Nmi() => meanEntropy < Rounding ? 1 : Math.Min(1, information / meanEntropy);

    public double Ami()
    {
        double expected = ExpectedInformation();
        return meanEntropy - expected < Rounding ? 1 : Math.Min(1, (information - expected) / (meanEntropy - expected));
    }

    public double Ari()
    {
        double inRows = rowItems.Sum(size => Pairs(size)), inColumns = table.ColumnSizes.Sum(size => Pairs(size));
        if (inRows == pairsInCells && inColumns == pairsInCells)
        {
            return 1;
        }

        double expected = inRows * inColumns / Pairs(items);
        return (pairsInCells - expected) / (((inRows + inColumns) / 2) - expected);
    }

    public double Accuracy() => Matching.HeaviestTotal(table) / items;

    private static double XLogX(double x) => x > 0 ? x * Math.Log(x) : 0;

    private static double Pairs(double count) => count * (count - 1) / 2;

    private double Entropy(double sumOfXLogX) => (XLogX(items) - sumOfXLogX) / items;

    /// <summary>The mean over random tables with these margins. Groups of one size contribute alike, and there are at most √(2n) sizes.</summary>
    private double ExpectedInformation()
    {
        KeyValuePair<int, int>[] columns = [.. table.ColumnSizes.Where(size => size > 0).CountBy(size => size)];
        double[] xLogX = [.. Enumerable.Range(0, Math.Min(rowItems.Max(), table.ColumnSizes.Max()) + 1).Select(count => XLogX(count))];
        double total = 0;
        foreach ((int a, int rows) in rowItems.Where(size => size > 0).CountBy(size => size))
        {
            foreach ((int b, int alike) in columns)
            {
                total += (double)rows * alike * (ExpectedCellTerm(a, b, xLogX) - XLogX((double)a * b / items));
            }
        }

        return total / items;
    }

    /// <summary>E[x ln x] for a hypergeometric x. Walking outward from the mode by ratios needs no factorials, and ends early.</summary>
    private double ExpectedCellTerm(double a, double b, double[] xLogX)
    {
        double rest = items - a - b;
        int low = (int)Math.Max(0, -rest), high = (int)Math.Min(a, b), mode = Math.Clamp((int)((a + 1) * (b + 1) / (items + 2)), low, high);
        double mass = 1, total = xLogX[mode], term = 1;
        for (int x = mode + 1; x <= high && term > Negligible; x++)
        {
            term *= (a - x + 1) * (b - x + 1) / (x * (rest + x));
            mass += term;
            total += term * xLogX[x];
        }

        term = 1;
        for (int x = mode; x > low && term > Negligible; x--)
        {
            term *= x * (rest + x) / ((a - x + 1) * (b - x + 1));
            mass += term;
            total += term * xLogX[x - 1];
        }

        return total / mass;
    }
}
