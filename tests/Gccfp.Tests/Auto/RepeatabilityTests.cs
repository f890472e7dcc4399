namespace Gccfp.Tests.Auto;

/// <summary>The signal is weak here, so that the least difference in arithmetic would move some vertex.</summary>
public class RepeatabilityTests
{
    private static readonly Sketch Weak = Sketch.Planted(700, 4, 0.4, 0.3).WithView("tags", 0.2, each: 3, seed: 4).Weighted((a, b) => 1 + ((a + b) % 3 / 3.0)).Valued(vertex => 1 + (vertex % 5));

    private static readonly Sketch Table = Sketch.Empty(700, 4)
        .WithBins("level", vertex => (10 * (vertex % 4)) + (vertex % 7))
        .WithCategory("side", vertex => vertex % 5 == 0 ? vertex % 3 : vertex % 2)
        .With("numbers", vertex => [("x", (vertex % 4) - 1.7 + (vertex % 11 / 20.0))]);

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void ThreadsChangeNothing(int threads) => AssertSame(Weak.Fit(null), Weak.Fit(null, new AutoOptions { Threads = threads }));

    [Fact]
    public void TheOrderOfTheInputChangesNothing() =>
        AssertSame(Weak.Fit(4), (Weak with { Edges = [.. Weak.Edges.Reverse().Select(edge => (edge.B, edge.A, edge.Weight))], Features = [.. Weak.Features.OrderBy(feature => feature.Name, StringComparer.Ordinal)] }).Fit(4));

    [Theory]
    [InlineData(2, 4, "both")]
    [InlineData(3, null, "both")]
    [InlineData(5, 4, "both")]
    [InlineData(4, null, "edges")]
    [InlineData(2, 40, "edges")]
    [InlineData(3, 4, "features")]
    [InlineData(3, null, "tiny")]
    [InlineData(3, null, "table")]
    [InlineData(2, null, "only a table")]
    public void ProcessesChangeNothing(int processes, int? k, string sources)
    {
        var sketch = sources switch
        {
            "edges" => Weak with { Features = [] },
            "features" => Weak with { Edges = [] },
            "tiny" => Sketch.Cliques(2, 5, 1).WithView("words", 0.5),
            "table" => Table with { Edges = Weak.Edges },
            "only a table" => Table,
            _ => Weak,
        };
        var alone = sketch.Fit(k);
        Assert.All(ThreadGroup.Run(processes, group => Clusterer.Fit(sketch.Build(group), new AutoOptions { K = k, Threads = 1 })), shared => AssertSame(alone, shared));
    }

    private static void AssertSame(Clustering expected, Clustering actual)
    {
        Assert.Equal(expected.Labels, actual.Labels);
        Assert.Equal(expected.Levels.Select(level => level.Labels), actual.Levels.Select(level => level.Labels));
        Assert.Equal(expected.Levels.SelectMany(level => level.Clusters).Select(cluster => cluster.Name), actual.Levels.SelectMany(level => level.Clusters).Select(cluster => cluster.Name));
        Assert.Equal(expected.Tuning.Findings, actual.Tuning.Findings);
        Assert.Equal(expected.Memberships.Select(one => (one.Vertex, one.Cluster)), actual.Memberships.Select(one => (one.Vertex, one.Cluster)));
        Assert.All(expected.Strengths.Zip(actual.Strengths), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }
}
