using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>
/// The default method's overlapping clusters. Each cluster sets its own threshold: an outsider also belongs to it when it is
/// tied to it nearly as strongly as its members are on average. So does a close second in probability.
/// </summary>
internal static class Overlaps
{
    /// <summary>A second cluster is close when its probability is at least this share of the first one's.</summary>
    public const double CloseSecond = 0.5;

    // A vertex in two clusters shares its edges out between them, so it has little more than half a member's tie to each.
    private const double ShareOfTypicalTie = 0.6;

    // Where all clusters are about as probable, a vertex belongs to none but its own.
    private const double LeastOverChance = 1.25;

    // A vertex that is torn between two clusters has at least this for each. With less it is merely in doubt among many.
    private const double LeastProbability = 0.3;

    // A tie must be this many times what the cluster's size explains: else a hub would belong everywhere.
    private const double LeastLift = 1.5;

    // Edges that close no triangles weigh little in D; a tie made of those is a stray contact, however many they are.
    private const double LeastMeanWeight = 0.35;

    /// <param name="tieSet">The edges, weighted by shared neighbours.</param>
    /// <param name="labels">The hard clusters.</param>
    /// <param name="probabilities">This process's vertices × K.</param>
    /// <param name="team">The threads.</param>
    public static Membership[] Find(EdgeSet tieSet, int[] labels, DenseMatrix probabilities, Team team)
    {
        SparseMatrix ties = tieSet.Matrix;
        (RowSpace space, int k) = (ties.Space, probabilities.Columns);
        (Tally Ties, Tally Edges)[] tallies = team.PerWorker(() => (new Tally(k), new Tally(k)));
        double[] totals = tieSet.Degrees;
        double[] inner = labels.SumBy(k, tieSet.InsideWeights(labels, team)), volumes = labels.SumBy(k, totals), sizes = labels.SumBy(k, null);
        double whole = volumes.Sum();
        SparseMatrix edges = ties.WithValues(null);

        return MembershipList.Collect(space, team, (row, worker, found) =>
        {
            int vertex = space.First + row, own = labels[vertex];
            ReadOnlySpan<float> odds = probabilities.Row(row);
            found.Add(new Membership(vertex, own, odds[own]));
            Tally tie = tallies[worker].Ties.Count(ties, row, labels), count = tallies[worker].Edges.Count(edges, row, labels);
            bool IsTied(int cluster) => count[cluster] > 1 && tie[cluster] >= LeastMeanWeight * count[cluster]
                && tie[cluster] >= Math.Max(ShareOfTypicalTie * inner[cluster] / sizes[cluster], LeastLift * totals[vertex] * volumes[cluster] / whole);

            for (int cluster = 0; cluster < k; cluster++)
            {
                if (cluster == own || sizes[cluster] == 0)
                {
                    continue;
                }

                if (odds[cluster] >= CloseSecond * odds[own] && odds[cluster] > Math.Max(LeastProbability, LeastOverChance / k))
                {
                    found.Add(new Membership(vertex, cluster, Math.Min(odds[cluster], odds[own])));
                }
                else if (IsTied(cluster))
                {
                    found.Add(new Membership(vertex, cluster, (float)(odds[own] * tie[cluster] / (tie[cluster] + tie[own]))));
                }
            }
        });
    }
}
