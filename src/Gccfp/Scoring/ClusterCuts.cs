using Gccfp.Algebra;

namespace Gccfp.Scoring;

/// <summary>The weight of each cluster's edges, in all and leaving it. Edges to vertices without a cluster are left out.</summary>
internal sealed class ClusterCuts(double[] volumes, double[] cuts, double totalVolume)
{
    public bool MostlyLeaves(int cluster) => 2 * cuts[cluster] > volumes[cluster];

    /// <summary>Collective.</summary>
    public static ClusterCuts Measure(AttributedGraph graph, Cover clusters)
    {
        SparseMatrix edges = graph.Adjacency;
        double[] volumes = new double[clusters.Columns], cuts = new double[clusters.Columns];
        double total = 0;

        // One look-up settles nearly every edge; only a neighbour in several clusters needs its list.
        const int None = -1, Several = -2;
        int[] only = [.. Enumerable.Range(0, clusters.Rows).Select(vertex => clusters[vertex] switch { [] => None, [int one] => one, _ => Several })];
        for (int row = 0; row < edges.Rows; row++)
        {
            ReadOnlySpan<int> neighbors = edges.ColumnsOf(row);
            ReadOnlySpan<float> weights = edges.ValuesOf(row);
            double degree = 0;
            foreach (int cluster in clusters[graph.Space.First + row])
            {
                double inside = degree = 0;
                for (int at = 0; at < neighbors.Length; at++)
                {
                    int other = only[neighbors[at]];
                    double weight = other == None ? 0 : weights.IsEmpty ? 1 : weights[at];
                    degree += weight;
                    inside += other == cluster || (other == Several && clusters[neighbors[at]].Contains(cluster)) ? weight : 0;
                }

                volumes[cluster] += degree;
                cuts[cluster] += degree - inside;
            }

            total += degree;
        }

        graph.Group.Sum(volumes);
        graph.Group.Sum(cuts);
        return new ClusterCuts(volumes, cuts, graph.Group.Sum(total));
    }

    /// <summary>Null where the cluster or the rest has no edges.</summary>
    public double? Conductance(int cluster)
    {
        // The rest's volume is a difference of large sums, so rounding must not pass for an edge.
        double smaller = Math.Min(volumes[cluster], totalVolume - volumes[cluster]);
        return volumes[cluster] > 0 && totalVolume - volumes[cluster] > 1e-12 * totalVolume ? Math.Min(1, cuts[cluster] / smaller) : null;
    }

    public double? MeanConductance() => Enumerable.Range(0, volumes.Length).Average(Conductance);

    public double? Modularity() =>
        totalVolume > 0 ? Scoring.Modularity.Of(volumes.Sum() - cuts.Sum(), volumes, totalVolume).Value : null;
}
