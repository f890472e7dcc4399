using System.Diagnostics;
using Gccfp.IO.Tests.Reading;

namespace Gccfp.IO.Tests.Exporting;

public sealed class WritingTests : ReadingTest
{
    private static readonly string[] Pieces = ["a", "7", "007", " ", "\t", "\n", "\r", "\"", "#", "%", "# ", ",", "\\", "é", "木", "😀", "NA", "=1+1", "<&>", "source", "```", "\uFEFF", "/", "."];

    [Fact]
    public void Any_graph_survives_the_folder_layout()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            AttributedGraph graph = RandomGraph(random, withFeatures: true);
            var truth = new Grouping(graph.Vertices.Select(id => (id, Name(random))));
            GraphWriter.WriteFolder(graph, truth, Folder["g"]);
            GraphInput back = GraphReader.Read(Folder["g"]);
            Assert.Equal(Everything(graph), Everything(back.Graph));
            Assert.Equal(Groups(truth), Groups(back.Truth));
        }
    }

    [Theory]
    [InlineData("graphml")]
    [InlineData("gexf")]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    [InlineData("csv")]
    public void An_export_reads_back_with_the_same_clusters(string extension)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            AttributedGraph graph = RandomGraph(new Random(seed), withFeatures: false, plain: true);
            string file = Folder[$"out.{extension}"];
            GraphExporter.WriteGraph(graph, Clusters(graph), file, new() { ExactText = true });
            Assert.Equal(Groups(new Grouping(graph.Vertices.Select((id, vertex) => (id, $"{vertex % 2}")))), Groups(GraphReader.ReadGrouping(file)));
            Assert.Equal(extension is "graphml" or "gexf" ? Edges(graph) : "", Edges(GraphReader.Read(file).Graph));
        }
    }

    [Fact]
    public void Python_s_readers_find_the_graph_the_clusters_and_the_input_s_columns()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/python3") && Python("import networkx, openpyxl").Length == 0, "Python lacks networkx or openpyxl.");
        Folder.Write("in-nodes.csv", "Id,Label,cluster,zip,area\n007,Mill,x,01234,1.5\n=1+1,\"Pier\n<2>\",y,2,3\né\tb,Quay,y,3,\n");
        GraphInput input = Read("in-edges.csv", "Source,Target,Weight\n007,=1+1,2.5\n=1+1,é\tb,1\n");
        Array.ForEach(["graphml", "gexf", "xlsx"], extension => GraphExporter.Write(input, Clusters(input.Graph), Folder[$"out.{extension}"]));
        Assert.Equal("", Python("""
            import networkx, openpyxl
            for graph, label in (networkx.read_graphml("out.graphml"), "Label"), (networkx.read_gexf("out.gexf"), "label"):
                assert not graph.is_directed() and sorted(graph.edges(data="weight")) == [("007", "=1+1", 2.5), ("=1+1", "é\tb", 1)], graph.edges
                assert dict(graph.nodes(data="cluster")) == {"007": 0, "=1+1": 1, "é\tb": 0}
                assert graph.nodes["=1+1"][label] == "Pier\n<2>" and graph.nodes["007"]["zip"] == "01234" and graph.nodes["007"]["area"] == 1.5
            sheet = openpyxl.load_workbook("out.xlsx").active
            assert [(cell.value, cell.data_type) for cell in sheet["A"]] == [(text, "s") for text in ("vertex", "007", "=1+1", "é\tb")]
            assert [cell.value for cell in sheet["B"]] == ["cluster", 0, 1, 0] and sheet["F1"].value == "cluster (input)"
            """));
    }

    [Fact]
    public void CSV_disarms_formulas_and_says_so()
    {
        GraphInput input = Read("g.txt", "=1+1 -5\n");
        Assert.Contains("apostrophe", Assert.Single(GraphExporter.Write(input, Clusters(input.Graph), Folder["out.csv"])));
        Assert.Equal(["vertex,cluster,strength,other_clusters", "\"-5\",0,0.5,", "\"'=1+1\",1,0.5,"], File.ReadAllLines(Folder["out.csv"]));
    }

    [Fact]
    public void No_output_replaces_its_input_or_leaves_a_part_behind()
    {
        GraphInput input = Read("g.csv", "a,b\n");
        GraphWriter.Convert(input, Folder["g"]);
        string earlier = Folder.Write("out.gexf", "earlier");
        Refused("would replace the input", () => GraphExporter.Write(input, Clusters(input.Graph), Path.Combine(Folder["g"], "..", "g.csv")));
        Refused("'x' is not in the input", () => GraphExporter.Write(input, Clusters(Read("g.csv", "x,y\n").Graph), earlier));
        Assert.Contains("would replace the input", Assert.Throws<InputException>(() => GraphWriter.Convert(GraphReader.Read(Folder["g"]), Folder["g"])).Message);
        Assert.Throws<OperationCanceledException>(() => GraphExporter.Write(input, Clusters(input.Graph), earlier, cancellation: new CancellationToken(canceled: true)));
        Assert.Equal("earlier", File.ReadAllText(earlier));
        Assert.Equal(["g", "g.csv", "out.gexf"], Directory.GetFileSystemEntries(Folder.Root).Select(Path.GetFileName).Order());
    }

    private static Assignment Clusters(AttributedGraph graph) =>
        new(2, graph.Vertices, [.. graph.Vertices.Select((_, vertex) => vertex % 2)], [.. graph.Vertices.Select(_ => 0.5f)], []);

    private static string Name(Random random) => string.Concat(random.GetItems(Pieces, random.Next(1, 4)));

    /// <summary>Plain ids have no white space at either end, which a sheet's cells lose.</summary>
    private static AttributedGraph RandomGraph(Random random, bool withFeatures, bool plain = false)
    {
        string[] ids = [.. Enumerable.Range(0, random.Next(2, 12)).Select(_ => plain ? $"v{Name(random)}v" : Name(random))], views = ["features", Name(random), Name(random)];
        bool weighted = random.Next(2) == 0;
        var builder = new GraphBuilder();
        foreach (string id in ids)
        {
            builder.AddVertex(id);
            for (int edge = random.Next(3); edge > 0; edge--)
            {
                builder.AddEdge(id, ids[random.Next(ids.Length)], weighted ? Math.Exp(random.Next(-30, 30)) : 1);
            }

            for (int feature = withFeatures ? random.Next(3) : 0; feature > 0; feature--)
            {
                builder.AddFeature(id, views[random.Next(views.Length)], Name(random), weighted ? random.NextDouble() - 0.3 : 1);
            }
        }

        return builder.Build();
    }

    /// <summary>Runs a script in the scratch folder, and returns its complaints.</summary>
    private string Python(string script)
    {
        using var python = Process.Start(new ProcessStartInfo("/usr/bin/python3", ["-W", "ignore", "-c", script]) { WorkingDirectory = Folder.Root, RedirectStandardError = true });
        return python.StandardError.ReadToEnd();
    }
}
