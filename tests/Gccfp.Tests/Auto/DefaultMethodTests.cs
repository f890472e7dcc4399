namespace Gccfp.Tests.Auto;

public class DefaultMethodTests
{
    [Fact]
    public void TheGraphAloneCarriesTheClusters()
    {
        var sketch = Sketch.Planted(600, 4, 0.7, 0);
        var found = sketch.Fit(4);
        Assert.InRange(sketch.Nmi(found), 0.93, 1);
        Assert.InRange(found.Tuning.GraphShare, 0.5, 1);
    }

    [Fact]
    public void TheFeaturesAloneCarryTheClusters()
    {
        var sketch = Sketch.Planted(600, 4, 0, 0.7);
        var found = sketch.Fit(4);
        Assert.InRange(sketch.Nmi(found), 0.93, 1);
        Assert.InRange(found.Tuning.GraphShare, 0, 0.1);
        Assert.Contains("the edges do not keep within them", found.Tuning.Findings[1], StringComparison.Ordinal);
    }

    [Fact]
    public void TwoWeakSourcesBeatEitherAlone()
    {
        var sketch = Sketch.Planted(1000, 4, 0.42, 0.35);
        var alone = Math.Max(sketch.Nmi((sketch with { Edges = [] }).Fit(4)), sketch.Nmi((sketch with { Features = [] }).Fit(4)));
        Assert.InRange(sketch.Nmi(sketch.Fit(4)), alone + 0.1, 1);
    }

    [Fact]
    public void WeightsAloneCarryTheClusters()
    {
        var sketch = Sketch.Empty(400, 4).WithEdges(0, each: 20).Weighted((a, b) => a % 4 == b % 4 ? 10 : 1);
        Assert.InRange(sketch.Nmi(sketch.Fit(4)), 0.95, 1);
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(1, -1)]
    public void ValuesAloneCarryTheClusters(double marked, double other)
    {
        var random = new Random(1);
        var sketch = Sketch.Empty(300, 3).With("amounts", vertex => Enumerable.Range(0, 30).Select(column => ($"x{column}", (double?)((column % 3 == vertex % 3 ? marked : other) * (0.5 + random.NextDouble())))));
        Assert.InRange(sketch.Nmi(sketch.Fit(3)), 0.95, 1);
    }

    [Fact]
    public void RandomViewsGetNoWeightAndCostNothing()
    {
        var random = new Random(5);
        var plain = Sketch.Planted(1000, 4, 0.5, 0.45);
        var found = plain.WithView("noise", 0, seed: 9).With("coin", _ => [($"{random.Next(2)}", null)]).Fit(4);
        Assert.Equal(1, found.Tuning.ViewWeights["words"]);
        Assert.Equal((0, 0), (found.Tuning.ViewWeights["noise"], found.Tuning.ViewWeights["coin"]));
        Assert.Equal(plain.Fit(4).Labels, found.Labels);
        Assert.Contains(found.Tuning.Findings, finding => finding.Contains("'words' mattered most", StringComparison.Ordinal));
    }

    [Fact]
    public void TheCrossViewTableShowsWhichViewsPredictEachOther()
    {
        var table = Sketch.Planted(600, 4, 0.8, 0.7).WithView("tags", 0.7, seed: 8).WithView("noise", 0, seed: 9).Fit(4).Tuning.CrossView;
        Assert.Equal(9, table.DistinctBy(effect => (effect.From, effect.To)).Count());
        Assert.All(table, effect => Assert.True(effect.From == "noise" || effect.To == "noise" ? effect.Explained < 0.05 : effect.Explained > 0.2, $"{effect}"));
    }

