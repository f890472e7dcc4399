using Gccfp.Algebra;
using Gccfp.Auto.Pooling;
using Gccfp.Parallelism;

namespace Gccfp.Methods;

/// <summary>Reads hard and overlapping clusters from the rows of V. Every process gets those of all vertices.</summary>
internal static class MembershipReader
{
    /// <summary>Each vertex's largest membership, and that membership's share of its row.</summary>
    public static (int[] Labels, float[] Strengths) Hard(DenseMatrix v, RowSpace space, Team team)
    {
        int[] labels = new int[v.Rows];
        float[] strengths = new float[v.Rows];
        team.ForBlocks(v.Rows, (block, _) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                (labels[row], strengths[row]) = Largest(v.Row(row));
            }
        });
        return (space.Group.Concatenate(labels), space.Group.Concatenate(strengths));
    }

    /// <summary>Each vertex's own cluster, and those where its membership is at least <paramref name="overlap"/> of its largest.</summary>
    public static Membership[] Overlapping(DenseMatrix v, RowSpace space, double overlap, Team team) =>
        MembershipList.Collect(space, team, (row, _, found) => AddMemberships(v.Row(row), space.First + row, overlap, found));

    private static (int Cluster, float Share) Largest(ReadOnlySpan<float> row)
    {
        int best = 0;
        double total = 0;
        for (int cluster = 0; cluster < row.Length; cluster++)
        {
            total += row[cluster];
            best = row[cluster] > row[best] ? cluster : best;
        }

        return (best, total > 0 ? (float)(row[best] / total) : 1f / row.Length);
    }

    private static void AddMemberships(ReadOnlySpan<float> row, int vertex, double overlap, List<Membership> found)
    {
        (int best, float share) = Largest(row);
        found.Add(new Membership(vertex, best, share));

        // A row that is flat, or has sunk to the floor, is no evidence of belonging everywhere.
        double least = Math.Max(overlap * row[best], Math.Max(10 * Kernels.Floor, row.Length > 3 ? row[best] / share / row.Length * 1.25 : 0));
        for (int cluster = 0; cluster < row.Length; cluster++)
        {
            if (cluster != best && row[cluster] >= least)
            {
                found.Add(new Membership(vertex, cluster, share * (row[cluster] / row[best])));
            }
        }
    }
}
