using System.Text.Json.Nodes;

namespace Gccfp.Cli.Tests;

public sealed class LevelTests : IDisposable
{
    private readonly Workbench bench = new();

    [Fact]
    public void Levels_are_written_exported_and_can_each_become_the_result()
    {
        bench.Run("gccfp generate -o g --vertices 900 -k 3 --subgroups 3 --features 180 --noise 0.1");
        string summary = bench.Run("gccfp cluster g -k 3 -o out --no-report").Output;
        string[][] levels = bench.Rows("out/levels.tsv");
        string[] ColumnOf(string heading) => [.. levels[1..].Select(row => row[Array.IndexOf(levels[0], heading)])];

        Assert.Contains("The cluster structure is clear.\nFound 3 clusters", summary);
        Assert.Matches(@"Nested levels of (2, )?\[3\], (\d, )?9 clusters", summary);
        Assert.Equal(ColumnOf("k3"), bench.Rows("out/clusters.tsv")[1..].Select(row => row[1]));

        JsonNode run = bench.Run("gccfp level out g -k 9 -o fine --json").Json;
        Assert.Equal((9, "clear"), ((int)run["k"], (string)run["structure"]));
        Assert.InRange((double)run["scores"]["nmi"], 0.95, 1);
        Assert.Equal(ColumnOf("k9"), bench.Rows("fine/clusters.tsv")[1..].Select(row => row[1]));
        Assert.Equal(bench.Read("out/levels.tsv"), bench.Read("fine/levels.tsv"));
        Assert.Equal(JsonNode.Parse(bench.Read("out/run.json"))["levels"].ToJsonString(), run["levels"].ToJsonString());
        Assert.Contains("report.html", bench.List("fine"));

        bench.Run("gccfp export out g -o table.csv");
        Assert.Contains(",k3,", File.ReadLines(bench["table.csv"]).First());
        Assert.Contains(",k9,", File.ReadLines(bench["table.csv"]).First());
    }

    [Fact]
    public void Another_input_a_missing_level_and_a_damaged_table_are_refused()
    {
        bench.Run("gccfp generate -o g --vertices 200 -k 4 && gccfp generate -o other --vertices 200 -k 4 --edges 900");
        bench.Run("gccfp cluster g -k 4 -o out --no-report && gccfp cluster g -k 4 --method paper --iterations 2 -o published --no-report");

        bench.Try("gccfp level out g -k 77 -o next").Refused(1, "the levels have 2, 4");
        bench.Try("gccfp level out other -k 2 -o next").Refused(1, "was made from other input");
        bench.Try("gccfp level published g -k 2 -o next").Refused(1, "has no levels");
        bench.Try("sed -i 5d out/levels.tsv; gccfp level out g -k 2 -o next").Refused(1, "levels.tsv', line 5");
        Assert.DoesNotContain("next", bench.List());
    }

    [Fact]
    public void No_cluster_is_below_the_least_size()
    {
        JsonNode run = bench.Run("gccfp generate -o g --vertices 600 -k 10 --size-skew 1 --quiet && gccfp cluster g --min-size 50 -o out --no-report --json").Json;

        Assert.Equal(50, (int)run["options"]["min_size"]);
        Assert.All(bench.Rows("out/summary.tsv")[1..], row => Assert.InRange(int.Parse(row[2], System.Globalization.CultureInfo.InvariantCulture), 50, 300));
    }

    public void Dispose() => bench.Dispose();
}
