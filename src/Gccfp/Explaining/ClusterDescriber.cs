using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Explaining;

/// <summary>Says what each cluster of one graph is, in a pass over the edges and one over the features. Every call is collective.</summary>
internal sealed class ClusterDescriber(AttributedGraph graph, Team team)
{
    private readonly FeatureContrast contrast = new(graph, team);
    private readonly FeatureNames featureNames = new(graph);

    /// <summary>Every process passes the same labels, for all vertices.</summary>
    public ClusterSummary[] Describe(int[] labels, int k)
    {
        var clusters = Cover.FromLabels(labels, k);
        int[] sizes = clusters.ColumnSizes();
        var borders = ClusterBorders.Measure(graph, labels, clusters.Transpose(graph.Space.First, graph.Space.Count), team);
        DistinctiveFeature[][] features = contrast.Rank(labels, sizes);
        MemberNames? memberNames = null;
        HashSet<string> used = new(StringComparer.Ordinal);
        var summaries = new ClusterSummary[k];
        for (int cluster = 0; cluster < k; cluster++)
        {
            string? name = sizes[cluster] == 0 ? $"empty cluster {cluster}" : featureNames.For(features[cluster]).FirstOrDefault(name => !used.Contains(name));
            if (name is null)
            {
                memberNames ??= new MemberNames(graph, labels, borders, team);
                name = memberNames.For(cluster);
            }

            name = name.ReplaceLineEndings(" ").Replace('\t', ' ');
            while (!used.Add(name))
            {
                name += $" #{cluster}";
            }

            summaries[cluster] = new ClusterSummary(cluster, name, sizes[cluster], borders.Cuts.Conductance(cluster), features[cluster], borders.Neighbors[cluster]);
        }

        return summaries;
    }
}
