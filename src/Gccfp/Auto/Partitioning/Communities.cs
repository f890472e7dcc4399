using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Partitioning;

/// <summary>Communities from the edges alone, at any rung of a ladder of resolutions. Rung 0 is plain modularity, and two rungs double it.</summary>
internal sealed class Communities(EdgeSet edges, Effort effort, int seed, Team team)
{
    // The second pass of Leiden gains most of what further ones can.
    public const int TrialPasses = 2;

    // Further down, the pieces of the graph stay whole; further up, every vertex of any graph is alone.
    public const int LowestRung = -10;
    private const int HighestRung = 64;

    // Each further pass of Leiden gains a little, so a graph gets as many as take no noticeable time.
    private const int MostPasses = 8;
    private const double EntriesOfAllPasses = 500_000;

    // A community with less than this share of the mean volume of K is a fragment, and does not count as one of them.
    private const double FragmentShare = 0.05;

    private readonly Dictionary<int, int[]> byRung = [];
    private bool[]? strays;

    /// <summary>Whether a run takes long enough that searches must make do with few.</summary>
    public bool IsCostly => edges.Volume > EntriesOfAllPasses;

    private int Passes => effort == Effort.Trial ? (IsCostly ? 1 : TrialPasses) : (int)Math.Clamp(EntriesOfAllPasses / edges.Volume, TrialPasses, MostPasses);

    /// <summary>Leiden's communities, with the stray pieces as one.</summary>
    public int[] At(int rung)
    {
        if (!byRung.TryGetValue(rung, out int[]? labels))
        {
            strays ??= Components.Strays(edges.Matrix);
            labels = Gather(new Leiden(team, Math.Pow(2, rung / 2.0), seed).Run(edges, Passes), strays);
            byRung[rung] = labels;
        }

        return labels;
    }

    /// <summary>K communities, merged from those of the lowest rung that has enough.</summary>
    public int[] Find(int k)
    {
        // The number of communities grows about as the root of the resolution, so a rung is a fifth more. Steps fall short rather than past.
        int rung = 0;
        while (rung < HighestRung && CountAt(rung, k) is int found && found < k && !IsSplitToTheEnd(rung))
        {
            rung += (int)Math.Clamp(2 * Math.Log2((double)k / found), 1, 6);
        }

        if (rung == 0 && !IsCostly)
        {
            while (rung > LowestRung && CountAt(rung, k) is int found && found > k && Lower(rung, found, k) is int lower && CountAt(lower, k) >= k)
            {
                rung = lower;
            }
        }

        return Find(k, rung);
    }

    /// <summary>K communities, merged from those of this rung, or of a higher one if they are too few.</summary>
    public int[] Find(int k, int rung)
    {
        while (rung < HighestRung && At(rung).Max() + 1 < k && !IsSplitToTheEnd(rung))
        {
            rung++;
        }

        int count = At(rung).Max() + 1;
        return count == k ? At(rung) : CommunityMerger.Merge(edges, count > k ? At(rung) : [.. Enumerable.Range(0, edges.Degrees.Length)], team).Cut(k);
    }

    /// <summary>Each cluster cut into its own communities, as if it were the whole graph, and how those merge.</summary>
    public MergeTree Nest(int[] labels)
    {
        // With every cluster's volume scaled to 1, one run at a resolution of their number does them all.
        EdgeSet inner = edges.Where(team, (a, b) => labels[a] == labels[b]);
        double[] volumes = labels.SumBy(labels.Max() + 1, inner.Degrees);
        var scaled = new EdgeSet(inner.Matrix.Select(team, (vertex, _, weight) => (float)(weight / volumes[labels[vertex]])), team);
        int[] parts = new Leiden(team, volumes.Count(volume => volume > 0), seed).Run(scaled, Passes);
        int[] leaves = Gather(parts, Components.Strays(inner.Matrix)).CrossedWith(labels);
        return CommunityMerger.Merge(edges, leaves, team, leaves.ParentsIn(labels));
    }

    private static int Lower(int rung, int found, int k) => Math.Max(LowestRung, rung - (int)Math.Clamp(2 * Math.Log2((double)found / k), 1, 4));

    private static int[] Gather(int[] labels, bool[] strays)
    {
        int firstStray = Array.IndexOf(strays, true);
        int[] gathered = [.. labels.Select((label, vertex) => strays[vertex] ? labels[firstStray] : label)];
        gathered.Renumber();
        return gathered;
    }

    private int CountAt(int rung, int k) => At(rung).SumBy(At(rung).Max() + 1, edges.Degrees).Count(volume => volume >= FragmentShare * edges.Volume / k);

    /// <summary>Whether the communities are hardly more than single vertices, so that a higher rung has nothing to offer.</summary>
    private bool IsSplitToTheEnd(int rung) => 2 * (At(rung).Max() + 1) > strays!.AsSpan().Count(false);
}
