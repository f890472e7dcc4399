using System.Text.Json;
using Gccfp.Explaining;
using Gccfp.Parallelism;
using Gccfp.Tests.Auto;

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

        Assert.Equal(["cell, 1999 (year)", "empty cluster 1", "star, 2020 (year)"], clusters.Select(cluster => cluster.Name));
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
    public void Names_are_whole_distinct_and_on_one_line()
    {
        var builder = new GraphBuilder();
        for (var vertex = 0; vertex < 30; vertex++)
        {
            builder.AddFeature(Id(vertex), "view", "two\nlines" + string.Concat(Enumerable.Repeat("🙂", 100)) + (vertex / 10));
        }

        var names = Describe(builder.Build(), vertex => vertex / 10, k: 3).Select(cluster => cluster.Name).ToArray();

        Assert.Equal(Enumerable.Range(0, 3).Select(cluster => "two lines" + string.Concat(Enumerable.Repeat("🙂", 100)) + cluster), names);
    }

    [Fact]
    public void A_value_comes_before_its_column_and_neighbouring_bins_are_one_range()
    {
        var graph = Sketch.Empty(200).WithBins("age", vertex => vertex).WithCategory("town", vertex => vertex < 80 ? 1 : vertex % 7 * 2).Build();

        var clusters = Describe(graph, vertex => vertex < 80 ? 0 : 1, k: 2);

        Assert.Equal(["kind 1 (town), 0..79 (age)", "80..199 (age)"], clusters.Select(cluster => cluster.Name));
    }

    [Fact]
    public void Chance_and_rare_features_name_no_cluster()
    {
        var random = new Random(1);
        var sketch = Sketch.Cliques(10, 40).WithBins("age", _ => random.Next(90)).WithView("words", 0).With("rare", vertex => vertex % 10 == 0 && vertex < 100 ? [("mark", null)] : []);

        var clusters = Describe(sketch.Build(), vertex => vertex % 10, k: 10);

        Assert.Equal("mark", Assert.Single(clusters.SelectMany(cluster => cluster.Features)).Feature);
        Assert.All(clusters, cluster => Assert.Equal($"around {Sketch.Id(cluster.Cluster)} and {Sketch.Id(cluster.Cluster + 10)}", cluster.Name));
    }

    [Fact]
    public void A_cluster_without_inner_edges_says_where_it_links()
    {
        var star = Sketch.Empty(12).Linking([(0, 1), .. Enumerable.Range(2, 10).Select(leaf => (leaf % 2, leaf))]).Build();

        Assert.StartsWith("linked to cluster 0 more than to each other", Describe(star, vertex => vertex < 2 ? 0 : 1, k: 2)[1].Name, StringComparison.Ordinal);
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

        var alone = Describe(Build(ProcessGroup.Alone), vertex => vertex / 6, K);
        var shared = ThreadGroup.Run(3, group => Describe(Build(group), vertex => vertex / 6, K));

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

    private static ClusterSummary[] Describe(AttributedGraph graph, Func<int, int> clusterOf, int k)
    {
        using var team = new Team(2);
        return new ClusterDescriber(graph, team).Describe([.. Enumerable.Range(0, graph.VertexCount).Select(clusterOf)], k);
    }
}
