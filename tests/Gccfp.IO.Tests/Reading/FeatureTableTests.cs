using System.Globalization;

namespace Gccfp.IO.Tests.Reading;

public sealed class FeatureTableTests : ReadingTest
{
    private static readonly string[] Shops = [.. Enumerable.Range(0, 27).Select(shop => $"s{shop}")], Abc = ["a", "b", "c"];

    [Fact]
    public void A_mixed_table_becomes_a_view_for_each_useful_column()
    {
        GraphInput input = ReadTable(Shops, Mixed());
        Assert.Equal("notes|numbers|region|tags", Views(input.Graph));
        Assert.Equal(
            "notes: corner|notes: quiet|notes: w0|area 1000..1004|area 1000..1008|opened 2020-01-01..2020-01-05|opened 2020-01-01..2020-01-09|region=North|tags=cake|tags=tea",
            Features(input.Graph, "s0"));
        Assert.Equal(["Id", "Label", "country", "x", "y", "tax_id"], input.Columns.Where(column => column.Type is null).Select(column => column.Name));
        Assert.Empty(input.Warnings);
    }

    [Theory]
    [InlineData(";", "#,0.0", ",", "dd/MM/yyyy")]
    [InlineData("\t", "0.0000E+0", ".", "M/d/yyyy")]
    [InlineData(",", "#,0.0", ".", "d MMM yyyy")]
    [InlineData("|", "€0.00", ",", "dd.MM.yyyy")]
    public void Other_spellings_and_row_orders_give_the_same_features(string separator, string numbers, string mark, string dates)
    {
        string[] lines = Mixed(separator, numbers, mark, dates).Split('\n');
        string table = $"Shop report\n\n{lines[0].ToUpperInvariant()}\r\n{string.Join("\r\n", lines.Skip(1).Reverse())}\r\n";
        Assert.Equal(Everything(ReadTable(Shops, Mixed()).Graph), Everything(ReadTable(Shops, table).Graph));
    }

    [Fact]
    public void Options_select_drop_retype_and_group_columns()
    {
        GraphInput input = ReadTable(Shops, Mixed(), new()
        {
            TruthColumn = "region",
            DropColumns = ["notes", "opened"],
            ColumnTypes = new Dictionary<string, ColumnType> { ["x"] = ColumnType.Amount },
            ColumnViews = new Dictionary<string, string> { ["x"] = "place", ["area"] = "place" },
            Bins = 2,
        });
        Assert.Equal("place|tags", Views(input.Graph));
        Assert.Equal(3, input.Graph.Views[0].Features.Count);
        Assert.Contains(("s1", "South"), input.Truth.Memberships);
        Assert.Equal("tags", Views(ReadTable(Shops, Mixed(), new() { Columns = ["TAGS"] }).Graph));
        Refused("No vertex table has a column 'colour'", () => ReadTable(Shops, Mixed(), new() { TruthColumn = "colour" }));
    }

    [Theory]
    [InlineData("vertex,feature,value\na,tea,2\nb,cake,1\n")]
    [InlineData("a,tea,1\na,tea,1\nb,cake,1\n")]
    [InlineData("Count;Word;Node\n2;tea;a\n1;cake;b\n")]
    [InlineData("id,tea,cake\na,2,0\nb,0,1\nc,0,0\n")]
    [InlineData("tea cake\na 2 0\nb 0 1\nc 0 0\n")]
    public void Long_and_wide_counts_give_the_same_view(string table) => Assert.Equal(["a-b b-c", "shops", "a: tea:2", "b: cake", "c: "], Everything(ReadTable(Abc, table).Graph));

    [Theory]
    [InlineData("number,name,kind\n1,Mill,tea\n2,Pier,tea\n3,Quay,cake\n")]
    [InlineData(",kind,id\n2,tea,1\n3,tea,2\n1,cake,3\n")]
    [InlineData("id,kind,new_id\n71,tea,1\n72,tea,2\n73,cake,3\n")]
    public void The_ids_are_in_the_column_that_the_graph_knows(string table) => Assert.Contains("kind=cake", Features(ReadTable(["1", "2", "3"], table).Graph, "3"));

    [Fact]
    public void Rows_without_ids_are_the_numbered_vertices() =>
        Assert.Equal("column 1|column 4", Features(ReadTable(["1", "2", "3", "4"], "0,1,0,0\n0,0,1,0\n1,0,0,1\n0,1,1,0\n").Graph, "3"));

    [Fact]
    public void An_embedding_s_line_of_sizes_is_no_vertex() => Assert.Equal(Abc, ReadTable(Abc, "3 2\na 0.5 -1\nb 1.5 2\nc -1 0.5\n").Graph.Vertices);

    [Fact]
    public void Dense_values_keep_their_distance_and_their_side()
    {
        AttributedGraph graph = ReadTable(Abc, "id,p,q,r\na,-1.5,2.5,0.5\nb,2.5,-0.5,-1\nc,2,-2,0.5\n").Graph;
        Assert.Equal("p low:2.5|q high:2.5|r high:0.5", Features(graph, "a"));
    }

    [Fact]
    public void Empty_cells_are_missing_and_spellings_of_a_category_merge()
    {
        AttributedGraph graph = ReadTable(["a", "b", "c", "d", "e"], "id,kind,floors\na,Café,0\nb,cafe\u0301,\nc,Café,NA\nd,bar,0\ne,,1\n").Graph;
        Assert.Equal(["floors=0|kind=Café", "kind=Café", "kind=Café", "floors=0|kind=bar", "floors=1"], graph.Vertices.Select(id => Features(graph, id)));
    }

