using System.Text.Json;
using Gccfp.Algebra;
using Gccfp.Explaining;
using Gccfp.Parallelism;

namespace Gccfp.Tests.Explaining;

public class ClusterDescriberTests
{
    [Fact]
    public void Clusters_are_named_by_what_sets_them_apart()
    {
        var builder = Ring(30);
        for (var vertex = 0; vertex < 30; vertex++)
        {
            builder.AddFeature(Id(vertex), "words", "the", vertex < 10 ? 50 : 1);
            builder.AddFeature(Id(vertex), "words", vertex < 10 || vertex == 29 ? "cell" : "star");
            builder.AddFeature(Id(vertex), "year", vertex < 8 ? "1999" : "2020");
        }

        var clusters = Describe(builder.Build(), vertex => vertex < 10 ? 0 : 2, k: 3);

        Assert.Equal(["cell, year 1999", "empty cluster 1", "star, year 2020"], clusters.Select(cluster => cluster.Name));
        Assert.Equal([10, 0, 20], clusters.Select(cluster => cluster.Size));
        Assert.Equal([0.1, null, 0.1], clusters.Select(cluster => cluster.Conductance));
        Assert.Equal([("words", "cell", 1, 0.05), ("year", "1999", 0.8, 0)], clusters[0].Features.Select(f => (f.View, f.Feature, f.ShareInside, f.ShareOutside)));
        Assert.Equal([new ClusterLink(2, 2)], clusters[0].Neighbors);
    }

    [Fact]
    public void Without_features_a_cluster_is_named_after_its_hub()
    {
        var builder = Ring(12);
        builder.AddEdge(Id(3), Id(8));

        Assert.Equal(["around v0003", "around v0008"], Describe(builder.Build(), vertex => vertex / 6, k: 2).Select(cluster => cluster.Name));
    }

    [Fact]
    public void Names_are_short_distinct_and_on_one_line()
    {
        var builder = new GraphBuilder();
        for (var vertex = 0; vertex < 30; vertex++)
        {
            builder.AddFeature(Id(vertex), "view", "two\nlines" + string.Concat(Enumerable.Repeat("🙂", 100)) + (vertex / 10));
        }

        var names = Describe(builder.Build(), vertex => vertex / 10, k: 3).Select(cluster => cluster.Name).ToArray();

        var first = "two lines" + string.Concat(Enumerable.Repeat("🙂", 30)) + "…";
        Assert.Equal([first, first + " #1", first + " #2"], names);
    }

    [Fact]
    public void A_weak_view_is_described_beside_a_strong_one()
    {
        var builder = new GraphBuilder();
        for (var vertex = 0; vertex < 100; vertex++)
        {
            foreach (var word in Enumerable.Range(0, 80))
            {
                builder.AddFeature(Id(vertex), "strong", $"w{vertex / 50}-{word}", 100);
            }

            builder.AddFeature(Id(vertex), "weak", vertex < 15 ? "rare" : "usual");
        }

        var features = Describe(builder.Build(), vertex => vertex / 50, k: 2)[0].Features;

        Assert.Equal([.. Enumerable.Repeat("strong", 10), "weak"], features.Select(feature => feature.View));
    }

    [Fact]
    public void Many_clusters_are_described_alike_on_any_number_of_processes()
    {
        const int N = 3000, K = 500;
        static AttributedGraph Build(ProcessGroup group)
        {
            var builder = Ring(N, group);
            for (var vertex = 0; vertex < N / 2; vertex++)
            {
                builder.AddFeature(Id(vertex), "view", $"f{vertex / 9}");
            }

            return builder.Build();
        }

        var whole = Build(ProcessGroup.Alone);
        var alone = Describe(whole, vertex => vertex / 6, K);
        var shared = ThreadGroup.Run(3, group => Describe(Build(group), vertex => vertex / 6, K, whole));

        Assert.All(alone, cluster => Assert.Equal(new[] { (cluster.Cluster + 1) % K, (cluster.Cluster + K - 1) % K }.Order(), cluster.Neighbors.Select(link => link.Cluster)));
        Assert.All(shared, clusters => Assert.Equal(JsonSerializer.Serialize(alone), JsonSerializer.Serialize(clusters)));
    }

    private static string Id(int vertex) => $"v{vertex:D4}";

    private static GraphBuilder Ring(int n, ProcessGroup group = null)
    {
        var builder = new GraphBuilder(group ?? ProcessGroup.Alone);
        for (var vertex = 0; vertex < n; vertex++)
        {
            builder.AddEdge(Id(vertex), Id((vertex + 1) % n));
        }

        return builder;
    }

    /// <summary>Describes given clusters, with their feature sums for U.</summary>
    private static ClusterSummary[] Describe(AttributedGraph graph, Func<int, int> clusterOf, int k, AttributedGraph whole = null)
    {
        var features = (whole ?? graph).Features;
        var u = new DenseMatrix(features.ColumnCount, k);
        for (var row = 0; row < features.Rows; row++)
        {
            for (var entry = features.Offsets[row]; entry < features.Offsets[row + 1]; entry++)
            {
                u[features.Columns[entry], clusterOf(row)] += features.ValueAt(entry);
            }
        }

        using var team = new Team(2);
        return ClusterDescriber.Describe(graph, [.. Enumerable.Range(0, graph.VertexCount).Select(clusterOf)], k, u, team);
    }
}
