using System.Text.Json.Nodes;
using Gccfp.IO.Results;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Checkpoints;

public sealed class CheckpointTests : IDisposable
{
    private static readonly PaperOptions Paper = new() { K = 3, Rank = 2, Iterations = 6, Tolerance = 0, Threads = 1 };

    private readonly TempFolder folder = new();
    private readonly List<string> notes = [], warnings = [];

    public CheckpointTests() => WriteGraph("g", seed: 0);

    public static TheoryData<string> Fits() => ["paper", "paper, runs", "paper, converging", "paper, K chosen", "auto, runs, K chosen"];

    /// <summary>The fit is stopped again and again, each time a little further on, so that it resumes from every kind of state.</summary>
    [Theory]
    [MemberData(nameof(Fits))]
    public void A_fit_that_keeps_being_interrupted_ends_as_an_unbroken_one(string name)
    {
        ClusterOptions options = OptionsOf(name);
        AttributedGraph graph = Read("g");
        Clustering resumed = null;
        int interruptions = 0;
        while (resumed is null)
        {
            CheckpointFolder store = Store(mustResume: true);
            resumed = FitUntil(graph, options with { Checkpoints = store, Threads = 1 + (interruptions % 2) }, _ => store.HasUnsavedWork);
            Assert.InRange(interruptions++, 0, 200);
        }

        Assert.InRange(interruptions, 5, 200);
        Assert.Equal(Everything(Clusterer.Fit(graph, options)), Everything(resumed));
        Assert.Equal(interruptions - 1, notes.Count(note => note.StartsWith("Resuming", StringComparison.Ordinal)));
        Assert.Contains("starts afresh", notes[0]);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("paper, runs", 3, 1)]
    [InlineData("auto, runs, K chosen", 2, 5)]
    public void One_process_stops_all_and_another_number_of_them_resumes(string name, int before, int after)
    {
        ClusterOptions options = OptionsOf(name);
        Clustering[] stopped = ThreadGroup.Run(before, group =>
            FitUntil(Read("g", group), options with { Checkpoints = Store(mustResume: true) }, progress => group.Rank == before - 1 && progress.Fraction > 0.8));

        Clustering resumed = ThreadGroup.Run(after, group => FitUntil(Read("g", group), options with { Checkpoints = Store(mustResume: true) }, _ => false))[0];

        Clustering unbroken = Clusterer.Fit(Read("g"), options);
        Assert.All(stopped, Assert.Null);
        Assert.StartsWith("Resuming", notes[^1]);
        Assert.Equal(unbroken.Labels, resumed.Labels);
        Assert.Equal(unbroken.Objective, resumed.Objective, (one, other) => Math.Abs(one - other) <= 1e-6 * one);
    }