    [Theory]
    [InlineData("id,area\na,1.5\nb,inf\nc,2\n", "line 3: the value 'inf' in column 'area' is not a finite number")]
    [InlineData("vertex,feature,value\na,tea,-inf\n", "line 2: the value '-inf' is not a finite")]
    [InlineData("vertex,feature,value\na,tea,2\nTotal,,2\n", "line 3: the row needs a vertex, a feature and a value")]
    [InlineData("id,day\na,01/02/2024\nb,03/04/2024\n", "line 2: in column 'day', the date '01/02/2024' may have")]
    [InlineData("id;area\na;1,234\nb;2,500\n", "--decimal comma")]
    [InlineData("id,kind\nx1,p\nx2,p\n", "('x1', 'x2') is a vertex of the graph ('a', 'b', 'c')")]
    [InlineData("id,kind,area\na,p,1\nb,p,2\nc,q", "truncated")]
    public void A_doubtful_table_is_refused_with_its_cause(string table, string cause) => Refused(cause, () => ReadTable(Abc, table));

    [Theory]
    [InlineData("id,community\na,0\nb,0\nc,1\n", "looks like an earlier clustering")]
    [InlineData("vertex,feature\na,tea\nb,Tea.\n", "'tea' and 'Tea.' look alike")]
    [InlineData("id,kind\na,p\nb,p\nc,q\nTotal,3\n", "line 5: 1 row with no id, a total")]
    [InlineData("id,area\na,1.5\nb,2.5\nc,3.5\nd,4.5\ne,about 6\n", "line 6: 'about 6' in column 'area' is not a number")]
    public void What_may_be_a_mistake_is_warned_of(string table, string warning) => Assert.Contains(warning, Assert.Single(ReadTable(Abc, table).Warnings));

    [Theory]
    [InlineData(2, KeepVertices.Auto, 5)]
    [InlineData(9, KeepVertices.Auto, 3)]
    [InlineData(9, KeepVertices.All, 12)]
    [InlineData(2, KeepVertices.Graph, 3)]
    public void Ids_without_edges_are_vertices_unless_they_are_most_of_the_table(int extra, KeepVertices keep, int vertices)
    {
        GraphInput input = ReadTable(Abc, "vertex,feature\n" + string.Concat(Abc.Concat(Shops.Take(extra)).Select(id => $"{id},tea\n")), new() { KeepVertices = keep });
        Assert.Equal((vertices, 3 + extra - vertices), (input.Graph.VertexCount, input.Counts.VerticesLeftOut));
    }

    [Fact]
    public void Ids_join_however_their_accents_are_coded() =>
        Assert.Equal(["a-é", "shops", "a: tea", "é: cake"], Everything(ReadTable(["a", "é"], "vertex,feature\na,tea\ne\u0301,cake\n").Graph));

    [Fact]
    public void Features_need_no_edges() => Assert.Equal("notes|numbers|region|tags", Views(Read("shops.csv", Mixed()).Graph));

    [Fact]
    public void New_vertices_get_the_bins_views_and_spellings_of_the_first_reading()
    {
        GraphInput first = ReadTable(Shops, Mixed());
        foreach (string preparation in (string[])[first.Preparation, File.ReadAllText(Fixture("preparation-v1.json"))])
        {
            GraphInput input = ReadTable(["s1", "s2"], "region,Id,area,extra\nNORTH,new,5,1\nWest,newer,1011,1\n", new() { Preparation = preparation });
            Assert.Equal(
                ["s1-s2", "numbers|region", "new: area 1000..1004|area 1000..1008|region=North", "newer: area 1006..1014|area 1010..1018|region=West", "s1: ", "s2: "],
                Everything(input.Graph));
        }

        string earlier = Read("words.tsv", "vertex\tfeature\na\ttea\n").Preparation;
        Assert.Equal("features", Views(ReadTable(Abc, "vertex,feature\nnew,tea\n", new() { Preparation = earlier }).Graph));
    }

    [Theory]
    [InlineData("""{"format_version":99}""", "newer gccfp")]
    [InlineData("""{"format_version":1,"inputs":[{"view":"v","columns":[{"name":"a","view":"a","type":"Number"}]}]}""", "damaged")]
    [InlineData("[", "damaged")]
    public void A_newer_or_damaged_preparation_is_refused(string preparation, string cause) => Refused(cause, () => Read("g.txt", "a b\n", new() { Preparation = preparation }));

    private static string Mixed(string separator = ",", string numbers = "0.0", string mark = ".", string dates = "yyyy-MM-dd")
    {
        var style = new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = mark == "," ? "." : "," };
        IEnumerable<string[]> rows = Shops.Select((id, shop) => new[]
        {
            id, $"Shop {shop}", shop % 2 == 0 ? "North" : "South", (1000.5 + shop).ToString(numbers, style), new DateTime(2020, 1, 1 + shop).ToString(dates, CultureInfo.InvariantCulture),
            shop % 3 == 0 ? "tea;cake" : "soup;tea", $"The quiet corner of w{shop}", "Utopia", $"{shop * 3}", $"{shop % 5}", $"{9000 + (shop * 7)}",
        });
        return string.Join('\n', rows.Prepend(["Id", "Label", "Region", "area", "opened", "tags", "notes", "country", "x", "y", "tax_id"])
            .Select(row => string.Join(separator, row.Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell))));
    }
}
