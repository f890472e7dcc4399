namespace Gccfp.IO.Tests.Reading;

public sealed class DerivedColumnTests : ReadingTest
{
    private static readonly string[] Ids = [.. Enumerable.Range(0, 30).Select(vertex => $"v{vertex}")];

    [Theory]
    [InlineData("Degree")]
    [InlineData("In-Degree")]
    [InlineData("weighted degree")]
    [InlineData("betweenesscentrality")]
    [InlineData("Betweenness Centrality")]
    [InlineData("closeness")]
    [InlineData("pageranks")]
    [InlineData("ClusteringCoefficient")]
    [InlineData("NeighborhoodConnectivity")]
    [InlineData("Reciprocated Vertex Pair Ratio")]
    [InlineData("Modularity Class")]
    [InlineData("leiden_0.5")]
    [InlineData("RNA_snn_res.0.8")]
    public void A_statistic_or_a_clustering_is_left_out_with_a_note_unless_it_is_named(string name)
    {
        string table = Table($"{name},kind", vertex => $"{(vertex % 17) + 20},{vertex % 2}x");
        GraphInput input = ReadTable(Ids, table);
        Assert.Equal("kind", Views(input.Graph));
        Assert.Contains(input.Notes, note => note.Contains($"'{name}' left out"));
        Assert.Equal(name.ToLowerInvariant(), Views(ReadTable(Ids, table, new() { Columns = [name] }).Graph));
        Assert.Equal(2, ReadTable(Ids, table, new() { ColumnTypes = new Dictionary<string, ColumnType> { [name] = ColumnType.Number } }).Graph.Views.Count);
    }

    [Fact]
    public void Without_edges_a_statistic_is_all_that_is_known_of_the_graph() =>
        Assert.Equal("pagerank", Views(Read("nodes.csv", Table("pagerank", vertex => $"0.{vertex + 10}")).Graph));

    [Fact]
    public void A_degree_of_few_values_is_left_out_only_if_it_is_the_graph_s()
    {
        Assert.Equal("degree", Views(ReadTable(Ids, Table("degree", vertex => vertex % 3 == 0 ? "PhD" : "BSc")).Graph));
        Assert.Equal("degree", Views(ReadTable(Ids, Table("degree", vertex => $"{1 + (vertex % 3)}")).Graph));
        Assert.Equal("", Views(ReadTable(Ids, Table("degree", vertex => vertex is 0 or 29 ? "1" : "2")).Graph));
    }

    [Fact]
    public void An_everyday_word_is_a_statistic_only_beside_others()
    {
        Assert.Equal("stress", Views(ReadTable(Ids, Table("stress", vertex => $"{vertex}.5")).Graph));
        Assert.Equal("", Views(ReadTable(Ids, Table("Stress,Radiality", vertex => $"{vertex}.5,0.{vertex}")).Graph));
    }

    [Fact]
    public void A_word_of_a_bag_of_words_stays()
    {
        string words = string.Join(',', Enumerable.Range(0, 70).Select(word => word == 0 ? "closeness" : word == 1 ? "leiden" : $"w{word}"));
        string table = Table(words, vertex => string.Join(',', Enumerable.Range(0, 70).Select(word => word % 30 == vertex ? 1 : 0)));
        Assert.Equal(70, ReadTable(Ids, table).Graph.Views[0].Features.Count);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("gexf")]
    public void Our_own_export_gives_the_features_that_it_was_made_from(string extension)
    {
        GraphInput input = ReadTable(Ids, Table("kind,side", vertex => $"{vertex % 2}x,{vertex / 15}"), new() { TruthColumn = "side" });
        var clusters = new Assignment(3, input.Graph.Vertices, [.. Ids.Select((_, vertex) => vertex % 3)], [.. Ids.Select((_, vertex) => vertex / 30f)], []);
        GraphExporter.Write(input, clusters, Folder[$"out.{extension}"], new() { ClusterNames = ["p", "q", "r"] });
        Assert.Equal("kind|side", Views(GraphReader.Read(Folder[$"out.{extension}"]).Graph));
    }

    [Theory]
    [InlineData("cluster,strength", "kind")]
    [InlineData("town,wealth", "k4|kind|town|wealth")]
    public void A_column_for_a_level_is_left_out_only_of_our_own_export(string first, string views) =>
        Assert.Equal(views, Views(ReadTable(Ids, Table($"{first},k4,kind", vertex => $"{vertex % 3},0.{vertex % 7 + 1},{vertex % 4},{vertex % 2}x")).Graph));

    [Fact]
    public void Web_addresses_and_empty_lists_give_no_features()
    {
        string table = Table("picture,tags", vertex => $"https://example.org/{vertex % 2}.png,{(vertex % 3 == 0 ? "[]" : $"['t{vertex % 3}']")}");
        AttributedGraph graph = ReadTable(Ids, table).Graph;
        Assert.Equal(("tags", ""), (Views(graph), Features(graph, "v0")));
    }

    private static string Table(string header, Func<int, string> cells) => $"id,{header}\n" + string.Concat(Ids.Select((id, vertex) => $"{id},{cells(vertex)}\n"));
}
