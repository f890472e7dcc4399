using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gccfp.IO.Reading;

/// <summary>pandas keeps a frame's index in the last column of a Parquet file, or only in its footer if it is a range. This puts it first again.</summary>
internal static class PandasIndex
{
    public static Table Restore(Table table, IEnumerable<string?[]> rows, string metadata, Role role, Draft draft)
    {
        if (Parse(metadata) is not var (name, range) || (role == Role.Graph && ColumnNames.Id([Spelling.Key(name ?? "")]) < 0) || KnownEnds.Find(table.Keys) is not null)
        {
            return table;
        }

        Table With(string[] names, IEnumerable<string?[]> cells) => HeaderFinder.Find(Grid.OfRows(table.Name, names, cells, draft), Role.Features, draft);
        int stored = Array.IndexOf(table.Names, name);
        if (range is var (start, step))
        {
            string Id(int row) => (start + (row * step)).ToString(CultureInfo.InvariantCulture);
            return stored < 0 && (name is not null || LacksIds(table, Id(0), draft))
                ? With([name ?? "(vertex id)", .. table.Names], rows.Select((row, at) => (string?[])[Id(at), .. row]))
                : table;
        }

        return stored > 0 && (!name!.StartsWith("__index_level", StringComparison.Ordinal) || LacksIds(table, table.Cells(stored).FirstOrDefault(""), draft, stored))
            ? With(Fronted(table.Names, stored), rows.Select(row => Fronted(row, stored)))
            : table;
    }

    private static T[] Fronted<T>(T[] cells, int column) => [cells[column], .. cells[..column], .. cells[(column + 1)..]];

    /// <summary>Every frame has an index without a name. It holds the ids only if the graph knows it, and no column can hold them.</summary>
    private static bool LacksIds(Table table, string firstId, Draft draft, int except = -1)
    {
        bool MayHoldIds(int column) => table.Cells(column).Any(draft.Vertices.IsInGraph)
            && (!table.IsNumeric(column) || table.Cells(column).Distinct().Count(draft.Vertices.IsInGraph) >= 0.9 * table.Sample.Count);
        return draft.Options.IdColumn is null && draft.Vertices.IsInGraph(firstId) && ColumnNames.Feature(table.Keys) < 0
            && !table.Keys.Any(key => key.EndsWith("id", StringComparison.Ordinal)) && ColumnNames.Id([.. table.Keys.Except(["name"])]) < 0
            && draft.Options.FeaturesForm is FeaturesForm.Auto or FeaturesForm.Wide && !Enumerable.Range(0, Math.Min(table.Width, 100)).Except([except]).Any(MayHoldIds);
    }

    /// <summary>Null for an index of several levels, and for a footer that is not as pandas writes it.</summary>
    private static (string? Name, (long Start, long Step)? Range)? Parse(string metadata)
    {
        try
        {
            return JsonNode.Parse(metadata)?["index_columns"] switch
            {
                JsonArray and [JsonValue column] => ((string?)column, null),
                JsonArray and [JsonObject range] => (range["name"]?.ToString(), ((long?)range["start"] ?? 0, (long?)range["step"] ?? 1)),
                _ => null,
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }
}
