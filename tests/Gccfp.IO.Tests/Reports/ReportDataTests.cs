using System.Text;
using System.Text.Json.Nodes;
using Gccfp.IO.Reports;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reports;

public class ReportDataTests
{
    [Fact]
    public void A_vertex_is_explained_by_counts_over_the_whole_graph()
    {
        var graph = GraphGenerator.Generate(new() { Vertices = 12_000, Edges = 60_000, K = 7, FeaturesPerVertex = 8, EdgeNoise = 0.6, SizeSkew = 1 }).Graph;
        var clustering = Fits.Quick(graph, 7, iterations: 10);
        var sample = new VertexSample(clustering, detail: 1);

        var reasons = VertexReasons.Gather(clustering, sample, default);

        Assert.InRange(sample.Vertices.Length, 5990, 6100);
        Assert.Equal(sample.Vertices, reasons.NeighborCounts.Select(count => count.Vertex).Distinct());
        Assert.Distinct(reasons.NeighborCounts);
        Assert.All(reasons.NeighborCounts, count => Assert.Equal(graph.Adjacency.ColumnsOf(count.Vertex).ToArray().Count(other => clustering.Labels[other] == count.Cluster), count.Count));
        Assert.True(reasons.Features.Length > sample.Vertices.Length);
        Assert.All(reasons.Features.Where((_, at) => at % 200 == 0), reason =>
        {
            var holders = Enumerable.Range(0, 12_000).Where(vertex => graph.Features.ColumnsOf(vertex).Contains(reason.Column)).ToArray();
            var inside = holders.Count(vertex => clustering.Labels[vertex] == clustering.Labels[reason.Vertex]);
            Assert.Contains(reason.Vertex, holders);
            Assert.Equal((inside, holders.Length - inside), (reason.Inside, reason.Outside));
        });
    }

    [Fact]
    public void Long_names_shrink_the_sample_until_the_page_can_be_mailed()
    {
        var padding = new string('<', 400);

        var page = Html(Report.Gather(Fits.Quick(Fits.Rings(3, 3000, name => name + padding), 3, iterations: 2)));

        Assert.InRange(Encoding.UTF8.GetByteCount(page), 2_000_000, 15_000_000);
        Assert.InRange(DataOf(page)["sample"].AsArray().Count, 500, 8999);
    }

    [Fact]
    public void Several_processes_gather_the_same_page_as_one()
    {
        static Report Gather(ProcessGroup group) => Report.Gather(Fits.Quick(Fits.Rings(4, 250, name => name, group), 4, iterations: 1));

        var alone = DataOf(Html(Gather(ProcessGroup.Alone)));
        var reports = ThreadGroup.Run(3, Gather);

        var shared = DataOf(Html(reports[0]));
        Assert.Equal(2000, alone["edges"].AsArray().Count);
        Assert.All(["sample", "edges", "clusters", "directory", "featureNames", "shades"], part => Assert.Equal(alone[part].ToJsonString(), shared[part].ToJsonString()));
        Assert.Throws<InvalidOperationException>(() => reports[1].Write(Stream.Null));
    }

    [Fact]
    public void The_page_names_its_inputs_but_not_their_paths()
    {
        var page = Html(Report.Gather(Fits.Quick(Fits.Rings(2, 5, name => name), 2), inputs: ["/secret-place/study/edges.tsv", "/secret-place/study/features.tsv"]));

        Assert.Equal("study", (string)DataOf(page)["source"]);
        Assert.Equal(["edges.tsv", "features.tsv"], DataOf(page)["inputs"].AsArray().GetValues<string>());
        Assert.DoesNotContain("secret-place", page);
    }

    [Fact]
    public void Several_processes_gather_the_same_columns_and_positions_as_one()
    {
        static string Cells(int person) => Towns.Cells(Towns.Home(person).East, Towns.Home(person).North);
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 900, "x\ty", Cells);
        static Report Gather(GraphInput read) => new ClusterResult(Fits.Quick(read.Graph, Towns.Count, iterations: 1), read).Report;

        var alone = DataOf(Html(Gather(input)));
        var reports = ThreadGroup.Run(3, group => Gather(GraphReader.Read(input.Origin.Value.Path, input.Origin.Value.Options with { Group = group })));

        var shared = DataOf(Html(reports[0]));
        Assert.Equal((3, 1), (alone["columns"].AsArray().Count, alone["positions"].AsArray().Count));
        Assert.All(["columns", "positions", "shades"], part => Assert.Equal(alone[part].ToJsonString(), shared[part].ToJsonString()));
    }

    [Fact]
    public void A_column_without_room_is_left_out_and_counted()
    {
        var padding = new string('<', 290);
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 9000, "essay\tage", person => Towns.Cells($"{person}{padding}", person % 90));

        var page = Html(new ClusterResult(Fits.Quick(input.Graph, Towns.Count, iterations: 1), input).Report);

        Assert.InRange(Encoding.UTF8.GetByteCount(page), 1_000_000, 15_000_000);
        Assert.Equal(["trade", "age"], DataOf(page)["columns"].AsArray().Select(column => (string)column["name"]));
        Assert.Equal(1, (int)DataOf(page)["columnsLeftOut"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_table_that_changed_during_the_fit_is_left_out_with_a_warning(bool deleted)
    {
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 30, "age", person => $"{person % 7}");
        var lines = File.ReadAllLines(folder["people.tsv"]);
        File.Delete(folder["people.tsv"]);
        if (!deleted)
        {
            File.WriteAllLines(folder["people.tsv"], [lines[0], .. lines.Skip(1).Reverse()]);
        }

        var page = Html(Towns.Report(input));

        Assert.Empty(DataOf(page)["columns"].AsArray());
        Assert.StartsWith("people.tsv changed or went missing", (string)DataOf(page)["warnings"].AsArray().Single());
        Assert.DoesNotContain(folder.Root, page);
    }

    private static string Html(Report report)
    {
        using var output = new MemoryStream();
        report.Write(output);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private static JsonNode DataOf(string page) => JsonNode.Parse(page.Split("id=\"data\">")[1].Split("</script>")[0]);
}
