using MathNet.Numerics.Distributions;

namespace Gccfp.Tests.Auto;

/// <summary>A graph beside an ordinary table, whose columns may or may not have to do with it.</summary>
public class TableTests
{
    private static readonly Dictionary<string, Func<Sketch, Random, Sketch>> Junk = new()
    {
        ["a number"] = (sketch, random) => sketch.WithBins("age", _ => random.Next(18, 80)),
        ["correlated numbers"] = (sketch, random) => Shared(sketch, random) is var shared
            ? sketch.WithBins("income", vertex => Math.Exp(shared[vertex])).WithBins("rent", vertex => Math.Exp(shared[vertex] + Normal.Sample(random, 0, 0.3)))
            : null,
        ["signed numbers"] = (sketch, random) => Signed(sketch, random, 4),
        ["a matrix of numbers"] = (sketch, random) => Signed(sketch, random, 24),
        ["a matrix with gaps and flags"] = (sketch, random) => Signed(sketch, random, 24) is var full
            ? (full with { Features = [.. full.Features.Where(feature => feature.View != "signed" || random.Next(5) > 0)] }).With("signed", _ => [($"flag{random.Next(4)}", 1)])
            : null,
        ["a number and its bands"] = (sketch, random) => random.GetItems(Enumerable.Range(18, 60).ToArray(), sketch.Truth.Length) is var age
            ? sketch.WithBins("age", vertex => age[vertex]).WithCategory("generation", vertex => age[vertex] / 25)
            : null,
        ["nested categories"] = (sketch, random) => random.GetItems(Enumerable.Range(0, 24).ToArray(), sketch.Truth.Length) is var town
            ? sketch.WithCategory("town", vertex => town[vertex]).WithCategory("country", vertex => town[vertex] / 6)
            : null,
        ["flags and words"] = (sketch, random) => sketch.WithCategory("member", _ => random.Next(2)).WithView("notes", 0, seed: random.Next()),
    };

    public static TheoryData<string> JunkNames => [.. Junk.Keys];

