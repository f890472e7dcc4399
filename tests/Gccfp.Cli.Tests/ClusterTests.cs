using System.Globalization;
using System.Text.Json.Nodes;

namespace Gccfp.Cli.Tests;

public sealed class ClusterTests : IDisposable
{
    private readonly Workbench bench = Workbench.WithGraph();

    [Fact]
    public void With_no_options_it_chooses_K_explains_itself_and_writes_every_file()
    {
        Outcome outcome = bench.Run("gccfp cluster g -o out");

        Assert.Equal(["clusters.tsv", "descriptions.tsv", "levels.tsv", "memberships.tsv", "model.npz", "report.html", "run.json", "summary.tsv"], bench.List("out"));
        Assert.Equal(["g", "out"], bench.List());
        JsonNode run = JsonNode.Parse(bench.Read("out/run.json"));
        Assert.Equal("auto", (string)run["options"]["method"]);
        Assert.Equal((3, "clear"), ((int)run["k"], (string)run["structure"]));
        Assert.Equal(["view1", "view2"], run["columns"].AsArray().Select(column => (string)column["name"]));
        Assert.Contains(run["k_evidence"].AsArray(), tried => (int)tried["k"] == 3);
        Assert.Equal(["view1", "view2"], run["view_weights"].AsObject().Select(view => view.Key));
        Assert.Equal(4, run["cross_view"].AsArray().Count);
        Assert.InRange((double)run["scores"]["nmi"], 0.9, 1);
        Assert.All(
            ["Found 3 clusters", "Chose K = 3", "Nested levels", "NMI", (string)run["findings"][0], bench.Rows("out/summary.tsv")[1][1]],
            part => Assert.Contains(part, outcome.Output));

        string[][] clusters = bench.Rows("out/clusters.tsv");
        Assert.Equal(["vertex", "cluster", "strength"], clusters[0]);
        Assert.Equal(Enumerable.Range(0, 600).Select(vertex => $"v{vertex:000}"), clusters[1..].Select(row => row[0]));
        Assert.All(clusters[1..], row => Assert.InRange(double.Parse(row[2], CultureInfo.InvariantCulture), 0, 1));
        Assert.All(bench.Rows("out/summary.tsv")[1..], row => Assert.Equal($"{clusters.Count(vertex => vertex[1] == row[0])}", row[2]));
        Assert.Equal(["0", "1", "2"], bench.Rows("out/descriptions.tsv")[1..].Select(row => row[0]).Distinct());
    }

    [Theory]
    [InlineData("cluster g -k auto")]
    [InlineData("cluster g -k auto --method paper --iterations 5")]
    [InlineData("sweep g -k auto --alpha 1 --lambda 1 --iterations 5")]
    public void K_can_be_asked_to_be_chosen(string command)
    {
        JsonNode run = bench.Run($"gccfp {command} -o out --json").Json;

        Assert.Equal(3, (int)(run["points"]?[0] ?? run)["k"]);
    }

    [Fact]
    public void Json_is_run_json_and_the_published_method_keeps_the_lowest_objective()
    {
        Outcome outcome = bench.Run("gccfp cluster g -o out -k 5 --method paper --runs 3 --iterations 20 --tolerance 0 --alpha 2 --seed 4 --no-report --json");

        Assert.Equal(bench.Read("out/run.json"), outcome.Output);
        Assert.DoesNotContain("report.html", bench.List("out"));
        JsonNode run = outcome.Json;
        Assert.Equal((2, 20, 20, 20), ((int)run["format_version"], (int)run["iterations"], run["objective"].AsArray().Count, run["penalty"].AsArray().Count));
        Assert.Equal(2, (double)run["options"]["alpha"]);
        JsonArray runs = run["runs"].AsArray();
        Assert.Equal([4, 5, 6], runs.Select(each => (int)each["seed"]));
        Assert.Equal(runs.Min(each => (double)each["objective"]), (double)run["objective"][19]);
        double[] nmi = [.. runs.Select(each => (double)each["scores"]["nmi"])];
        Assert.Equal(nmi.Average(), (double)run["scores_over_runs"]["nmi"]["mean"], 1e-12);
        Assert.Equal(Math.Sqrt(nmi.Sum(value => Math.Pow(value - nmi.Average(), 2)) / 2), (double)run["scores_over_runs"]["nmi"]["deviation"], 1e-12);

        JsonNode scores = bench.Run("gccfp score out/clusters.tsv --truth g/labels.tsv --graph g --json").Json;
        Assert.All(
            ["nmi", "ami", "ari", "accuracy", "overlapping_nmi", "f1", "modularity", "conductance", "feature_variance_explained"],
            name => Assert.Equal((double)run["scores"][name], (double)scores[name], 1e-9));
    }

