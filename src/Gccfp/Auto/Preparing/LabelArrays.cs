namespace Gccfp.Auto.Preparing;

/// <summary>Steps on an array that holds every vertex's cluster.</summary>
internal static class LabelArrays
{
    /// <summary>The sum of the vertices' values in each cluster; without values, the clusters' sizes.</summary>
    public static double[] SumBy(this int[] labels, int count, double[]? values)
    {
        double[] sums = new double[count];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            sums[labels[vertex]] += values?[vertex] ?? 1;
        }

        return sums;
    }

    /// <summary>Renumbers labels, which are below their count, in order of first sight. Returns how many there are.</summary>
    public static int Renumber(this int[] labels)
    {
        int[] numberPlusOne = new int[labels.Length];
        int count = 0;
        foreach (ref int label in labels.AsSpan())
        {
            if (numberPlusOne[label] == 0)
            {
                count++;
                numberPlusOne[label] = count;
            }

            label = numberPlusOne[label] - 1;
        }

        return count;
    }
}
