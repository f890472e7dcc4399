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
    public void Python_s_readers_find_the_types_the_drawing_and_the_directions()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/python3") && Python("import igraph, networkx, openpyxl").Length == 0, "Python lacks igraph, networkx or openpyxl.");
        GraphInput typed = ReadCase("export-types/e.csv", "v.csv", new() { IdColumn = "node" }), drawn = ReadCase("gexf-round-trip/g.gexf");
        foreach (string extension in (string[])["graphml", "gexf", "xlsx"])
        {
            GraphExporter.Write(typed, Clusters(typed.Graph), Folder[$"typed.{extension}"]);
            Assert.Empty(GraphExporter.Write(drawn, Clusters(drawn.Graph), Folder[$"drawn.{extension}"]));
        }

        File.Copy(Case("gexf-round-trip/g.gexf"), Folder["given.gexf"]);
        Assert.Equal("", Python("""
            import igraph, networkx, openpyxl
            for graph in networkx.read_graphml("typed.graphml"), networkx.read_gexf("typed.gexf"):
                first, second = graph.nodes["007"], graph.nodes["a b"]
                assert "age" not in first and first["pop"] == 1e5 and first["ok"] is True and first["id (input)"] == 100, first
                assert second["age"] == 20 and second["ok"] is False, second
            assert "007" in igraph.Graph.Read_GraphML("typed.graphml").vs["id"]
            header, first = list(openpyxl.load_workbook("typed.xlsx").active.values)[:2]
            assert [dict(zip(header, first))[name] for name in ("vertex", "age", "pop", "ok")] == ["007", None, 1e5, True]
            given, back, other = networkx.read_gexf("given.gexf"), networkx.read_gexf("drawn.gexf"), networkx.read_graphml("drawn.graphml")
            assert back.is_directed() and other.is_directed()
            assert all(graph.edges[edge] == given.edges[edge] for edge in given.edges for graph in (back, other)) and len(back.edges) == len(given.edges)
            for vertex, data in given.nodes(data=True):
                assert all(back.nodes[vertex]["viz"][part] == data["viz"][part] for part in ("position", "size"))
                assert back.nodes[vertex]["ok"] is data["ok"] and other.nodes[vertex]["x"] == data["viz"]["position"]["x"]
            """));
    }

    [Theory]
    [InlineData("g.gml", "graph [ directed 1 node [ id 1 graphics [ x 3 y 4 ] ] node [ id 2 ] edge [ source 2 target 1 value 5 rel \"boss\" ] ]")]
    [InlineData("g-edges.csv", "Source,Target,Type,Weight,rel\n2,1,Directed,5,boss\n")]
    [InlineData("g.json", """{"directed": true, "nodes": [{"id": 1, "x": 3, "y": 4}, {"id": 2}], "links": [{"source": 2, "target": 1, "weight": 5, "rel": "boss"}]}""")]
    [InlineData("g.graphml", """
        <graphml><graph edgedefault="directed"><node id="1"><data key="x">3</data><data key="y">4</data></node><node id="2"/>
        <edge source="2" target="1"><data key="weight">5</data><data key="rel">boss</data></edge></graph></graphml>
        """)]
    public void Any_of_Gephi_s_formats_goes_back_as_it_came(string name, string text)
    {
        Folder.Write("g-nodes.csv", "Id,x,y\n1,3,4\n2,,\n");
        GraphInput input = Read($"{(name.EndsWith("csv", StringComparison.Ordinal) ? "" : "alone/")}{name}", text);
        Assert.Empty(GraphExporter.Write(input, Clusters(input.Graph), Folder["out.gexf"]));
        string written = File.ReadAllText(Folder["out.gexf"]);
        Assert.All(["defaultedgetype=\"directed\"", "source=\"2\" target=\"1\" weight=\"5\"", "value=\"boss\"", "position x=\"3\" y=\"4\""], part => Assert.Contains(part, written));
    }

    [Theory]
    [InlineData("g.csv", "source,target,when\na,b,May\na,b,June\n", "the columns 'when' of the edges")]
    [InlineData("g.gexf", """<gexf><graph><node id="a" start="1"><color r="1"/></node></graph></gexf>""", "the times of a dynamic graph; the vertices' colour")]
    [InlineData("g.graphml", """<graphml><graph><node id="a"><graph><node id="b"/></graph></node></graph></graphml>""", "the hierarchy")]
    public void What_an_export_loses_is_named(string name, string text, string lost)
    {
        GraphInput input = Read(name, text);
        Assert.Contains(lost, Assert.Single(GraphExporter.Write(input, Clusters(input.Graph), Folder["out.graphml"])));
    }

    [Fact]
    public void Parquet_and_CSV_keep_numbers_booleans_and_display_names()
    {
        GraphInput input = ReadTable(["a", "b", "c"], "id;area;open;land\na;1,5;TRUE;NA\nb;NA;FALSE;NO\nc;2,25;NA;NO\n");
        GraphExporter.Write(input, Clusters(input.Graph), Folder["out.csv"]);
        GraphExporter.Write(input, Clusters(input.Graph), Folder["out.parquet"]);
        Assert.Equal(["\"a\",0,0.5,,1.5,true,\"NA\"", "\"b\",1,0.5,,,false,\"NO\""], File.ReadAllLines(Folder["out.csv"])[1..3]);
        Assert.Equal("a:True b:False", Groups(GraphReader.ReadGrouping(Folder["out.parquet"], new() { TruthColumn = "open" })));

        GraphInput named = ReadCase("names-file-taken-as-truth/terms_network.txt");
        GraphExporter.Write(named, Clusters(named.Graph), Folder["named.csv"]);
        Assert.EndsWith("\"term a\"", File.ReadAllLines(Folder["named.csv"])[1]);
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
