using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

public sealed class ToolFormatTests : ReadingTest
{
    [Theory]
    [InlineData("""{"nodes": [{"id": "a", "kind": "tea"}, {"id": "b", "kind": NaN}, {"id": "c", "kind": "tea"}], "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "weight": 2}]}""")]
    [InlineData("""{"nodes": [{"name": "a", "kind": "tea"}, {"name": "b"}, {"name": "c", "kind": "tea"}], "links": [{"source": 0, "target": 1, "value": 1}, {"source": 1, "target": 2, "value": 2}]}""")]
    [InlineData("""{"options": {}, "nodes": [{"key": "a", "attributes": {"kind": "tea"}}, {"key": "b"}, {"key": "c", "attributes": {"kind": "tea"}}], "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "attributes": {"weight": 2}}]}""")]
    [InlineData("""{"elements": [{"data": {"id": "7", "SUID": 7, "name": "a", "kind": "tea"}}, {"data": {"id": "8", "name": "b"}}, {"data": {"id": "9", "name": "c", "kind": "tea"}}, {"data": {"source": "7", "target": "8"}}, {"data": {"source": "8", "target": "9", "weight": 2}}]}""")]
    public void Each_dialect_of_graph_JSON_is_read_as_a_file_and_in_a_folder(string text) =>
        Assert.All([Read("set/net.json", text), GraphReader.Read(Folder["set"])], input =>
            Assert.Equal(("a-b b-c:2", "kind=tea", ""), (Edges(input.Graph), Features(input.Graph, "a"), Features(input.Graph, "b"))));

    [Fact]
    public void Cytoscape_s_own_JSON_is_read()
    {
        AttributedGraph graph = GraphReader.Read(Locations.Shared("applied/files/galFiltered.json")).Graph;
        Assert.Equal((331, 361), (graph.VertexCount, graph.EdgeCount));
        Assert.Equal("GCN3", graph.DisplayNames[graph.IndexOf("YKR026C")]);
    }

    [Theory]
    [InlineData("gdf-read-as-edges/net.gdf", "GDF")]
    [InlineData("metis-dimacs-dl/g.graph", "METIS")]
    [InlineData("metis-dimacs-dl/g.col", "DIMACS")]
    [InlineData("metis-dimacs-dl/g.dl", "DL")]
    [InlineData("octave-text/g.mat", "Octave")]
    public void A_rare_format_is_refused_by_name_whatever_the_file_is_called(string name, string format)
    {
        Refused(format, () => ReadCase(name));
        Refused(format, () => GraphReader.Read(Write("g.txt", File.ReadAllBytes(Case(name)))));
    }

    [Theory]
    [InlineData("3 2 001\n2 5\n1 5 3 7\n2 7\n", "METIS")]
    [InlineData("c a path\np sp 3 2\na 1 2 5\na 2 3 7\n", "DIMACS")]
    [InlineData("[{\"source\": 1, \"target\": 2}]", "a JSON list")]
    [InlineData("/* Created by igraph */\ngraph {\n  0 -- 1;\n}\n", "Graphviz")]
    [InlineData("a 1\nb {}\nb 0\n", "multi-line adjacency list")]
    [InlineData("a b c d\nb c d\nc d\n", ".adjlist")]
    [InlineData("These notes are not a graph at all\nbut each line has words\nand so two ends\n", "is no list of edges")]
    public void What_is_not_understood_is_no_list_of_edges(string text, string cause) => Refused(cause, () => Read("g.txt", text));

    [Fact]
    public void A_first_row_of_counts_is_doubted()
    {
        const string Text = "6 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n";
        Assert.Contains("pass --header yes", Assert.Single(Read("g.txt", Text).Warnings));
        Assert.Equal(6, Read("g.txt", Text, new() { Header = true }).Counts.EdgeRecords);
    }

    [Fact]
    public void CESNA_s_features_have_their_names()
    {
        GraphInput input = ReadCase("cesna-names/7.edges");
        Assert.Equal(((12, 35L), "likes tea|school north"), (Size(input), Features(input.Graph, "100")));
        IEnumerable<string> names = Clusterer.Fit(input.Graph, new AutoOptions { K = 2, Threads = 1 }).Clusters.Select(cluster => cluster.Features[0].Feature);
        Assert.Equal(["school north", "school south"], names.Order());
    }

    [Theory]
    [InlineData("edge-list-features-by-column/colwise.mat", false)]
    [InlineData("edge-list-features-by-column/plain.h5", false)]
    [InlineData("npz-edge-weight/g.npz", true)]
    public void A_list_of_edges_tells_which_side_of_the_features_are_the_vertices(string name, bool weighted)
    {
        GraphInput input = ReadCase(name);
        Assert.Equal(((10, 10L), 30, weighted), (Size(input), input.Graph.Views.Single().Features.Count, input.Graph.IsWeighted));
    }

