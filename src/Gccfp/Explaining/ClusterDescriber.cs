using Gccfp.Algebra;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Explaining;

/// <summary>Says what each cluster is, in one pass over the edges, one over the features and three over U.</summary>
internal static class ClusterDescriber
{
    /// <summary>Collective: every process passes the same labels, for all vertices, and the whole of U.</summary>
    public static ClusterSummary[] Describe(AttributedGraph graph, int[] labels, int k, DenseMatrix u, Team team)
    {
        var clusters = Cover.FromLabels(labels, k);
        Cover members = clusters.Transpose(graph.Space.First, graph.Space.Count);
        int[] sizes = clusters.ColumnSizes();
        var borders = ClusterBorders.Measure(graph, labels, members, team);
        DistinctiveFeature[][] features = FeatureContrast.Rank(graph, members, sizes, FeatureCandidates.Nominate(graph, u, sizes, team), team);
        string[] names = ClusterNames.Choose(graph, labels, sizes, features);
        var summaries = new ClusterSummary[k];
        for (int cluster = 0; cluster < k; cluster++)
        {
            summaries[cluster] = new ClusterSummary(cluster, names[cluster], sizes[cluster], borders.Cuts.Conductance(cluster), features[cluster], borders.Neighbors[cluster]);
        }

        return summaries;
    }
}
