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

    /// <summary>Each label replaced by its entry in a table.</summary>
    public static int[] Through(this int[] labels, int[] table) => Array.ConvertAll(labels, label => table[label]);

    /// <summary>Takes back the moves out of any cluster that they would leave empty.</summary>
    public static void KeepFilled(this int[] labels, int[] before, int count)
    {
        for (bool changed = true; changed;)
        {
            double[] sizes = labels.SumBy(count, null);
            changed = false;
            for (int vertex = 0; vertex < labels.Length; vertex++)
            {
                if (sizes[before[vertex]] == 0)
                {
                    labels[vertex] = before[vertex];
                    changed = true;
                }
            }
        }
    }

    /// <summary>The same clusters, numbered from the largest down. Of equals, the one with the first vertex leads.</summary>
    public static int[] BySize(this int[] labels)
    {
        int[] seen = [.. labels];
        double[] sizes = seen.SumBy(seen.Renumber(), null);
        int[] numbers = new int[sizes.Length];
        foreach ((int number, int cluster) in Enumerable.Range(0, sizes.Length).OrderByDescending(cluster => sizes[cluster]).Index())
        {
            numbers[cluster] = number;
        }

        return seen.Through(numbers);
    }

    /// <summary>For labels that nest in coarser ones, the coarse cluster of each fine one.</summary>
    public static int[] ParentsIn(this int[] fine, int[] coarse)
    {
        int[] parents = new int[fine.Max() + 1];
        for (int vertex = 0; vertex < fine.Length; vertex++)
        {
            parents[fine[vertex]] = coarse[vertex];
        }

        return parents;
    }

    /// <summary>A label for each pair of labels that occurs, from 0.</summary>
    public static int[] CrossedWith(this int[] labels, int[] others)
    {
        Dictionary<long, int> numbers = [];
        int[] both = new int[labels.Length];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            long pair = ((long)labels[vertex] * labels.Length) + others[vertex];
            numbers.TryAdd(pair, numbers.Count);
            both[vertex] = numbers[pair];
        }

        return both;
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
