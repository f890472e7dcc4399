namespace Gccfp.Tests.Scoring;

public class GraphScoreTests
{
    private const int N = 700, Features = 6;

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Scores_match_the_dense_definitions_on_any_number_of_processes(int processes)
    {
        var random = new Random(3);
        var cluster = Enumerable.Range(0, N).Select(_ => random.Next(-1, 4)).ToArray();
        var edges = (from i in Enumerable.Range(0, N) from j in Enumerable.Range(0, i) where random.Next(cluster[i] == cluster[j] ? 20 : 90) == 0 select (I: i, J: j, Weight: random.Next(1, 5))).ToArray();
        var values = cluster.Select(own => Enumerable.Range(0, Features).Select(feature => random.Next(feature == own ? 6 : 2)).ToArray()).ToArray();
        var placed = Enumerable.Range(0, N).Where(i => cluster[i] >= 0).ToArray();
        var found = new Grouping(placed.Select(i => ($"v{i}", $"c{cluster[i]}")).Append(("stranger", "c9")));

        var results = ThreadGroup.Run(processes, group =>
        {
            var builder = new GraphBuilder(group);
            Array.ForEach(edges, edge => builder.AddEdge($"v{edge.I}", $"v{edge.J}", edge.Weight));
            for (var cell = 0; cell < N * Features; cell++)
            {
                builder.AddFeature($"v{cell / Features}", "view", $"f{cell % Features}", values[cell / Features][cell % Features]);
            }

            return Scorer.OnGraph(found, builder.Build());
        });

        var kept = edges.Where(edge => cluster[edge.I] >= 0 && cluster[edge.J] >= 0).ToArray();
        var total = 2.0 * kept.Sum(edge => edge.Weight);
        double Ends(int c, int ends) => kept.Where(edge => (cluster[edge.I] == c ? 1 : 0) + (cluster[edge.J] == c ? 1 : 0) == ends).Sum(edge => ends * edge.Weight);
        double Volume(int c) => Ends(c, 1) + Ends(c, 2);
        double Scatter(IEnumerable<int> rows) => Enumerable.Range(0, Features).Sum(f => rows.Sum(i => Math.Pow(values[i][f], 2)) - (Math.Pow(rows.Sum(i => values[i][f]), 2) / rows.Count()));
        Assert.All(results, scores =>
        {
            Assert.Equal(Enumerable.Range(0, 4).Sum(c => (Ends(c, 2) / total) - Math.Pow(Volume(c) / total, 2)), scores.Modularity.Value, 1e-12);
            Assert.Equal(Enumerable.Range(0, 4).Average(c => Ends(c, 1) / Math.Min(Volume(c), total - Volume(c))), scores.Conductance.Value, 1e-12);
            Assert.Equal(1 - (placed.GroupBy(i => cluster[i]).Sum(Scatter) / Scatter(placed)), scores.FeatureVarianceExplained.Value, 1e-12);
            Assert.Equal((placed.Length, N - placed.Length, 1), (scores.Scored, scores.WithoutCluster, scores.NotInGraph));
        });
    }

    [Fact]
    public void Overlapping_clusters_have_only_conductance()
    {
        var builder = new GraphBuilder();
        Array.ForEach(["ab", "bc", "cd", "de"], edge => builder.AddEdge(edge[..1], edge[1..]));
        builder.AddFeature("a", "view", "f");

        var scores = Scorer.OnGraph(new Grouping([("a", "0"), ("b", "0"), ("c", "0"), ("c", "1"), ("d", "1"), ("e", "1")]), builder.Build());

        Assert.Equal(new GraphScores { Conductance = 1.0 / 3, Scored = 5 }, scores);
    }

    [Fact]
    public void What_the_graph_cannot_measure_is_null()
    {
        var builder = new GraphBuilder();
        builder.AddFeature("a", "view", "same");
        builder.AddFeature("b", "view", "same");

        Assert.Equal(new GraphScores { Scored = 2 }, Scorer.OnGraph(new Grouping([("a", "0"), ("b", "1")]), builder.Build()));
    }
}
