namespace Gccfp.Tests.Auto;

/// <summary>Where the edges carry the structure.</summary>
public class CommunityTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(null)]
    public void SmallDenseGroupsSurviveBesideALargeOne(int? k)
    {
        var random = new Random(1);
        int[] truth = [.. Enumerable.Range(0, 245).Select(vertex => vertex < 200 ? 0 : 1 + ((vertex - 200) / 15))];
        double Chance(int a, int b) => truth[a] != truth[b] ? 0.003 : truth[a] == 0 ? 0.055 : 0.85;
        var sketch = new Sketch(truth, [], []).Linking(from a in Enumerable.Range(0, 245) from b in Enumerable.Range(0, a) where random.NextDouble() < Chance(a, b) select (a, b));
        Assert.Equal([200, 15, 15, 15], sketch.Fit(k).Clusters.Select(cluster => cluster.Size));
    }

    [Fact]
    public void StrayPiecesAreARestThatSaysWhatItIs()
    {
        var sketch = (Sketch.Empty(150, 3).WithEdges(0.9) with { Truth = new int[360] }).Linking(Enumerable.Range(0, 100).Select(pair => (150 + (2 * pair), 151 + (2 * pair))));
        var found = sketch.Fit(null);
        Assert.Equal([210, 50, 50, 50], found.Clusters.Select(cluster => cluster.Size));
        Assert.Equal("the rest: 110 unconnected pieces", found.Clusters[0].Name);
        Assert.All(found.Strengths.Skip(150), strength => Assert.Equal(0.25f, strength));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void AHeavyEdgeIsNotCut(int? k)
    {
        var found = Sketch.Cliques(2, 5, 1).Weighted((a, b) => (a + b) % 2 == 1 ? 100 : 1).Fit(k);
        Assert.Equal(found.Labels[0], found.Labels[3]);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(null)]
    public void ClustersOfATwoModeGraphHoldBothKinds(int? k)
    {
        var random = new Random(1);
        int FilmFor(int user) => 400 + (random.NextDouble() < 0.85 ? (4 * random.Next(40)) + (user % 4) : random.Next(160));
        var sketch = Sketch.Empty(560, 4).Linking(Enumerable.Range(0, 3200).Select(draw => (draw / 8, FilmFor(draw / 8))).Distinct()).WithCategory("mode", vertex => vertex / 400);
        Assert.InRange(sketch.Nmi(sketch.Fit(k)), 0.95, 1);
    }

    [Theory]
    [InlineData(0.62, 1)]
    [InlineData(0.75, 0.78)]
    [InlineData(1, 0.7)]
    public void VerticesOfStrengthFourFifthsAreRightAboutThatOften(double edgeNoise, double featureNoise)
    {
        var options = new GeneratorOptions { Vertices = 4000, K = 5, EdgeNoise = edgeNoise, FeatureNoise = featureNoise };
        var (graph, truth) = GraphGenerator.Generate(options, TestContext.Current.CancellationToken);
        var found = Clusterer.Fit(graph, new AutoOptions { K = 5, Threads = 1 }, cancellation: TestContext.Current.CancellationToken);
        var groups = truth.Memberships.ToDictionary(pair => pair.Vertex, pair => pair.Group);
        var vertices = found.Vertices.Select((id, vertex) => (Group: groups[id], Cluster: found.Labels[vertex], Strength: found.Strengths[vertex])).ToArray();
        var meaning = vertices.GroupBy(one => one.Cluster).ToDictionary(cluster => cluster.Key, cluster => cluster.CountBy(one => one.Group).MaxBy(count => count.Value).Key);
        Assert.InRange(vertices.Where(one => one.Strength is > 0.7f and < 0.9f).Average(one => meaning[one.Cluster] == one.Group ? 1.0 : 0), 0.7, 0.9);
    }
}
