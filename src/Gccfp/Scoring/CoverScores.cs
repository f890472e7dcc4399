namespace Gccfp.Scoring;

/// <summary>The scores that allow overlap on both sides. Groups left without vertices are ignored.</summary>
internal static class CoverScores
{
    /// <summary>Each group's best F1 against the other side, averaged on each side, then over the two sides.</summary>
    public static double BestMatchF1(Contingency table)
    {
        (double[] ofRows, double[] ofColumns) = BestMatches(table);
        return (ofRows.Where(best => best > 0).Average() + ofColumns.Where(best => best > 0).Average()) / 2;
    }

    /// <summary>Each group's best F1 against a group of the other side.</summary>
    public static (double[] OfRows, double[] OfColumns) BestMatches(Contingency table)
    {
        double[] rowBest = new double[table.Rows], columnBest = new double[table.ColumnSizes.Length];
        for (int row = 0; row < table.Rows; row++)
        {
            foreach ((int column, int count) in table[row])
            {
                double f1 = 2.0 * count / (table.RowSizes[row] + table.ColumnSizes[column]);
                rowBest[row] = Math.Max(rowBest[row], f1);
                columnBest[column] = Math.Max(columnBest[column], f1);
            }
        }

        return (rowBest, columnBest);
    }

    /// <summary>McDaid, Greene and Hurley's measure: each group is credited with what its most telling counterpart says about it.</summary>
    public static double OverlappingNmi(Contingency table)
    {
        int n = table.Vertices;
        int[] rowSizes = table.RowSizes, columnSizes = table.ColumnSizes;
        double[] rowEntropy = Array.ConvertAll(rowSizes, size => Term(size) + Term(n - size));
        double[] columnEntropy = Array.ConvertAll(columnSizes, size => Term(size) + Term(n - size));
        double[] rowBest = new double[rowSizes.Length], columnBest = new double[columnSizes.Length];
        int[] largestFirst = [.. Enumerable.Range(0, columnSizes.Length).OrderByDescending(column => columnSizes[column])];
        int[] lastMetBy = [.. Enumerable.Repeat(-1, columnSizes.Length)];
        for (int row = 0; row < table.Rows; row++)
        {
            foreach ((int column, int count) in table[row])
            {
                lastMetBy[column] = row;
                Compare(row, column, count);
            }

            // Disjoint groups count too, but can pass the measure's test only if together they hold half the vertices.
            for (int at = 0; at < largestFirst.Length && 2L * (rowSizes[row] + columnSizes[largestFirst[at]]) >= n; at++)
            {
                if (lastMetBy[largestFirst[at]] != row)
                {
                    Compare(row, largestFirst[at], 0);
                }
            }
        }

        double largerEntropy = Math.Max(rowEntropy.Sum(), columnEntropy.Sum());
        return largerEntropy == 0 ? 1 : Math.Min(1, (rowBest.Sum() + columnBest.Sum()) / 2 / largerEntropy);

        double Term(int count) => count > 0 ? -count * Math.Log((double)count / n) : 0;

        void Compare(int row, int column, int both)
        {
            double agreeing = Term(both) + Term(n - rowSizes[row] - columnSizes[column] + both);
            double differing = Term(rowSizes[row] - both) + Term(columnSizes[column] - both);
            if (agreeing >= differing)
            {
                double information = rowEntropy[row] + columnEntropy[column] - agreeing - differing;
                rowBest[row] = Math.Max(rowBest[row], information);
                columnBest[column] = Math.Max(columnBest[column], information);
            }
        }
    }
}
