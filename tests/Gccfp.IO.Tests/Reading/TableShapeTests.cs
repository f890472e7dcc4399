namespace Gccfp.IO.Tests.Reading;

public sealed class TableShapeTests : ReadingTest
{
    private const string Ring = "a-b a-d:2 b-c c-d";

    [Theory]
    [InlineData("matrix-with-header-only/adj.csv", "n0")]
    [InlineData("r-matrix-mangled-names/adj.csv", "AC0-1")]
    [InlineData("r-matrix-short-header/cooc.txt", "n0")]
    [InlineData("pandas-default-columns-lose-edge/e.csv", "0")]
    [InlineData("savetxt-float-ids/edge_index.csv", "0")]
    [InlineData("cytoscape-edge-table/edge.csv", "n0")]
    [InlineData("neo4j-exports/apoc.csv", "0")]
    [InlineData("neo4j-exports/bloom.csv", "0")]
    [InlineData("node-link-json/net.json", "n0")]
    [InlineData("node-link-json/net.cyjs", "n0")]
    public void The_same_graph_is_found_in_each_tool_s_file(string name, string firstId)
    {
        GraphInput input = ReadCase(name);
        Assert.Equal(((12, 35L), firstId), (Size(input), input.Graph.Vertices[0]));
        Assert.Empty(input.Warnings);
    }

    [Theory]
    [InlineData("a,b,c,d\n0,1,0,2\n1,0,1,0\n0,1,0,1\n2,0,1,0\n", Ring)]
    [InlineData("a,b,c,d\n0,1,0,2\n0,0,1,0\n0,0,0,1\n0,0,0,0\n", Ring)]
    [InlineData("a b c d\na 0 1 0 2\nb 1 0 1 0\nc 0 1 0 1\nd 2 0 1 0\n", Ring)]
    [InlineData("a,0,1,0,2\nb,1,0,1,0\nc,0,1,0,1\nd,2,0,1,0\n", Ring)]
    [InlineData(",a,b,c,d\n0,0,1,0,2\n1,1,0,1,0\n2,0,1,0,1\n3,2,0,1,0\n", Ring)]
    [InlineData(",V1,V2,V3,V4\na,0,1,0,2\nb,1,0,1,0\nc,0,1,0,1\nd,2,0,1,0\n", Ring)]
    [InlineData(",d,b,c,a\na,2,1,0,0\nb,0,0,1,1\nc,1,1,0,0\nd,0,0,1,2\n", Ring)]
    [InlineData(",X7,X8,X9,X10\n7,0,1,0,0\n8,0,0,1,0\n9,0,0,0,1\n10,0,0,0,0\n", "10-9 7-8 8-9")]
    [InlineData("0,1,2,3\n0,1,0,2\n1,0,1,0\n0,1,0,1\n2,0,1,0\n", "0-1 0-3:2 1-2 2-3")]
    [InlineData("node1,node2,node3,node4\n0,1,0,0\n1,0,0,0\n0,0,0,1\n0,0,1,0\n", "node1-node2 node3-node4")]
    [InlineData("1 .5 0 .25\n.5 1 0 0\n0 0 1 0\n.25 0 0 1\n", "0-1:0.5 0-3:0.25")]
    [InlineData("a,b,c,d\n,1,,2\n1,,1,\n,1,,1\n2,,1,\n", Ring)]
    [InlineData(",0,1,2,3,4\n0,0,1,2,3,4\n1,1,2,3,4,0\n", "0-1 0-4 1-2 2-3 3-4")]
    [InlineData("0,1,2,3,4\n1,1,2,3,4\n0,2,3,4,0\n", "0-1 0-4 1-2 2-3 3-4")]
    [InlineData("a,b,c,d\n#N/A,1,0,2\n1.0,0,1,0\n0,1,0,1\n2e0,0,1,0\n", Ring)]
    [InlineData("_END,_start,team,_id\n,,x,a\n,,y,b\nb,a,,\n", "a-b")]
    [InlineData("source,target,weight\n1,2,3\n2,3,1\n3,1,2\n", "1-2:3 1-3:2 2-3")]
    [InlineData("0,1\nn1,n2\nn2,n3\nn3,n4\n", "n1-n2 n2-n3 n3-n4")]
    [InlineData(",0,1,2\n0,a,b,2\n1,b,c,3\n2,c,d,1\n3,d,e,1\n", "a-b:2 b-c:3 c-d d-e")]
    public void A_matrix_is_known_whatever_became_of_its_names(string text, string edges) => Assert.Equal(edges, Edges(Read("g.csv", text).Graph));

    [Fact]
    public void A_table_of_features_that_happens_to_be_square_is_no_graph() =>
        Assert.Equal((4, 0), Size(Read("t.csv", "id,tea,jam,egg,ham\na,1,5,0,2\nb,7,1,1,0\nc,0,3,1,1\nd,2,0,4,1\n")));

    [Fact]
    public void A_matrix_that_is_no_graph_is_no_list_of_edges_either()
    {
        const string Measurements = "savetxt-float-ids/x.txt";
        string cut = string.Join('\n', File.ReadLines(Case("matrix-with-header-only/adj.csv")).SkipLast(1));
        Refused("no adjacency matrix", () => Read("g.csv", cut));
        Refused("pass --features-form matrix", () => ReadCase(Measurements));
        Assert.Equal((12, 0), Size(ReadCase(Measurements, options: new() { FeaturesForm = FeaturesForm.Matrix })));
    }

