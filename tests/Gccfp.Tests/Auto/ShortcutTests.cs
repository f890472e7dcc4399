using Gccfp.Auto.Preparing;

namespace Gccfp.Tests.Auto;

/// <summary>What large graphs do to save work, tried on small ones that are hard enough for a loss to show.</summary>
public class ShortcutTests
{
    private static readonly Dictionary<string, Shortcuts> Lowered = new()
    {
        ["edges"] = new() { ManyEdges = 1 },
        ["entries"] = new() { ManyEntries = 1 },
        ["samples"] = new() { SampleVertices = 450 },
    };

    public static TheoryData<string, double, double> Cases =>
        [.. from shortcut in Lowered.Keys from signals in new[] { (0.45, 0.38), (0.58, 0), (0, 0.5) } select (shortcut, signals.Item1, signals.Item2)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void QualityHoldsAcrossEachThreshold(string shortcut, double edgeSignal, double featureSignal)
    {
        var sketch = Sketch.Planted(3000, 5, edgeSignal, featureSignal);
        var plain = sketch.Nmi(sketch.Fit(5));
        Assert.InRange(plain, 0.5, 0.95);
        Assert.InRange(sketch.Nmi(sketch.Fit(5, new AutoOptions { Shortcuts = Lowered[shortcut] })), plain - 0.03, 1);
    }

    [Fact]
    public void TheGraphsOwnEmbeddingsAreSparedOnlyWhereTheFeaturesFindItsCommunities()
    {
        static double LastTried(Sketch sketch) => sketch.Fit(4, new AutoOptions { Shortcuts = Lowered["edges"] }).Tuning.Balances[^1].GraphShare;

        Assert.InRange(LastTried(Sketch.Planted(800, 4, 0.8, 0.95)), 0, 0.3);
        Assert.Equal(1, LastTried(Sketch.Planted(800, 4, 0.8, 0.3)));
    }
}
