using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Partitioning;

/// <summary>Small clusters, and an order in which to merge them: a nested clustering for every K up to their number.</summary>
/// <param name="Leaves">The small cluster of every vertex.</param>
/// <param name="LeafCount">How many there are. None is empty.</param>
/// <param name="Merges">Which gives way to which, in order.</param>
internal sealed record MergeTree(int[] Leaves, int LeafCount, IReadOnlyList<(int From, int Into)> Merges)
{
    /// <summary>The cluster of each leaf, from 0, when K are left.</summary>
    public int[] LeavesAt(int k) => After(Merges.Take(LeafCount - k));

    /// <summary>The cluster of each vertex when K are left.</summary>
    public int[] Cut(int k) => Leaves.Through(LeavesAt(k));

    /// <summary>The tree with every merge of a smaller cluster already made.</summary>
    public MergeTree WithLeavesOf(int minSize)
    {
        double[] sizes = Leaves.SumBy(LeafCount, null);
        List<(int From, int Into)> made = [], left = [];
        foreach ((int from, int into) in Merges)
        {
            (Math.Min(sizes[from], sizes[into]) < minSize ? made : left).Add((from, into));
            sizes[into] += sizes[from];
        }

        int[] joined = After(made);
        return new MergeTree(Leaves.Through(joined), LeafCount - made.Count, [.. left.Select(merge => (joined[merge.From], joined[merge.Into]))]);
    }

    private int[] After(IEnumerable<(int From, int Into)> merges)
    {
        var sets = new DisjointSets(LeafCount);
        foreach ((int from, int into) in merges)
        {
            sets.Join(from, into);
        }

        return sets.Labels();
    }
}
