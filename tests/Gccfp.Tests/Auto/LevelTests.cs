namespace Gccfp.Tests.Auto;

public class LevelTests
{
    private static readonly Lazy<Clustering> Nested = new(() => Fit(FourOfFour(features: 320).Graph, null));

    [Theory]
    [InlineData(320, null)]
    [InlineData(0, null)]
    [InlineData(320, 4)]
    [InlineData(0, 16)]
    public void GroupsAndTheirSubgroupsAreBothLevels(int features, int? k)
    {
        var (graph, subgroups) = FourOfFour(features);
        var found = Fit(graph, k);
        var groups = new Grouping(subgroups.Memberships.Select(pair => (pair.Vertex, pair.Group.Split('.')[0])));
        Assert.All([(4, groups), (16, subgroups)], ((int K, Grouping Truth) planted) =>
            Assert.InRange(Scorer.AgainstTruth(found.Vertices, Assert.Single(found.Levels, level => level.K == planted.K).Labels, planted.Truth).Nmi.Value, 0.9, 1));
        AssertNested(found);
    }

    [Theory]
    [InlineData(0.85, 0.7)]
    [InlineData(0.85, 0)]
    [InlineData(0, 0.8)]
    public void FlatClustersHaveNoFinerLevel(double edgeSignal, double featureSignal) =>
        Assert.Equal(6, Sketch.Planted(900, 6, edgeSignal, featureSignal).Fit(null).Levels[^1].K);

    [Theory]
    [InlineData(0.85, 0.7, 40)]
    [InlineData(0.85, 0, 40)]
    [InlineData(0, 0.8, 40)]
    [InlineData(0, 0, 40)]
    [InlineData(0.85, 0, 150)]
    public void KClustersAreGivenWhenFarFewerAreThere(double edgeSignal, double featureSignal, int k)
    {
        var found = Sketch.Planted(300, 3, edgeSignal, featureSignal).Fit(k);
        Assert.Equal(k, found.Labels.Distinct().Count());
        AssertNested(found);
    }

    [Fact]
    public void FewerDistinctVerticesGiveFewerClustersAndSaySo()
    {
        var found = Sketch.Empty(60, 3).WithCategory("kind", vertex => vertex % 3).Fit(5);
        Assert.Equal([20, 20, 20, 0, 0], found.Clusters.Select(cluster => cluster.Size));
        Assert.StartsWith("Only 3 of the 5 clusters could be filled", found.Tuning.Findings[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(null, true)]
    [InlineData(8, false)]
    [InlineData(8, true)]
    public void NoClusterOfAnyLevelIsBelowTheLeastSize(int? k, bool words)
    {
        int[] truth = [.. Enumerable.Range(0, 424).Select(vertex => vertex < 400 ? vertex % 4 : 4 + (vertex % 3))];
        var sketch = new Sketch(truth, [], []).WithEdges(0.95, each: 8).WithView("words", 0.9, each: words ? 12 : 0);
        Assert.InRange(sketch.Fit(k).Clusters[^1].Size, 1, 11);

        var found = sketch.Fit(k, new AutoOptions { MinSize = 12 });
        Assert.All(found.Levels.SelectMany(level => level.Clusters), cluster => Assert.InRange(cluster.Size, 12, 424));
        Assert.Equal(k ?? found.K, found.Labels.Distinct().Count());
        AssertNested(found);
    }

    [Fact]
    public void ALeastSizeThatCannotHoldIsRefused()
    {
        Assert.Throws<InputException>(() => Sketch.Cliques(2, 5).Fit(2, new AutoOptions { MinSize = 6 }));
        Assert.Throws<ArgumentException>(() => Sketch.Cliques(2, 5).Fit(2, new AutoOptions { MinSize = 0 }));
    }

    [Fact]
    public void EdgesInSpaceDoNotCutRegionsIntoPatches()
    {
        const int Side = 45;
        int[] stripes = [.. Enumerable.Range(0, Side * Side).Select(vertex => vertex / Side / 15)];
        var lattice = from vertex in Enumerable.Range(0, Side * Side)
                      from step in new[] { 1, Side, Side + 1 }
                      where vertex + step < Side * Side && (step == Side || (vertex + 1) % Side > 0)
                      select (vertex, vertex + step);
        var sketch = new Sketch(stripes, [], []).Linking(lattice).WithView("genes", 0.3);
        var found = sketch.Fit(null);
        Assert.Equal(3, found.K);
        Assert.InRange(sketch.Nmi(found), 0.85, 1);
    }

    [Fact]
    public void AnotherLevelBecomesTheResultWithItsOwnModel()
    {
        var other = Nested.Value.Levels.Last(level => level.K != Nested.Value.K);
        var found = Nested.Value.AtLevel(other.K, TestContext.Current.CancellationToken);
        Assert.Equal(other.Labels, found.Labels);
        Assert.Equal(other.Clusters.Select(cluster => cluster.Name), found.Clusters.Select(cluster => cluster.Name));
        Assert.Equal(Nested.Value.Levels.Select(level => level.K), found.Levels.Select(level => level.K));

        var builder = new GraphBuilder();
        foreach (var member in found.Vertices.Where((_, vertex) => found.Labels[vertex] == other.K - 1).Take(5))
        {
            builder.AddEdge("new", member);
        }

        Assert.Equal([other.K - 1], found.Model.Assign(builder.Build(TestContext.Current.CancellationToken), TestContext.Current.CancellationToken).Labels);
    }

    [Fact]
    public void ALevelThatIsNotThereIsRefusedWithThoseThatAre()
    {
        var refusal = Assert.Throws<InputException>(() => Nested.Value.AtLevel(99, TestContext.Current.CancellationToken));
        Assert.Contains(string.Join(", ", Nested.Value.Levels.Select(level => level.K)), refusal.Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Sketch.Cliques(2, 5).Fit(2, new PaperOptions()).AtLevel(2, TestContext.Current.CancellationToken));
    }

    private static SyntheticGraph FourOfFour(int features) => GraphGenerator.Generate(new GeneratorOptions { Vertices = 1600, K = 4, Subgroups = 4, Features = features });

    private static Clustering Fit(AttributedGraph graph, int? k) => Clusterer.Fit(graph, new AutoOptions { K = k, Threads = 1 });

    private static void AssertNested(Clustering found)
    {
        Assert.InRange(found.Levels.Count, 1, 8);
        Assert.Single(found.Levels, level => level.Labels.SequenceEqual(found.Labels));
        Assert.All(found.Levels.Zip(found.Levels.Skip(1)), pair => Assert.Equal(pair.Second.K, pair.Second.Labels.Zip(pair.First.Labels).Distinct().Count()));
        Assert.All(found.Levels, level =>
        {
            int[] sizes = [.. Enumerable.Range(0, level.K).Select(cluster => level.Labels.Count(label => label == cluster))];
            Assert.Equal(sizes.OrderDescending(), level.Clusters.Select(cluster => cluster.Size));
            Assert.DoesNotContain(0, sizes);
        });
    }
}
