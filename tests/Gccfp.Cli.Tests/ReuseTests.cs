using System.Text.Json.Nodes;

namespace Gccfp.Cli.Tests;

public sealed class ReuseTests : IDisposable
{
    private readonly Workbench bench = Workbench.WithGraph();

    [Fact]
    public void Assign_places_only_the_new_vertices_from_the_result_folder_alone()
    {
        static bool IsNew(string id) => id.StartsWith('v') && id.EndsWith('7');
        foreach (string file in bench.List("g"))
        {
            string[][] rows = bench.Rows($"g/{file}");
            foreach (IGrouping<bool, string[]> part in rows[1..].GroupBy(row => IsNew(row[0]) || (file == "edges.tsv" && IsNew(row[1]))))
            {
                bench.Write($"{(part.Key ? "new" : "old")}/{file}", string.Concat(part.Prepend(rows[0]).Select(row => string.Join('\t', row) + "\n")));
            }
        }

        File.AppendAllText(bench["new/features.view1.tsv"], "v007\tnever seen\n");
        bench.Run("gccfp cluster old -k 3 -o out --no-report && rm -r old");

        JsonNode run = bench.Run("gccfp assign out new -o placed --json").Json;

        Assert.Equal(["clusters.tsv", "memberships.tsv", "run.json"], bench.List("placed"));
        Assert.Equal(Enumerable.Range(0, 60).Select(tens => $"v{tens:00}7"), bench.Rows("placed/clusters.tsv")[1..].Select(row => row[0]));
        Assert.Equal(1, (int)run["unseen_features"]);

        // Scoring both tables as one shows that the cluster numbers mean the same in both.
        JsonNode together = bench.Run("(cat out/clusters.tsv; tail -n +2 placed/clusters.tsv) > all.tsv && gccfp score all.tsv --truth g/labels.tsv --json").Json;
        Assert.InRange((double)together["accuracy"], 0.97, 1);
        bench.Try("gccfp assign out new -o out").Refused(1, "earlier clustering");
    }

    [Fact]
    public void A_sweep_defaults_to_the_papers_grid()
    {
        bench.Run("gccfp sweep g -k 3 --iterations 3 -o grid");

        Assert.Equal(["run.json", "sweep.html", "sweep.tsv"], bench.List("grid"));
        Assert.Equal(["g", "grid"], bench.List());
        string[][] rows = bench.Rows("grid/sweep.tsv");
        Assert.Equal(["k", "alpha", "lambda", "nmi"], rows[0][..4]);
        Assert.Equal(
            from alpha in "0.1 0.5 1 5 10 20 50 100".Split(' ') from lambda in "0.001 0.01 0.1 1 5 10 50 100".Split(' ') select $"3 {alpha} {lambda}",
            rows[1..].Select(row => string.Join(' ', row[..3])));
    }

    [Fact]
    public void A_sweep_of_K_uses_the_default_method_and_needs_no_truth()
    {
        JsonNode run = bench.Run("rm g/labels.tsv; gccfp sweep g -k 4,2 -k 3 -o by-k --json").Json;

        Assert.Equal("auto", (string)run["options"]["method"]);
        Assert.Equal([2, 3, 4], run["points"].AsArray().Select(point => (int)point["k"]));
        Assert.Equal(3, (int)run["points"].AsArray().MaxBy(point => (double)point["modularity"])["k"]);
        Assert.DoesNotContain("nmi", bench.Rows("by-k/sweep.tsv")[0]);
    }

    [Fact]
    public void Generate_writes_the_graph_that_was_asked_for()
    {
        bench.Run("gccfp generate -o made --vertices 200 --edges 700 -k 4 --features 30 --views 3 --seed 2 --noise 0.1 --overlap 0.2");

        IO.GraphInput input = IO.GraphReader.Read(bench["made"]);
        Assert.Equal((200, 700, 3), (input.Graph.Vertices.Count, input.Graph.EdgeCount, input.Graph.Views.Count));
        Assert.Equal(4, input.Truth.Memberships.DistinctBy(pair => pair.Group).Count());
        Assert.InRange(input.Truth.Memberships.Count, 220, 260);
    }

    public void Dispose() => bench.Dispose();
}
