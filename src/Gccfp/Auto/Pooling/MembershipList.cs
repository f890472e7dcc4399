using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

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
            List<Membership> found = new(block.Count);
            byBlock[block.Start / RowSpace.BlockRows] = found;
            for (int row = block.Start; row < block.End; row++)
            {
                int others = found.Count + 1;
                add(row, worker, found);
                found.Sort(others, found.Count - others, StrongestFirst);
            }
        });

        // A fit that has not converged has many memberships a vertex, so they are copied once, into an array of the right size.
        var local = new Membership[byBlock.Sum(found => found.Count)];
        for (int block = 0, at = 0; block < byBlock.Length; block++)
        {
            byBlock[block].CopyTo(local, at);
            at += byBlock[block].Count;
            byBlock[block] = [];
        }

        return space.Group.Concatenate(local);
    }
}
