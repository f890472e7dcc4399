namespace Gccfp.IO.Tests.Reading;

public sealed class IdentityTests : ReadingTest
{
    [Theory]
    [InlineData("g.graphml")]
    [InlineData("g.gml")]
    public void The_name_that_igraph_writes_is_the_vertex(string file)
    {
        AttributedGraph graph = ReadCase($"igraph-names/{file}", "people.csv").Graph;
        Assert.Equal(12, graph.VertexCount);
        Assert.All(Enumerable.Range(1, 12), id => Assert.Equal(id <= 6 ? "dept=a" : "dept=b", Features(graph, $"{id}")));
        Assert.Null(graph.DisplayNames);
    }

    [Fact]
    public void The_name_that_Cytoscape_writes_is_the_vertex_unless_an_option_keeps_the_id()
    {
        Assert.Equal("G0", ReadCase("igraph-names/cytoscape.graphml").Graph.Vertices[0]);
        AttributedGraph numbered = ReadCase("igraph-names/cytoscape.graphml", options: new() { IdColumn = "id" }).Graph;
        Assert.Equal(("101", "G0"), (numbered.Vertices[0], numbered.DisplayNames[0]));
    }

    [Theory]
    [InlineData("g.gexf", """<gexf><graph><node id="1" label="Ann"/><node id="2" label="Ann"/><node id="3" label="Bo"/></graph></gexf>""")]
    [InlineData("g.gml", """graph [ node [ id 1 label "Ann" ] node [ id 2 label "Ann" ] node [ id 3 label "Bo" ] ]""")]
    [InlineData("g.net", "*Vertices 3\n1 Ann\n2 Ann\n3 Bo\n*Edges\n1 2\n")]
    [InlineData("g.json", """{"nodes": [{"id": 1, "name": "Ann"}, {"id": 2, "name": "Ann"}, {"id": 3, "name": "Bo"}], "links": []}""")]
    [InlineData("nodes.csv", "Id,Label\n1,Ann\n2,Ann\n3,Bo\n")]
    [InlineData("nodes.csv", "id,age,Full name\n1,30,Ann\n2,41,Ann\n3,52,Bo\n")]
    public void A_label_that_is_not_the_id_is_a_display_name_even_when_it_repeats(string name, string text)
    {
        AttributedGraph graph = Read(name, text).Graph;
        Assert.Equal(["1", "2", "3"], graph.Vertices);
        Assert.Equal(["Ann", "Ann", "Bo"], graph.DisplayNames);
    }

    [Fact]
    public void Classes_and_dropped_columns_are_no_display_names()
    {
        string[] ids = ["a", "b", "c", "d", "e", "f"];
        Assert.Null(ReadTable(ids, "id,label\na,x\nb,x\nc,x\nd,y\ne,y\nf,y\n").Graph.DisplayNames);
        Assert.Null(ReadTable(ids, "id,name,kind\na,Ann,x\nb,Bo,y\n", new() { DropColumns = ["name"] }).Graph.DisplayNames);
    }

    [Fact]
    public void A_file_of_names_is_neither_truth_nor_features()
    {
        GraphInput found = ReadCase("names-file-taken-as-truth/terms_network.txt");
        GraphInput given = Read("g.txt", "1 2\n2 3\n", new() { Features = [new(Folder.Write("names.txt", "1\told mill\n2\tnew mill\n3\tthe pier\n"))] });
        Assert.Equal((12, 35), Size(found));
        Assert.Null(found.Truth);
        Assert.Equal("term a", found.Graph.DisplayNames[0]);
        Assert.NotNull(ReadCase("names-file-taken-as-truth/terms_network.txt", options: new() { TruthColumn = "label" }).Truth);
        Assert.Equal(["old mill", "new mill", "the pier"], given.Graph.DisplayNames);
        Assert.Empty(given.Graph.Views);
        Assert.Empty(given.Warnings);
    }

    [Fact]
    public void Display_names_reach_the_result_folder()
    {
        GraphInput input = ReadCase("names-file-taken-as-truth/terms_network.txt");
        ResultFolder.Write(new ClusterResult(Clusterer.Fit(input.Graph, new AutoOptions { K = 2, Threads = 1 }), input, report: false), Folder["out"]);
        string[] rows = File.ReadAllLines(Folder["out/clusters.tsv"]);
        Assert.Equal("vertex\tcluster\tstrength\tname", rows[0]);
        Assert.EndsWith("\tterm a", rows[1]);
        Assert.All(ResultFolder.Read(Folder["out"]).ClusterNames, name => Assert.Contains("term ", name));
        Assert.Equal(12, GraphReader.ReadGrouping(Folder["out"]).Memberships.Count);
    }

    [Fact]
    public void Whole_numbers_written_as_reals_are_those_numbers()
    {
        GraphInput input = ReadCase("savetxt-float-ids/edges.txt", "x.txt");
        Assert.Equal(Edges(ReadCase("savetxt-float-ids/edge_index.csv").Graph), Edges(input.Graph));
        Assert.Equal((12, 35), Size(input));
        Assert.Contains("column 1 high:2.38", Features(input.Graph, "1"));

        GraphInput framed = Read("g.csv", "source,target\n1.0,2\n2.0,3\n", new() { Features = [new(Folder.Write("shops.csv", "id,kind\n1.0,x\n2.0,y\n3.0,y\n"))] });
        Assert.Equal(("1-2 2-3", "kind=x"), (Edges(framed.Graph), Features(framed.Graph, "1")));
        Assert.Equal("1.0-1.1", Edges(Read("versions.csv", "1.0,1.1\n").Graph));
    }

    [Theory]
    [InlineData("gaf-synonym-theft/string_interactions.tsv", "HTT", "GO:0000001")]
    [InlineData("gaf-synonym-theft/string_interactions.tsv", "HAP1", "GO:0000002")]
    [InlineData("gaf-no-data/string_interactions.tsv", "HTT", "")]
    [InlineData("string-api/network.tsv", "BDNF", "GO:0000003")]
    public void A_gene_has_its_own_terms_only(string network, string gene, string terms) => Assert.Equal(terms, Features(ReadCase(network, "goa.gaf").Graph, gene));

    [Fact]
    public void A_synonym_joins_only_if_it_means_one_gene()
    {
        static string Line(string symbol, string term, string synonyms) => $"DB\tP{symbol}\t{symbol}\t\t{term}\tR\tIDA\t\tF\t\t{synonyms}\tprotein\ttaxon:1\t20200101\tDB\n";
        string gaf = Folder.Write("go.gaf", Line("A", "GO:1", "YAL1|OLD") + Line("B", "GO:2", "OLD") + Line("C", "GO:3", "YAL2"));
        AttributedGraph graph = Read("g.txt", "YAL1 OLD\nOLD YAL2\n", new() { Features = [new(gaf)] }).Graph;
        Assert.Equal(["GO:1", "", "GO:3"], ((string[])["YAL1", "OLD", "YAL2"]).Select(gene => Features(graph, gene)));
    }
}
