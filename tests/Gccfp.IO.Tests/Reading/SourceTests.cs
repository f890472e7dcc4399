using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.IO.Tests.Reading;

/// <summary>The default method knows a table's columns only by the names that reading gives their features.</summary>
public class SourceTests : ReadingTest
{
    private static readonly string[] Ids = [.. Enumerable.Range(0, 60).Select(row => $"v{row:00}")];

    [Fact]
    public void Each_column_is_found_again_also_in_a_converted_graph()
    {
        var input = ReadTable(Ids, Table("home town,net worth,joined,floor,tags", row =>
            $"town{row % 4},{(row - 30) * 1.5e-7:0.0e0},{new DateOnly(2020, 1, 1).AddDays(9 * row):yyyy-MM-dd},{row % 3},tag{row % 17};mark{row % 5}"));
        GraphWriter.Convert(input, Folder["converted"]);

        Assert.All([input.Graph, GraphReader.Read(Folder["converted"]).Graph], graph => Assert.Equal(
            [("floor", SourceKind.Category), ("home town", SourceKind.Category), ("joined", SourceKind.Bins), ("net worth", SourceKind.Bins), ("tags", SourceKind.Bag)],
            SourceFinder.Find(graph).Select(source => (source.Name, source.Kind)).Order()));
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(20, 1)]
    public void A_few_signed_numbers_are_columns_and_many_are_one_matrix(int columns, int sources)
    {
        string Row(Func<int, object> cell) => string.Join(',', Enumerable.Range(0, columns).Select(cell));
        var found = SourceFinder.Find(ReadTable(Ids, Table(Row(column => $"pc{column}"), row => Row(column => Math.Round(Math.Sin(row * (column + 1.3)), 3)))).Graph);

        Assert.Equal(Enumerable.Repeat(sources > 1 ? SourceKind.Number : SourceKind.Vectors, sources), found.Select(source => source.Kind));
    }

    [Fact]
    public void The_bins_of_a_vertex_give_back_a_narrow_range_around_its_number()
    {
        using var team = new Team(1);
        var graph = ReadTable(Ids, Table("debt", row => $"{(row * 7.5) - 100}")).Graph;

        var ranges = NumberColumn.Of(Assert.Single(SourceFinder.Find(graph)), team).Ranges;

        Assert.All(ranges.Index(), range => Assert.InRange((range.Index * 7.5) - 100, range.Item.Low, range.Item.High));
        Assert.Equal(8, ranges.Distinct().Count());
    }

    private static string Table(string header, Func<int, string> cells) => $"id,{header}\n" + string.Concat(Ids.Select((id, row) => $"{id},{cells(row)}\n"));
}
