using System.Text.Json.Nodes;

namespace Gccfp.Cli.Tests;

public sealed class MemoryTests
{
    [Theory]
    [InlineData("--method paper -k 100 --iterations 20")]
    [InlineData("-k 40")]
    public void The_estimate_is_near_the_peak(string options)
    {
        using var bench = new Workbench();
        bench.Run("gccfp generate -o g --vertices 40000 -k 40");

        JsonNode used = bench.Run($"gccfp cluster g -o out {options} --threads 2 --json").Json["processes"];

        Assert.InRange((double)used["estimated_memory_bytes"][0] / (double)used["peak_memory_bytes"][0], 0.7, 1.5);
    }

    [Theory]
    [InlineData("gccfp cluster g -o out --memory-limit 0.01", 3, "and 10 MB is available")]
    [InlineData("DOTNET_GCHeapHardLimit=0x10000000 gccfp cluster g -o out -k 2000", 3, "and 268 MB is available")]
    [InlineData("DOTNET_GCHeapHardLimit=0x10000000 gccfp cluster g -o out -k 2000 --method paper --memory-limit 1000", 3, "memory ran out")]
    [InlineData("gccfp cluster g -o out -k 27000 --method paper", 1, "at most 26000 clusters")]
    public void A_fit_that_is_too_large_is_refused(string command, int code, string cause)
    {
        using var bench = Workbench.WithGraph(vertices: 27_000);

        bench.Try(command).Refused(code, cause);

        Assert.Equal(["g"], bench.List());
    }

    [Fact]
    public void A_limit_on_address_space_counts()
    {
        using var bench = Workbench.WithGraph(vertices: 27_000);

        Outcome outcome = bench.Try("ulimit -v 4000000; gccfp cluster g -o out -k 4000");

        outcome.Refused(3, "is available");
        Assert.Matches(@"and [1-3]\.\d+ GB is available", outcome.Errors);
    }

    [Fact]
    public void The_search_for_K_checks_again_before_it_widens()
    {
        AttributedGraph graph = GraphGenerator.Generate(new GeneratorOptions { Vertices = 3000, K = 60 }).Graph;
        var options = new AutoOptions { MemoryLimit = MemoryEstimate.Of(graph).MachineBytes + 1 };

        Assert.StartsWith("Trying up to", Assert.Throws<InsufficientMemoryException>(() => Clusterer.Fit(graph, options)).Message);
    }

    [Fact]
    public void Each_thread_adds_its_tally_of_the_vertices()
    {
        AttributedGraph graph = GraphGenerator.Generate(new GeneratorOptions { Vertices = 20_000, K = 3 }).Graph;
        long Bytes(int threads) => MemoryEstimate.Of(graph, new AutoOptions { K = 3, Threads = threads }).ProcessBytes;

        Assert.InRange(Bytes(128) - Bytes(64), 64 * 12 * 20_000, long.MaxValue);
    }

    [Fact]
    public void More_pairs_of_a_feature_and_a_cluster_than_an_array_holds_are_refused()
    {
        var builder = new GraphBuilder();
        for (int feature = 0; feature < 100_000; feature++)
        {
            builder.AddFeature($"{feature % 25_000}", "words", $"{feature}");
        }

        Assert.Contains("2500000000", Assert.Throws<InputException>(() => Clusterer.Fit(builder.Build(), new AutoOptions { K = 25_000 })).Message);
    }

    [Fact]
    public void The_processes_of_one_machine_count_together()
    {
        MemoryEstimate[] estimates = ThreadGroup.Run(3, group =>
            MemoryEstimate.Of(IO.GraphReader.Read($"{Locations.Repository}/samples/dishes", new IO.ReadOptions { Group = group }).Graph, new AutoOptions { MemoryLimit = 200_000_000 }));

        Assert.All(estimates, estimate => Assert.True(estimate.ProcessBytes < estimate.AvailableBytes && !estimate.Fits));
        Assert.Equal(estimates.Sum(estimate => estimate.ProcessBytes), estimates[0].MachineBytes, tolerance: 3.0);
    }
}
