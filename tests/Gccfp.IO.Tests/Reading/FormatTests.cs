using Gccfp.IO.Reading;

namespace Gccfp.IO.Tests.Reading;

public sealed class FormatTests : ReadingTest
{
    public static TheoryData<string> GraphFiles => [.. Samples.Graphs.Keys];

    [Theory]
    [MemberData(nameof(GraphFiles))]
    public void A_graph_file_is_known_by_its_content_as_graph_features_and_truth(string name)
    {
        string[] expected = ["a-b b-c:2", "kind", "a: kind=tea", "b: kind=cake", "c: kind=tea"];
        string nameless = Write("data.txt", Gzip(Utf8(Samples.Graphs[name])));
        Assert.Equal(expected, Everything(Read(name, Samples.Graphs[name]).Graph));
        Assert.Equal(expected, Everything(GraphReader.Read(nameless).Graph));
        Assert.Equal(expected, Everything(Read("other.csv", "a,b,1\nb,c,2\n", new() { Features = [new(nameless)] }).Graph));
        Assert.Equal("a:tea b:cake c:tea", Groups(GraphReader.ReadGrouping(nameless, new() { TruthColumn = "kind" })));
        Assert.Null(GraphReader.Read(nameless).Truth);
    }

    [Theory]
    [InlineData("csr.npz", 0)]
    [InlineData("dense.npz", 0)]
    [InlineData("plain.mat", 1)]
    [InlineData("packed.mat", 1)]
    [InlineData("hdf5.mat", 1)]
    public void Arrays_give_the_graph_its_features_and_its_labels(string name, int first)
    {
        GraphInput input = GraphReader.Read(Write("data", File.ReadAllBytes(Fixture(name))));
        (int a, int b, int c, int d) = (first, first + 1, first + 2, first + 3);
        Assert.Equal([$"{a}-{b} {b}-{c}:2 {c}-{d}:3", "features", $"{a}: 0|19", $"{b}: 1|19", $"{c}: 19|2", $"{d}: 19|3"], Everything(input.Graph));
        Assert.Equal($"{a}:0 {b}:0 {c}:1 {d}:1", Groups(input.Truth));
    }

    [Theory]
    [InlineData("coo.npz", "")]
    [InlineData("adjacency.npy", "")]
    [InlineData("book.xlsx", "kind")]
    [InlineData("ties.parquet", "")]
    public void Other_binary_files_give_the_graph(string name, string views)
    {
        AttributedGraph graph = GraphReader.Read(Write("data", File.ReadAllBytes(Fixture(name)))).Graph;
        Assert.Equal(("0-1 1-2:2 2-3:3", views), (Edges(graph), Views(graph)));
    }

    [Fact]
    public void An_npz_gives_text_and_passes_over_pickles()
    {
        using NpzArchive dense = NpzArchive.Open(Fixture("dense.npz")), sparse = NpzArchive.Open(Fixture("csr.npz"));
        Assert.Equal(["naïve"], dense.Read("note").ToStrings());
        Assert.Null(sparse.Read("metadata"));
    }

    [Theory]
    [InlineData("g.mtx", "1-2 2-3:2")]
    [InlineData("array.mtx", "1-2 2-3:2")]
    [InlineData("g.paj", "1-2 2-3:2")]
    [InlineData("g.sif", "b-old mill c-old mill")]
    public void Text_formats_give_their_edges(string name, string edges) => Assert.Equal(edges, Edges(Read(name, Samples.Others[name]).Graph));

    [Theory]
    [InlineData("g.paj", "1", "size=0.5", "1:1 2:1 3:2")]
    [InlineData("g.content", "b", "column 2", "a:x b:y")]
    [InlineData("out1.txt", "0", "3", "0:3 1:4")]
    public void A_format_s_own_labels_are_truth_and_no_feature(string name, string id, string features, string truth)
    {
        GraphInput input = Read(name, Samples.Others[name]);
        Assert.Equal(features, Features(input.Graph, id));
        Assert.Single(input.Graph.Views);
        Assert.Equal(truth, Groups(input.Truth));
    }