    [Fact]
    public void ViewWeightsChooseBetweenViewsThatDisagree()
    {
        var first = Sketch.Empty(450, 3).WithView("first", 0.8);
        var second = (first with { Truth = [.. first.Truth.Select((_, vertex) => vertex / 150)] }).WithView("second", 0.8, seed: 7);
        Clustering Without(string view) => second.Fit(3, new AutoOptions { ViewWeights = new Dictionary<string, double> { [view] = 0 } });
        Assert.InRange(first.Nmi(Without("second")), 0.95, 1);
        Assert.InRange(second.Nmi(Without("first")), 0.95, 1);
        Assert.Equal(0, Without("first").Tuning.ViewWeights["first"]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [InlineData(0.95)]
    [InlineData(1)]
    public void TheGraphsShareChoosesBetweenSourcesThatDisagree(double share)
    {
        var byEdges = Sketch.Empty(450, 3).WithEdges(0.85);
        var byFeatures = (byEdges with { Truth = [.. byEdges.Truth.Select((_, vertex) => vertex / 150)] }).WithView("words", 0.8);
        var found = byFeatures.Fit(3, new AutoOptions { GraphShare = share });
        Assert.Equal(share, found.Tuning.GraphShare, 9);
        Assert.InRange((share > 0.5 ? byEdges : byFeatures).Nmi(found), 0.9, 1);
    }

    [Fact]
    public void NoiseIsCalledNoise()
    {
        Assert.True(DegenerateInputTests.DeniesStructure(Sketch.Planted(600, 4, 0, 0).Fit(4)));
        Assert.False(DegenerateInputTests.DeniesStructure(Sketch.Planted(600, 4, 0.5, 0.4).Fit(4)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(60)]
    public void ThePlantedKIsChosen(int k)
    {
        var sketch = Sketch.Planted(Math.Max(600, 30 * k), k, 0.85, 0.7);
        var found = sketch.Fit(null);
        Assert.Equal(k, found.K);
        Assert.Equal(k, found.KEvidence.MaxBy(evidence => evidence.Score).K);
        Assert.InRange(sketch.Nmi(found), 0.97, 1);
    }

    [Fact]
    public void PlantedOverlapIsFound()
    {
        var (graph, truth) = GraphGenerator.Generate(new GeneratorOptions { Vertices = 600, K = 6, Overlap = 0.3, EdgeNoise = 0.1 }, TestContext.Current.CancellationToken);
        var found = Clusterer.Fit(graph, new AutoOptions { K = 6, Threads = 1 }, cancellation: TestContext.Current.CancellationToken);
        Assert.InRange(Scorer.MembershipsAgainstTruth(found, truth).F1.Value, Scorer.AgainstTruth(found, truth).F1.Value + 0.015, 1);
    }

    [Fact]
    public void SeparateClustersHardlyOverlap() => Assert.InRange(Sketch.Planted(600, 4, 0.85, 0.7).Fit(4).Memberships.Count, 600, 612);

    [Fact]
    public void MisplacedVerticesAndThoseWithoutEvidenceAreWeak()
    {
        var sketch = Sketch.Planted(1000, 4, 0.42, 0.35);
        var found = (sketch with { Truth = [.. sketch.Truth, 0] }).Fit(4);
        var meaning = Enumerable.Range(0, 1000).GroupBy(vertex => found.Labels[vertex]).ToDictionary(group => group.Key, group => group.CountBy(vertex => vertex % 4).MaxBy(count => count.Value).Key);
        var strengths = Enumerable.Range(0, 1000).ToLookup(vertex => meaning[found.Labels[vertex]] == vertex % 4, vertex => found.Strengths[vertex]);
        Assert.InRange(strengths[false].Average(), 0, strengths[true].Average() - 0.1);
        Assert.Equal(0.25, found.Strengths[1000], 0.01);
    }

    [Fact]
    public void TheRunWithTheBestScoreIsKept()
    {
        var sketch = Sketch.Planted(400, 4, 0.35, 0.3);
        var found = sketch.Fit(4, new AutoOptions { Runs = 4, Seed = 10 });
        Assert.Equal([10, 11, 12, 13], found.Runs.Select(run => run.Seed));
        Assert.Equal(4, found.Runs.DistinctBy(run => run.Score).Count());
        Assert.Equal(found.Runs.Max(run => run.Score), found.Runs[found.KeptRun].Score);
        Assert.Equal(sketch.Fit(4, new AutoOptions { Seed = 10 + found.KeptRun }).Labels, found.Labels);
    }

    [Fact]
    public void ProgressRisesToOne()
    {
        List<double> seen = [];
        Clusterer.Fit(Sketch.Planted(300, 3, 0.7, 0.6).Build(), new AutoOptions { Runs = 2, Threads = 1 }, new Listener(step => seen.Add(step.Fraction)), TestContext.Current.CancellationToken);
        Assert.Equal((0, 1), (seen[0], seen[^1]));
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, -1e-12, 0.2));
    }

    [Theory]
    [InlineData("Choosing K")]
    [InlineData("Balancing graph and features")]
    [InlineData("Finding clusters")]
    [InlineData("Pooling evidence")]
    [InlineData("Finding levels")]
    [InlineData("Weighing memberships")]
    public void CancellationEndsTheStageThatItFallsIn(string stage)
    {
        using var source = new CancellationTokenSource();
        var last = "";
        var listener = new Listener(step =>
        {
            if ((last = step.Stage) == stage)
            {
                source.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(() => Clusterer.Fit(Sketch.Planted(300, 3, 0.3, 0.6).Build(), new AutoOptions { Threads = 1 }, listener, source.Token));
        Assert.Equal(stage, last);
    }

    private sealed class Listener(Action<FitProgress> hear) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => hear(value);
    }
}
