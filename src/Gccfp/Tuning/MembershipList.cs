using Gccfp.Parallelism;

namespace Gccfp.Tuning;

/// <summary>Gathers the memberships of all processes' vertices, in the order of <see cref="Assignment.Memberships"/>.</summary>
internal static class MembershipList
{
    private static readonly Comparer<Membership> StrongestFirst = Comparer<Membership>.Create((x, y) => (y.Weight, x.Cluster).CompareTo((x.Weight, y.Cluster)));

    /// <summary>Calls <c>add(row, worker, list)</c> for every row; it adds the vertex's own cluster first.</summary>
    public static Membership[] Collect(RowSpace space, Team team, Action<int, int, List<Membership>> add)
    {
        var byBlock = new List<Membership>[space.BlockCount];
        team.ForBlocks(space.Count, (block, worker) =>
        {
            List<Membership> found = byBlock[block.Start / RowSpace.BlockRows] = new(block.Count);
            for (int row = block.Start; row < block.End; row++)
            {
                int others = found.Count + 1;
                add(row, worker, found);
                found.Sort(others, found.Count - others, StrongestFirst);
            }
        });
        return space.Group.Concatenate([.. byBlock.SelectMany(found => found)]);
    }
}