    [Fact]
    public void The_timer_saves_a_fit_that_then_dies_without_warning()
    {
        AttributedGraph graph = Read("g");
        var store = new CheckpointFolder(folder["out"]) { Interval = TimeSpan.Zero };
        Assert.Throws<TimeoutException>(() => FitUntil(graph, Paper with { Checkpoints = store }, progress => progress.Fraction > 0.6 ? throw new TimeoutException() : false));
        List<double> fractions = [];

        Clustering resumed = FitUntil(graph, Paper with { Checkpoints = store }, progress =>
        {
            fractions.Add(progress.Fraction);
            return false;
        });
        store.Delete();

        Assert.DoesNotContain(fractions, fraction => fraction is > 0.1 and < 0.5);
        Assert.Equal(Everything(Clusterer.Fit(graph, Paper)), Everything(resumed));
        Assert.Equal([folder["g"]], Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("input", "other input")]
    [InlineData("seed", "seed = 0")]
    [InlineData("flipped", "damaged")]
    [InlineData("missing", "damaged")]
    [InlineData("newer", "version 3")]
    public void Another_fit_is_refused_or_else_set_aside(string change, string cause)
    {
        FitUntil(Read("g"), Paper with { Checkpoints = Store() }, progress => progress.Fraction > 0.5);
        (string state, string manifest) = (folder["out.checkpoint/state.bin"], folder["out.checkpoint/run.json"]);
        ClusterOptions options = Paper with { Seed = change == "seed" ? 1 : 0 };
        WriteGraph("other", seed: change == "input" ? 1 : 0);
        File.WriteAllBytes(state, [.. File.ReadAllBytes(state).Select((value, at) => (byte)(change == "flipped" && at == 999 ? ~value : value))]);
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"state_version\": 2", change == "newer" ? "\"state_version\": 3" : "\"state_version\": 2"));
        File.Delete(change == "missing" ? state : folder["nothing"]);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Clusterer.Fit(Read("other"), options with { Checkpoints = Store(mustResume: true) })).Message);
        Clusterer.Fit(Read("other"), options with { Checkpoints = Store() });

        Assert.Contains("out.checkpoint-1", Assert.Single(warnings));
        Assert.True(File.Exists(folder["out.checkpoint-1/run.json"]));
    }

    [Fact]
    public void A_checkpoint_that_cannot_be_written_is_a_warning_on_any_number_of_processes()
    {
        folder.Write("out.checkpoint/mine.txt", "mine");

        Clustering[] fits = ThreadGroup.Run(2, group =>
            Clusterer.Fit(Read("g", group), Paper with { Checkpoints = new CheckpointFolder(folder["out"]) { Interval = TimeSpan.Zero, Warning = warnings.Add } }));

        Assert.Equal(Clusterer.Fit(Read("g"), Paper).Labels, fits[1].Labels);
        Assert.Contains("could not be written", warnings[^1]);
        Assert.Equal([folder["out.checkpoint/mine.txt"]], Directory.GetFiles(folder["out.checkpoint"]));
    }

    /// <summary>Each sample holds a finished run and one that is under way; make.sh made them.</summary>
    [Theory]
    [InlineData("paper", 1, false)]
    [InlineData("auto", 1, true)]
    [InlineData("paper", 2, false)]
    [InlineData("auto", 2, false)]
    public void Checkpoints_of_every_version_resume(string method, int version, bool methodChanged)
    {
        string fixtures = Path.Combine(Locations.Repository, "tests/Gccfp.IO.Tests/Checkpoints/Fixtures");
        Directory.CreateDirectory(folder["out.checkpoint"]);
        Array.ForEach(Directory.GetFiles($"{fixtures}/{method}-v{version}"), file => File.Copy(file, folder[$"out.checkpoint/{Path.GetFileName(file)}"]));
        ClusterOptions options = method == "paper" ? new PaperOptions() : new AutoOptions();

        Clustering resumed = Clusterer.Fit(GraphReader.Read($"{fixtures}/rings").Graph, options with { K = 2, Runs = 2, Iterations = 40, Tolerance = 0, Checkpoints = Store(mustResume: true) });

        Assert.StartsWith("Resuming", notes[0]);
        Assert.Equal(methodChanged, notes.Exists(note => note.Contains("method has changed", StringComparison.Ordinal)));
        Assert.Equal([0, 1], resumed.Runs.Select(run => run.Seed));
        Assert.Equal(40, resumed.Objective.Count);
        Assert.Equal(1, Scorer.Agreement([.. Enumerable.Range(0, 16).Select(vertex => vertex / 8)], resumed.Labels));
    }

    public void Dispose() => folder.Dispose();

    private static ClusterOptions OptionsOf(string name) => name switch
    {
        "paper" => Paper,
        "paper, runs" => Paper with { Runs = 3, Iterations = 3 },
        "paper, converging" => Paper with { Iterations = 100, Tolerance = 0.01 },
        "paper, K chosen" => Paper with { K = null },
        _ => new AutoOptions { Runs = 3, Iterations = 2, Threads = 1 },
    };

    /// <summary>Null when it was stopped.</summary>
    private static Clustering FitUntil(AttributedGraph graph, ClusterOptions options, Predicate<FitProgress> stop)
    {
        using var source = new CancellationTokenSource();
        try
        {
            return Clusterer.Fit(graph, options, new Stopper(stop, source), source.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static string Everything(Clustering clustering)
    {
        JsonObject record = RunRecord.Of(new ClusterResult(clustering, report: false));
        Array.ForEach(["fit_seconds", "processes", "options"], name => record.Remove(name));
        return string.Join('\n', [record, .. clustering.Memberships, .. clustering.Strengths, .. clustering.Model.Parameters.Values.SelectMany(values => values)]);
    }

    private CheckpointFolder Store(bool mustResume = false) => new(folder["out"]) { MustResume = mustResume, Note = notes.Add, Warning = warnings.Add };

    private void WriteGraph(string name, int seed) =>
        GraphWriter.WriteFolder(GraphGenerator.Generate(new GeneratorOptions { Vertices = 600, K = 3, Features = 300, Seed = seed }).Graph, null, folder[name]);

    private AttributedGraph Read(string name, ProcessGroup group = null) => GraphReader.Read(folder[name], new ReadOptions { Group = group ?? ProcessGroup.Alone, Threads = 1 }).Graph;

    private sealed class Stopper(Predicate<FitProgress> stop, CancellationTokenSource source) : IProgress<FitProgress>
    {
        public void Report(FitProgress value)
        {
            if (stop(value))
            {
                source.Cancel();
            }
        }
    }
}