    [Theory]
    [InlineData("P1 P2", "P1")]
    [InlineData("a b", "a")]
    [InlineData("A1 b2", "A1")]
    public void Annotations_join_by_the_names_that_the_graph_uses_and_skip_negated_ones(string edge, string annotated)
    {
        AttributedGraph graph = Read("net.txt", edge, new() { Features = [new(Folder.Write("go", Samples.Others["g.gaf"]))] }).Graph;
        Assert.Equal((2, "function", "GO:1"), (graph.VertexCount, Views(graph), Features(graph, annotated)));
    }

    [Theory]
    [InlineData("t.tsv", "vertex\tcluster\tweight\na\tx\t0.5\na\ty\t0.5\nb\tx\t1\n", "a:x a:y b:x")]
    [InlineData("t.csv", "membership,name\n0,a\n1,b\n", "a:0 b:1")]
    [InlineData("t.txt", "# node module flow\na 1 0.5\nb 1 0.3\nc 2 0.3\nd 2 0.3\n", "a:1 b:1 c:2 d:2")]
    [InlineData("t.txt", "a\tb\tc\nd\te\n", "a:0 b:0 c:0 d:1 e:1")]
    [InlineData("t.txt", "5\n5\n7\n", "0:5 1:5 2:7")]
    [InlineData("t.circles", "c0\ta\tb\nc1\tb\n", "a:c0 b:c0 b:c1")]
    [InlineData("t.clu", "*Vertices 2\n4\n6\n", "1:4 2:6")]
    [InlineData("t.gmt", "S\tna\ta\tb\n", "a:S b:S")]
    public void Groupings_of_other_tools_are_read(string name, string text, string groups) => Assert.Equal(groups, Groups(GraphReader.ReadGrouping(Folder.Write(name, text))));

    [Theory]
    [InlineData("X", "X-Y Y-Z", "Z")]
    [InlineData("X", "1-2 2-3", "X")]
    [InlineData("-", "1-2 2-3", "Z")]
    public void BioGRID_goes_by_symbols_only_if_each_names_one_gene(string first, string edges, string last) => Assert.Equal(edges, Edges(Read("net.txt", $"""
        #BioGRID Interaction ID,BioGRID ID Interactor A,BioGRID ID Interactor B,Official Symbol Interactor A,Official Symbol Interactor B,Score
        90,1,2,{first},Y,-
        91,2,3,Y,{last},-4
        """.Replace(',', '\t')).Graph));

    [Fact]
    public void Companions_are_found_from_the_folder_and_from_either_file()
    {
        string[] files = [Folder.Write("set/town [Edges].csv", "Source,Target\na,b\n"), Folder.Write("set/townNodes.csv", "Id,kind\na,tea\nb,tea\nc,cake\nd,cake\ne,cake\n")];
        Assert.All([Folder["set"], .. files], path => Assert.Equal(["a-b", "kind", "a: kind=tea"], Everything(GraphReader.Read(path).Graph).Take(3)));
        Assert.Equal(5, GraphReader.Read(files[0]).Graph.VertexCount);
        Folder.Write("set/port-edges.csv", "x,y\n");
        Refused("several graphs", () => GraphReader.Read(Folder["set"]));
    }

    [Fact]
    public void A_companion_of_labels_is_truth_and_no_feature()
    {
        Folder.Write("town_node_labels.csv", "id,side\na,x\nb,x\nc,y\n");
        GraphInput input = Read("town_edges.csv", "a,b\nb,c\n");
        Assert.Equal(("", "a:x b:x c:y"), (Views(input.Graph), Groups(input.Truth)));
    }

    [Fact]
    public void The_graphs_of_an_OGB_folder_stand_side_by_side()
    {
        foreach ((string name, string text) in (ReadOnlySpan<(string, string)>)[("edge", "0,1\n0,2\n"), ("num-node-list", "2\n3\n"), ("num-edge-list", "1\n1\n"), ("node-feat", "6\n6\n7\n7\n6\n"), ("node-label", "0\n0\n1\nnan\n1\n")])
        {
            Write($"set/raw/{name}.csv.gz", Gzip(Utf8(text)));
        }

        GraphInput input = GraphReader.Read(Folder["set"]);
        Assert.Equal(("0-1 2-4", "column 1=7", "0:0 1:0 2:1 4:1"), (Edges(input.Graph), Features(input.Graph, "3"), Groups(input.Truth)));
    }
}