    [Fact]
    public void An_array_of_weights_can_be_named_or_ignored()
    {
        const string Name = "npz-edge-weight/g.npz";
        Assert.NotEqual(Edges(ReadCase(Name).Graph), Edges(ReadCase(Name, options: new() { WeightColumn = "y" }).Graph));
        Assert.False(ReadCase(Name, options: new() { IgnoreWeights = true }).Graph.IsWeighted);
        Refused("one weight for each of the 10 edges", () => ReadCase(Name, options: new() { WeightColumn = "x" }));
    }

    [Fact]
    public void Byte_order_does_not_matter()
    {
        GraphInput big = ReadCase("mat73-big-endian/big.mat");
        Assert.Equal(Everything(ReadCase("mat73-big-endian/little.mat").Graph), Everything(big.Graph));
        Assert.Empty(big.Warnings);
    }

    [Theory]
    [InlineData("ogbl_collab", true)]
    [InlineData("ogbn_proteins", false)]
    public void OGB_s_side_files_are_no_graphs(string name, bool weighted)
    {
        GraphInput input = ReadCase($"ogb-side-files/{name}");
        Assert.Equal(((10, 10L), weighted), (Size(input), input.Graph.IsWeighted));
    }

    [Fact]
    public void A_folder_of_Parquet_parts_is_one_table()
    {
        GraphInput byYear = ReadCase("parquet-folder/by-year.parquet"), twice = ReadCase("parquet-folder/spark.parquet");
        Assert.Equal(Edges(ReadCase("pandas-index-as-feature/edges.parquet").Graph), Edges(byYear.Graph));
        Assert.Equal(((40, 120L), 240L), (Size(byYear), twice.Counts.EdgeRecords));
        Assert.Contains(":202", Edges(ReadCase("parquet-folder/by-year.parquet", options: new() { WeightColumn = "yr" }).Graph));

        Write("set/edges.parquet/part-0.parquet", File.ReadAllBytes(Case("pandas-index-as-feature/edges.parquet")));
        Write("set/nodes.parquet/part-0.parquet", File.ReadAllBytes(Case("pandas-index-as-feature/people.parquet")));
        Assert.Equal("kind", Views(GraphReader.Read(Folder["set"]).Graph));
        Write("set/edges.parquet/part-1.parquet", File.ReadAllBytes(Case("pandas-index-as-feature/people.parquet")));
        Refused("have different columns", () => GraphReader.Read(Folder["set"]));
    }

    [Fact]
    public void The_index_of_a_frame_is_its_ids_or_nothing()
    {
        AttributedGraph ranged = ReadCase("pandas-range-index/edges.csv", "people.parquet").Graph;
        Assert.Equal((40, "age|kind"), (ranged.VertexCount, Views(ranged)));
        Assert.Equal(0, GraphShape.Of(ranged).FeaturelessVertices);
        Assert.Equal("kind", Views(ReadCase("pandas-index-as-feature/edges.parquet", "people.parquet").Graph));
    }

    [Fact]
    public void Binary_ids_are_hexadecimal()
    {
        AttributedGraph graph = ReadCase("parquet-binary-ids/edges.parquet").Graph;
        Assert.Equal(256, graph.VertexCount);
        Assert.All(graph.Vertices, id => Assert.Matches("^([0-9a-f]{2})+$", id));
    }

    [Fact]
    public void A_vector_of_whole_numbers_has_a_feature_for_each_place() =>
        Assert.Equal(["x 0", "x 1", "x 2", "x 3", "x 4"], ReadCase("parquet-vectors-and-maps/edges.parquet", "intvec.parquet").Columns.Skip(1).Select(column => column.Name));

    [Theory]
    [InlineData("map.parquet", "words")]
    [InlineData("sparkvec.parquet", "features")]
    public void A_map_is_refused_until_it_is_dropped(string file, string column)
    {
        const string Name = "parquet-vectors-and-maps/edges.parquet";
        Refused($"--drop-column '{column}'", () => ReadCase(Name, file));
        Assert.Empty(ReadCase(Name, file, new() { DropColumns = [column] }).Graph.Views);
    }

    [Theory]
    [InlineData("bool", "data pages of version 2")]
    [InlineData("list", "data pages of version 2")]
    [InlineData("date", "delta or split encoding")]
    [InlineData("decimal", "delta or split encoding")]
    public void Pages_that_cannot_be_read_are_not_called_damaged(string file, string cause) =>
        Refused(cause, () => ReadCase("parquet-v2-pages/edges.parquet", $"{file}.parquet"));
}