    [Theory]
    [InlineData("--method auto")]
    [InlineData("--method paper -k 4 --iterations 40")]
    public void Threads_line_order_and_labels_change_no_cluster(string method)
    {
        var random = new Random(1);
        foreach (string file in bench.List("g").Where(file => file != "labels.tsv"))
        {
            string[] lines = File.ReadAllLines(bench[$"g/{file}"]);
            random.Shuffle(lines.AsSpan(1));
            bench.Write($"shuffled/{file}", string.Join('\n', lines));
        }

        string Clusters(string input, int threads)
        {
            Outcome outcome = bench.Run($"gccfp cluster {input} -o out {method} --threads {threads} --runs 2 --no-report --quiet");
            Assert.Empty(outcome.Output);
            return bench.Read("out/clusters.tsv");
        }

        string first = Clusters("g", 1);
        Assert.Equal(first, Clusters("g", 7));
        Assert.Equal(first, Clusters("shuffled", 2));
    }

    [Fact]
    public void NumPy_loads_the_model_without_pickle_and_V_gives_the_clusters()
    {
        bench.SkipUnless("/usr/bin/python3 -c 'import numpy'", "NumPy is not installed.");
        bench.Run("gccfp cluster g -o out -k 4 --method paper --rank 3 --iterations 30 --no-report");
        bench.Write("check.py", """
            import numpy as np
            m = dict(np.load("out/model.npz", allow_pickle=False))
            print(int(m["format_version"]), *(m[name].shape for name in "VUPXCW"))
            print(m["feature_views"][0], m["feature_views"][-1], len(m["features"]))
            for vertex, row in zip(m["vertices"], m["V"]):
                print(vertex, row.argmax())
            """);

        string[] lines = bench.Run("/usr/bin/python3 check.py").Output.TrimEnd().Split('\n');

        Assert.Equal(["2 (600, 4) (60, 4) (60, 3) (600, 3) (3, 4) (3, 4)", "view1 view2 60"], lines[..2]);
        Assert.Equal(bench.Rows("out/clusters.tsv")[1..].Select(row => $"{row[0]} {row[1]}"), lines[2..]);
    }

    [Fact]
    public void Names_cannot_send_codes_to_the_terminal()
    {
        string[] words = ["\e[31mred", "[bold]\u202e\u009b"];
        bench.Write("odd/edges.tsv", "source\ttarget\n" + string.Concat(Enumerable.Range(0, 20).Select(vertex => $"n{vertex}\tn{(vertex + 2) % 20}\n")));
        bench.Write("odd/features.tsv", "vertex\tfeature\n" + string.Concat(Enumerable.Range(0, 20).Select(vertex => $"n{vertex}\t{words[vertex % 2]}\n")));

        Outcome outcome = bench.Run("gccfp cluster odd -k 2 --method paper --runs 3 -o $'out\\e]0;x\\a'");

        Assert.Contains(@"out\u001b]0;x\u0007", outcome.Output);
        Assert.Contains("[31mred", outcome.Output);
        Assert.Contains("[bold]", outcome.Output);
        Assert.DoesNotContain(outcome.Output + outcome.Errors, character => character is '\e' or '\a' or '\u202e' or '\u009b');
    }

    public void Dispose() => bench.Dispose();
}
