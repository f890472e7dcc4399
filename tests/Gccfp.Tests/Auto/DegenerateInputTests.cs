using MathNet.Numerics.Distributions;

namespace Gccfp.Tests.Auto;

public class DegenerateInputTests
{
    private static readonly Dictionary<string, Func<Sketch>> Shapes = new()
    {
        ["one vertex"] = () => Sketch.Empty(1).WithView("words", 1),
        ["a single edge"] = () => Sketch.Cliques(1, 2),
        ["two vertices with features"] = () => Sketch.Empty(2, 2).WithView("words", 1),
        ["a triangle"] = () => Sketch.Cliques(1, 3).WithView("words", 1),
        ["five vertices"] = () => Sketch.Planted(5, 2, 1, 1),
        ["one edge among many vertices"] = () => Sketch.Empty(40).Linking([(0, 1)]),
        ["one edge among many features"] = () => Sketch.Empty(40, 2).Linking([(0, 1)]).WithView("words", 1),
        ["a star"] = () => Sketch.Empty(40).Linking(Enumerable.Range(1, 39).Select(leaf => (0, leaf))),
        ["a path"] = () => Sketch.Empty(40).Linking(Enumerable.Range(1, 39).Select(next => (next - 1, next))),
        ["a clique"] = () => Sketch.Cliques(1, 20),
        ["disjoint cliques"] = () => Sketch.Cliques(4, 6),
        ["disjoint pairs"] = () => Sketch.Cliques(20, 2),
        ["mostly isolated vertices"] = () => Sketch.Empty(300) with { Edges = Sketch.Cliques(2, 5).Edges },
        ["identical features"] = () => Sketch.Empty(40).With("same", _ => [("a", null), ("b", null), ("c", null)]),
        ["identical features on a graph"] = () => Sketch.Cliques(3, 10, 3).With("same", _ => [("a", null), ("b", null)]),
        ["one feature"] = () => Sketch.Empty(40).With("one", _ => [("a", null)]),
        ["one entry"] = () => Sketch.Empty(9).With("one", vertex => vertex == 0 ? [("a", 3)] : []),
        ["a two-valued view"] = () => Sketch.Empty(40, 2).With("side", vertex => [($"{vertex % 2}", null)]),
        ["forty views"] = () => Enumerable.Range(0, 40).Aggregate(Sketch.Cliques(2, 10, 1), (sketch, view) => sketch.WithView($"view{view}", 0.5, each: 2, seed: view)),
        ["a view on one vertex"] = () => Sketch.Planted(40, 2, 0.9, 0.8).With("rare", vertex => vertex == 7 ? [("a", null)] : []),
        ["weights of every size"] = () => Sketch.Planted(62, 2, 0.9, 0.8).Weighted((a, b) => Math.Pow(10, 30 - (2 * (Math.Max(a, b) / 2)))),
        ["weights of every size, no features"] = () => Sketch.Empty(62, 2).WithEdges(0.9).Weighted((a, b) => Math.Pow(10, 30 - (2 * (Math.Max(a, b) / 2)))),
        ["values of every size"] = () => Sketch.Planted(61, 2, 0.9, 0.8).Valued(vertex => Math.Pow(10, vertex - 30)),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void EveryKAndMethodGivesASoundResult(string shape)
    {
        var sketch = Shapes[shape]();
        var n = sketch.Truth.Length;
        var grown = (sketch with { Truth = [.. sketch.Truth, 0, 0] }).Linking([(0, n)]).Build();
        foreach (var k in new int?[] { null, 1, 2, Math.Min(n, 62) }.Where(k => !(k > n)).Distinct())
        {
            foreach (var options in new ClusterOptions[] { new AutoOptions { Seed = k ?? 0 }, new PaperOptions { Iterations = 20 } })
            {
                var found = sketch.Fit(k, options);
                var context = $"K = {k}, {options.GetType().Name}, seed {options.Seed}";
                Assert.Equal((k ?? found.K, n), (found.K, found.Labels.Count));
                AssertSound(found, context);
                Assert.True(NumbersOf(found).All(double.IsFinite), context);
                AssertSound(found.Model.Assign(grown, TestContext.Current.CancellationToken), context);
            }
        }
    }

    [Theory]
    [InlineData(2, 5, 1)]
    [InlineData(2, 4, 0)]
    [InlineData(3, 4, 3)]
    [InlineData(4, 6, 0)]
    [InlineData(6, 5, 6)]
    [InlineData(10, 3, 0)]
    [InlineData(18, 4, 18)]
    public void AFewCliquesAreFoundAndCounted(int count, int size, int bridges)
    {
        var sketch = Sketch.Cliques(count, size, bridges);
        Assert.All(from seed in Enumerable.Range(0, 3) from k in new int?[] { count, null } select (seed, k), run =>
        {
            var found = sketch.Fit(run.k, new AutoOptions { Seed = run.seed });
            Assert.Equal((count, 1, false), (found.K, Math.Round(sketch.Nmi(found), 6), DeniesStructure(found)));
        });
    }

    [Theory]
    [InlineData(34, 2, true, false)]
    [InlineData(36, 3, true, false)]
    [InlineData(24, 2, false, true)]
    [InlineData(18, 3, true, true)]
    public void ASmallClubSplitsIntoItsFactions(int vertices, int k, bool edges, bool features)
    {
        var sketch = Sketch.Empty(vertices, k).WithEdges(0.9, each: edges ? 3 : 0).WithView("words", 0.95, each: features ? 12 : 0);
        Assert.All(from seed in Enumerable.Range(0, 3) from given in new int?[] { k, null } select (seed, given), run =>
        {
            var found = sketch.Fit(run.given, new AutoOptions { Seed = run.seed });
            Assert.Equal((k, true, false), (found.K, sketch.Nmi(found) > 0.8, DeniesStructure(found)));
        });
    }

    [Theory]
    [InlineData("a star")]
    [InlineData("a clique")]
    [InlineData("a single edge")]
    [InlineData("identical features")]
    public void NoStructureIsClaimedWhereThereIsNone(string shape) =>
        Assert.All(Enumerable.Range(0, 3), seed => Assert.True(DeniesStructure(Shapes[shape]().Fit(2, new AutoOptions { Seed = seed }))));

    [Theory]
    [InlineData(20)]
    [InlineData(34)]
    [InlineData(60)]
    public void NoStructureIsClaimedInASmallRandomGraph(int vertices) =>
        Assert.All(Enumerable.Range(0, 3), seed => Assert.True(DeniesStructure(Sketch.Empty(vertices).WithEdges(0, each: 3, seed).Fit(3))));

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void ATwoValuedViewSplitsInTwo(int? k)
    {
        var sketch = Shapes["a two-valued view"]();
        var found = sketch.Fit(k);
        Assert.Equal((2, 1, false), (found.K, Math.Round(sketch.Nmi(found), 6), DeniesStructure(found)));
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void TheUnitOfWeightsAndValuesDoesNotMatter(double unit)
    {
        var sketch = Sketch.Planted(300, 3, 0.5, 0.4);
        Assert.Equal(sketch.Fit(3).Labels, sketch.Weighted((_, _) => unit).Valued(_ => unit).Fit(3).Labels);
    }

    [Theory]
    [InlineData(2, 3, 0)]
    [InlineData(2, 4, 0)]
    [InlineData(4, 3, 0)]
    [InlineData(10, 5, 0)]
    [InlineData(4, 3, 20)]
    public void GaussianBlobsAreFoundWithoutEdges(int dimensions, int k, double offset)
    {
        var random = new Random(3);
        double Center(int cluster, int axis) => offset + (8 * Math.Cos((2 * Math.PI * cluster / k) + 0.3 + (axis * Math.PI / dimensions)));
        var sketch = Sketch.Empty(400, k).With("numbers", vertex => Enumerable.Range(0, dimensions).Select(axis => ($"x{axis}", (double?)Normal.Sample(random, Center(vertex % k, axis), 1))));
        var (given, chosen) = (sketch.Fit(k), sketch.Fit(null));
        Assert.True(sketch.Nmi(given) > 0.9 && chosen.K == k && !DeniesStructure(given), $"NMI {sketch.Nmi(given)}, K = {chosen.K}, {given.Tuning.Findings[0]}");
    }

    [Theory]
    [InlineData(45)]
    [InlineData(600)]
    public void FeaturesThatAllShareDoNotHideTheGraph(int vertices)
    {
        var sketch = Sketch.Empty(vertices, 3).WithEdges(0.9).With("same", _ => [("a", null), ("b", null), ("c", null)]);
        Assert.All(new int?[] { 3, null }, k => Assert.InRange(sketch.Nmi(sketch.Fit(k)), 0.9, 1));
    }

    /// <summary>Hiding single entries of a full table would let what is shown betray what is hidden, and noise would look like structure.</summary>
    [Theory]
    [InlineData(12, 5, true)]
    [InlineData(12, 5, false)]
    [InlineData(3, 0, true)]
    [InlineData(3, -1, false)]
    public void AFullTableOfNumbersIsJudgedFairly(int columns, double offset, bool edgesCarry)
    {
        var random = new Random(1);
        var sketch = Sketch.Empty(450, 3).WithEdges(edgesCarry ? 0.85 : 0).With("numbers", vertex =>
            Enumerable.Range(0, columns).Select(column => ($"x{column}", (double?)Normal.Sample(random, offset + (!edgesCarry && column % 3 == vertex % 3 ? 3 : 0), 0.7))));
        var found = sketch.Fit(null);
        Assert.Equal(3, found.K);
        Assert.InRange(sketch.Nmi(found), 0.95, 1);
    }

    [Fact]
    public void WhatCannotBeClusteredIsRefused()
    {
        Assert.Throws<InputException>(() => Sketch.Empty(3).Fit(2));
        Assert.Throws<InputException>(() => Sketch.Cliques(1, 3).Fit(4));
        Assert.Throws<InputException>(() => Sketch.Cliques(2, 3).Fit(2, new AutoOptions { GraphShare = 0 }));
        Assert.Throws<InputException>(() => Shapes["one feature"]().Fit(2, new AutoOptions { GraphShare = 1 }));
    }

    internal static bool DeniesStructure(Clustering found) => found.Tuning.Structure == ClusterStructure.None;

    private static void AssertSound(Assignment found, string context)
    {
        Assert.True(found.Labels.All(label => label >= 0 && label < found.K), context);
        Assert.True(found.Strengths.Concat(found.Memberships.Select(membership => membership.Weight)).All(share => share is >= 0 and <= 1), context);
        Assert.Equal(found.Labels, found.Memberships.DistinctBy(membership => membership.Vertex).Select(membership => membership.Cluster));
    }

    private static double[] NumbersOf(Clustering found) =>
    [
        .. found.Objective, .. found.KEvidence.Select(one => one.Score), found.Runs[0].Score ?? 0, .. found.Model.Parameters.Values.SelectMany(values => values),
        .. found.Model.Factors.V.Plain().Enumerate(), .. found.Tuning?.ViewWeights.Values ?? [],
        .. found.Tuning?.Balances.Select(one => one.Score) ?? [], .. found.Tuning?.CrossView.Select(one => one.Explained) ?? [],
    ];
}
