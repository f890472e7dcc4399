namespace Gccfp.Auto.Preparing;

/// <summary>Union-find over the numbers below a count.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public void Join(int one, int other)
    {
        (one, other) = (Root(one), Root(other));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }

    /// <summary>The set of each number, from 0 in order of first sight.</summary>
    public int[] Labels()
    {
        int[] labels = [.. Enumerable.Range(0, count).Select(Root)];
        labels.Renumber();
        return labels;
    }

    private int Root(int item)
    {
        while (parents[item] != item)
        {
            parents[item] = parents[parents[item]];
            item = parents[item];
        }

        return item;
    }
}