    [Fact]
    public void A_table_may_have_a_column_for_each_vertex()
    {
        GraphInput input = ReadCase("genes-by-cells-table/links.csv", "counts.csv");
        Assert.Equal((12, 20), (input.Graph.VertexCount, input.Graph.Views.Single().Features.Count));
        Assert.StartsWith("gene0:2|gene1:3|", Features(input.Graph, "n1"));
        Assert.Equal("gene0:4", Features(Read("new.csv", ",p,q\ngene0,4,0\ngene1,0,1\n", new() { Preparation = input.Preparation }).Graph, "p"));
        Assert.Equal("g1|g2", Features(ReadTable(["a", "b", "c"], "a\tb\tc\ng1\t1\t0\t0\ng2\t1\t0\t1\n").Graph, "a"));
        AttributedGraph described = ReadTable(["a", "b", "c"], ",gene,about,a,b,c\n0,g1,new,1,0,0\n1,g2,old,1,0,1\n").Graph;
        Assert.Equal((3, "g1|g2"), (described.VertexCount, Features(described, "a")));
        Assert.Equal(["a", "b"], Read("t.csv", "gene,a,b\ng1,1,0\ng2,0,1\n", new() { FeaturesForm = FeaturesForm.Transposed }).Graph.Vertices);
    }

    [Fact]
    public void Merged_cells_all_have_the_range_s_value()
    {
        AttributedGraph people = ReadCase("xlsx-merged-cells/edges.csv", "people.xlsx").Graph;
        GraphInput counts = ReadCase("xlsx-merged-cells/counts.xlsx");
        Assert.Equal("NNSS", string.Concat(people.Vertices.Select(id => Features(people, id)[^1])));
        Assert.Equal((6, "a-b a-c b-c b-d c-d"), (counts.Counts.EdgeRecords, Edges(counts.Graph)));
    }

    [Theory]
    [InlineData("time-first-contact-list/contacts.dat")]
    [InlineData("layer-first-edge-list/multi.edges")]
    public void A_time_or_a_layer_before_the_ends_is_neither_an_end_nor_the_weight(string name)
    {
        GraphInput guessed = ReadCase(name), told = ReadCase(name, options: new() { SourceColumn = "2", TargetColumn = "3" });
        Assert.Equal((12, 35), Size(guessed));
        Assert.Contains("--source-column 2 --target-column 3", Assert.Single(guessed.Warnings));
        Assert.Equal(Edges(guessed.Graph), Edges(told.Graph));
        Assert.Empty(told.Warnings);
        Assert.Equal(Edges(Read("pairs.txt", string.Join('\n', File.ReadLines(Case(name)).Select(line => string.Join(' ', line.Split()[1..3])))).Graph), Edges(told.Graph));
    }

    [Theory]
    [InlineData("{0} {1} {2}\n")]
    [InlineData("{1} {0} {2} {0}\n")]
    public void An_edge_in_two_unnamed_layers_counts_once(string row)
    {
        IEnumerable<string> rows = from layer in Enumerable.Range(1, 2) from vertex in Enumerable.Range(10, 20) select string.Format(null, row, layer, vertex, vertex + 1);
        GraphInput input = Read("g.txt", string.Concat(rows));
        Assert.Equal(((21, 20L), false), (Size(input), input.Graph.IsWeighted));
    }

    [Fact]
    public void Times_in_the_range_of_the_ids_are_doubted()
    {
        string rows = string.Concat(Enumerable.Range(0, 30).Select(row => $"{row / 3} {row % 10} {(row + 1 + (row / 10)) % 10}\n"));
        Assert.Contains(Read("g.txt", rows).Warnings, warning => warning.Contains("pass --source-column 2 --target-column 3"));
    }

    [Fact]
    public void A_time_after_the_ends_is_doubted_with_an_option_that_works()
    {
        const string Name = "relative-time-as-weight/contacts.dat";
        Assert.Contains("pass --weights time", Assert.Single(ReadCase(Name).Warnings));
        GraphInput told = ReadCase(Name, options: new() { Weights = WeightKind.Time });
        Assert.Equal(Edges(ReadCase("time-first-contact-list/contacts.dat").Graph), Edges(told.Graph));
        Assert.Empty(told.Warnings);
    }

    [Theory]
    [InlineData("time,i,j\n20,a,b\n40,b,c\n60,a,b\n", "a-b:2 b-c")]
    [InlineData("layer,u,v,weight\n1,a,b,2\n2,b,c,3\n", "a-b:2 b-c:3")]
    [InlineData("a b 1700000000.25\nb c 1700000003.5\n", "a-b b-c")]
    public void A_time_or_a_layer_is_known_by_its_name_or_size(string text, string edges) => Assert.Equal(edges, Edges(Read("g.csv", text).Graph));

    [Theory]
    [InlineData("community.dat")]
    [InlineData("lists.csv")]
    [InlineData("rows.csv")]
    public void A_cell_may_list_several_true_groups(string name)
    {
        Grouping Load(string file) => GraphReader.ReadGrouping(Case($"overlapping-truth-in-one-cell/{file}"));
        TruthScores scores = Scorer.AgainstTruth(Load("found.csv"), Load(name));
        Assert.Equal(0.719, (double)scores.OverlappingNmi, 0.001);
        Assert.Equal(0.913, (double)scores.F1, 0.001);
    }

    [Theory]
    [InlineData("id,group\na,\"['x', 'y']\"\nb,['x']\nc,[]\n", "a:x a:y b:x")]
    [InlineData("id,group\na,x|y\nb,x\n", "a:x a:y b:x")]
    [InlineData("a 1\nb 1 2\nc 2\nd 2\n", "a:1 b:1 b:2 c:2 d:2")]
    [InlineData("id,group\na,New York\nb,York\nc,\"Rome, Italy\"\n", "a:New York b:York c:Rome, Italy")]
    public void A_list_of_groups_is_told_from_a_long_name(string text, string groups) => Assert.Equal(groups, Groups(GraphReader.ReadGrouping(Folder.Write("t.csv", text))));
}