    [Theory]
    [MemberData(nameof(JunkNames))]
    public void JunkChangesNothing(string kind)
    {
        foreach (var plain in new[] { Sketch.Empty(300, 4).WithEdges(0.6), Sketch.Planted(600, 4, 0.45, 0.4) })
        {
            var spoilt = Junk[kind](plain, new Random(1)).Fit(null);
            Assert.Equal(plain.Fit(null).Labels, spoilt.Labels);
            Assert.All(spoilt.Tuning.Columns.Where(column => column.Name != "words"), column => Assert.Equal(0, column.Weight));
            Assert.Contains(spoilt.Tuning.Findings, finding => finding.EndsWith("of no use.", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void ColumnsThatRestateTheGraphChangeNothing()
    {
        var (graph, _) = GraphGenerator.Generate(new GeneratorOptions { Vertices = 600, K = 4, Features = 0, DegreeSkew = 1, EdgeNoise = 0.4 }, TestContext.Current.CancellationToken);
        var plain = Sketch.Empty(600).Linking(Enumerable.Range(0, 600).SelectMany(a => graph.Adjacency.ColumnsOf(a).ToArray().Where(b => a < b).Select(b => (a, b))));
        var spoilt = plain.WithBins("links", vertex => graph.Adjacency.LengthOf(vertex))
            .WithBins("reach", vertex => graph.Adjacency.ColumnsOf(vertex).ToArray().Sum(graph.Adjacency.LengthOf));
        Assert.Equal(plain.Fit(4).Labels, spoilt.Fit(4).Labels);
    }

    [Theory]
    [MemberData(nameof(JunkNames))]
    public void StructurelessDataAreCalledSo(string kind)
    {
        foreach (var (vertices, hubs) in new[] { (50, false), (150, true), (600, false), (1500, true) })
        {
            var random = new Random(vertices);
            int End() => (int)(vertices * Math.Pow(random.NextDouble(), hubs ? 2.5 : 1));
            var edges = Enumerable.Range(0, 3 * vertices).Select(_ => (A: End(), B: End())).DistinctBy(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B)));
            var found = Junk[kind](Sketch.Empty(vertices).Linking(edges), random).Fit(null);
            Assert.Equal(ClusterStructure.None, found.Tuning.Structure);
            Assert.StartsWith("There is no clear cluster structure", found.Tuning.Findings[0], StringComparison.Ordinal);
            Assert.InRange(found.Strengths.Max(), 0, 1.05 / found.K);
            Assert.All(found.Clusters, cluster => Assert.Empty(cluster.Features));
            Assert.Single(found.Levels);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ANumberThatCarriesTheGroupsHelpsAWeakGraph(bool binned)
    {
        var random = new Random(1);
        var weak = Sketch.Empty(600, 3).WithEdges(0.35, each: 4);
        double Level(int vertex) => Normal.Sample(random, (10 * (vertex % 3)) - 10, 2.5);
        var table = (binned ? weak.WithBins("level", Level) : weak.With("numbers", vertex => [("level", Level(vertex))])).WithBins("age", _ => random.Next(18, 80));
        var found = table.Fit(3);
        Assert.InRange(weak.Nmi(found), Math.Max(0.75, weak.Nmi(weak.Fit(3)) + 0.3), 1);
        Assert.Equal([("age", 0), ("level", 1)], found.Tuning.Columns.Select(column => (column.Name, column.Weight)).Order());
        Assert.Contains("repeat the column 'level'", found.Tuning.Findings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("numbers")]
    [InlineData("age")]
    public void AColumnIsUsedWhenItsWeightIsGiven(string name)
    {
        var sketch = Sketch.Empty(300, 3).WithEdges(0.9).WithBins("age", vertex => vertex / 100 * 30 + (vertex % 10));
        var found = sketch.Fit(3, new AutoOptions { GraphShare = 0, ViewWeights = new Dictionary<string, double> { [name] = 2 } });
        Assert.Equal(2, Assert.Single(found.Tuning.Columns).Weight);
        Assert.InRange((sketch with { Truth = [.. sketch.Truth.Select((_, vertex) => vertex / 100)] }).Nmi(found), 0.65, 1);
        Assert.Equal(ClusterStructure.Weak, found.Tuning.Structure);
    }

    [Fact]
    public void CategoriesThatGoTogetherAreGroupsWithoutAnyEdges()
    {
        var random = new Random(1);
        var sketch = Enumerable.Range(0, 5).Aggregate(Sketch.Empty(300, 3), (table, column) => table.WithCategory($"answer{column}", vertex => random.NextDouble() < 0.8 ? vertex % 3 : random.Next(3)));
        var found = sketch.WithCategory("coin", _ => random.Next(2)).Fit(null);
        Assert.Equal((3, ClusterStructure.Clear), (found.K, found.Tuning.Structure));
        Assert.InRange(sketch.Nmi(found), 0.85, 1);
        Assert.Equal(0, found.Tuning.Columns.Single(column => column.Name == "coin").Weight);
    }

    [Fact]
    public void WordsWithOtherGroupsThanTheGraphsAreMentionedAndLeftAside()
    {
        var byEdges = Sketch.Empty(450, 3).WithEdges(0.85);
        var found = (byEdges with { Truth = [.. byEdges.Truth.Select((_, vertex) => vertex / 150)] }).WithView("words", 0.8).Fit(3);
        Assert.InRange(byEdges.Nmi(found), 0.97, 1);
        Assert.Contains(found.Tuning.Findings, finding => finding.StartsWith("There are other groups in 'words'", StringComparison.Ordinal));
    }

    [Fact]
    public void AColumnThatWasNotNeededStillPlacesANewVertexWithoutEdges()
    {
        var random = new Random(1);
        var whole = Sketch.Empty(330, 3).WithEdges(0.95).With("numbers", vertex => [("level", Normal.Sample(random, (10 * (vertex % 3)) - 10, 1))]);
        var fitted = whole.Take(300).Fit(3);
        var placed = fitted.Model.Assign((whole with { Edges = [] }).Build(), TestContext.Current.CancellationToken);
        Assert.Equal(1, fitted.Tuning.GraphShare);
        Assert.Equal(fitted.Labels.Take(30), placed.Labels);
    }

    private static double[] Shared(Sketch sketch, Random random) => [.. sketch.Truth.Select(_ => Normal.Sample(random, 0, 1))];

    private static Sketch Signed(Sketch sketch, Random random, int columns)
    {
        var shared = Shared(sketch, random);
        return sketch.With("signed", vertex => Enumerable.Range(0, columns).Select(column => ($"x{column}", (double?)Normal.Sample(random, shared[vertex], 0.4))));
    }
}
