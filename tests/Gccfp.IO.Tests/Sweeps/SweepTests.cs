using Gccfp.Tests;

namespace Gccfp.IO.Tests.Sweeps;

public sealed class SweepTests : IDisposable
{
    private static readonly GeneratorOptions Shape = new() { Vertices = 90, K = 3, Features = 30 };
    private static readonly SweepOptions Grid = new() { Method = new PaperOptions { Iterations = 15, Runs = 2 }, Ks = [3, 2], Alphas = [1, 10], Lambdas = [0.1, 5] };

    private readonly TempFolder temp = new();
    private readonly SyntheticGraph data = GraphGenerator.Generate(Shape);

    [Fact]
    public void Each_point_is_the_fit_that_its_options_give()
    {
        SweepResult result = Sweep.Run(data.Graph, temp["out"], Grid, data.Truth);

        Assert.Equal(8, result.Points.DistinctBy(point => (point.K, point.Alpha, point.Lambda)).Count());
        Assert.All(result.Points, point =>
        {
            Clustering fit = Clusterer.Fit(data.Graph, (PaperOptions)Grid.Method with { K = point.K, Alpha = point.Alpha.Value, Lambda = point.Lambda.Value });
            Assert.Equal(fit.Objective[^1], point.Measures["objective"]);
            Assert.Equal(Scorer.AgainstTruth(fit, data.Truth).Nmi, point.Measures["nmi"]);
        });
        Assert.Contains("NMI at K = 3", File.ReadAllText(temp["out/sweep.html"]));
    }

    [Fact]
    public void An_interrupted_sweep_carries_on_to_the_same_table()
    {
        Sweep.Run(data.Graph, temp["unbroken"], Grid, data.Truth);
        InterruptAtFourthFit();
        Assert.False(Directory.Exists(temp["out"]));

        SweepResult result = Sweep.Run(data.Graph, temp["out"], Grid with { Method = Grid.Method with { Threads = 3 } }, data.Truth);

        string[] WithoutSeconds(string folder) => [.. File.ReadLines(temp[$"{folder}/sweep.tsv"]).Select(line => line[..line.LastIndexOf('\t')])];
        Assert.Equal(3, result.Resumed);
        Assert.Equal(WithoutSeconds("unbroken"), WithoutSeconds("out"));
        Assert.Equal(["out", "unbroken"], Directory.GetFileSystemEntries(temp.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_checkpoint_is_never_mixed_with_another_sweep()
    {
        InterruptAtFourthFit();

        string Refusal(AttributedGraph graph, SweepOptions options, Grouping truth) => Assert.Throws<InputException>(() => Sweep.Run(graph, temp["out"], options, truth)).Message;
        Assert.Contains("another graph", Refusal(GraphGenerator.Generate(Shape with { EdgeNoise = 0.3 }).Graph, Grid, data.Truth));
        Assert.Contains("another graph", Refusal(GraphGenerator.Generate(Shape with { FeatureNoise = 0.3 }).Graph, Grid, data.Truth));
        Assert.Contains("other truth", Refusal(data.Graph, Grid, new Grouping(data.Truth.Memberships.Skip(1))));
        Assert.Contains("other options", Refusal(data.Graph, Grid with { Alphas = [1, 11] }, data.Truth));
        Assert.Contains("other options", Refusal(data.Graph, Grid with { Method = Grid.Method with { Seed = 1 } }, data.Truth));
        Assert.Equal(3, Sweep.Run(data.Graph, temp["out"], Grid, data.Truth).Resumed);
    }

    [Fact]
    public void A_checkpoint_from_another_release_resumes()
    {
        string fixtures = Path.Combine(Locations.Repository, "tests/Gccfp.IO.Tests/Checkpoints/Fixtures");
        temp.Write("out.checkpoint/run.json", File.ReadAllText($"{fixtures}/sweep-v1/run.json").Replace("\"0.1.0\"", "\"0.0.1\""));
        var options = new SweepOptions { Method = new AutoOptions { Iterations = 2000, Tolerance = 0 }, Ks = [2, 3, 4, 5, 6, 7, 8] };

        SweepResult result = Sweep.Run(GraphReader.Read($"{fixtures}/rings").Graph, temp["out"], options);

        Assert.InRange(result.Resumed, 1, 6);
        Assert.Equal(7, result.Points.Count);
        Assert.Contains("method has changed", result.Note);
    }

    public void Dispose() => temp.Dispose();

    private void InterruptAtFourthFit()
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Sweep.Run(data.Graph, temp["out"], Grid, data.Truth, progress: new StopAt("Fit 4 ", stop), cancellation: stop.Token));
    }

    private sealed class StopAt(string stage, CancellationTokenSource stop) : IProgress<FitProgress>
    {
        public void Report(FitProgress value)
        {
            if (value.Stage.StartsWith(stage, StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }
    }
}
