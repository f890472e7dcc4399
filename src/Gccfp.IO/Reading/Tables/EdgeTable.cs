using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Streams a table with a row for each edge into the graph.</summary>
internal static class EdgeTable
{
    public static void Read(Table table, Draft draft)
    {
        bool dictionaries = HasDictionaries(table);
        (int source, int target, int weight) = dictionaries
            ? (0, 1, -1)
            : table.IsExact && draft.Options is { SourceColumn: null, TargetColumn: null, WeightColumn: null }
            ? (0, 1, table.Width > 2 && draft.Edges.NeedsNumbers ? 2 : -1)
            : EdgeColumns.Choose(table, draft);
        draft.Used.Mark(nameof(ReadOptions.SourceColumn), nameof(ReadOptions.TargetColumn), nameof(ReadOptions.WeightColumn));
        draft.Edges.Title = weight < 0 ? null : table.Names[weight];

        // A pair that is tied in two layers is not an event that happened twice.
        draft.Edges.CountsRepeats &= !EdgeStamps.HasLayers(table, Math.Max(source, target));
        NumberColumn? weights = weight < 0 ? null : new NumberColumn(table, weight, "weight", draft);
        var ends = new EdgeEnds(table, source, target, draft);

        // Under a header of numbers, a row like it is an edge.
        bool mayRepeatHeader = table.HasHeader && !table.IsExact && (draft.IsLegacy || !Numbers.IsDigits(table.Names[source]));
        byte[]? sourceName = mayRepeatHeader ? Encoding.UTF8.GetBytes(table.Names[source]) : null;
        bool IsHeader(Rows row) => sourceName is not null && row[source].SequenceEqual(sourceName) && row.Text(target) == table.Names[target];
        if (table.HasHeader && table.Width > (weight < 0 ? 2 : 3))
        {
            draft.Details = () => EdgeRows.List(table, ends, (source, target), IsHeader, draft);
        }

        long count = 0, unweighted = 0, firstEnds = 0, headers = 0;
        using Rows rows = table.Open();
        while (rows.Next())
        {
            if (rows[source].IsEmpty || rows[target].IsEmpty)
            {
                throw rows.Problem($"an edge needs two ends, but the row has only {Phrase.Some(rows.Texts().Where(cell => cell.Length > 0))}");
            }

            if (mayRepeatHeader && IsHeader(rows))
            {
                headers++;
                continue;
            }

            int from = ends.Vertex(rows, 0), to = ends.Vertex(rows, 1);
            count++;
            firstEnds += from < 2 || to < 2 ? 1 : 0;
            if (dictionaries)
            {
                draft.AddEdge(from, to, WeightInDictionary(rows, draft), table.Name, rows.Line);
                continue;
            }

            table.CheckWidth(rows);
            if (weights is null || rows[weight].IsEmpty)
            {
                unweighted++;
                draft.AddEdge(from, to, weights is not null && draft.Edges.IsConverted ? double.NaN : null, table.Name, rows.Line);
            }
            else
            {
                draft.AddEdge(from, to, weights.Read(rows), table.Name, rows.Line);
            }
        }

        if (weights is not null && unweighted > 0 && !draft.Edges.IsConverted)
        {
            draft.Warn($"{table.Name}: {Phrase.Count(unweighted, "edge")} without a weight counted as 1.");
        }

        if (rows.SkippedComments + headers > 0)
        {
            draft.Note($"{table.Name}: {Phrase.Count(rows.SkippedComments + headers, "line")} of comment or repeated header skipped among the edges.");
        }

        if (!table.HasHeader && draft.Options.Header is null && count > 5 && table.Sample[0] is [{ } vertices, { } edges]
            && edges == Numbers.Spell(count - 1) && Numbers.TryParse(vertices, false, out double claimed) && Math.Abs(claimed - draft.Builder.Ids.Count) <= 2)
        {
            draft.Warn($"{table.Name}: the first row was read as an edge, but {vertices} and {edges} look like the numbers of vertices and edges; "
                + "if so, pass --header yes.");
        }

        if (!table.HasHeader && draft.Options.Header is null && firstEnds == 1 && count > 5 && !table.Sample[0].Take(2).Any(cell => cell.Any(char.IsDigit)))
        {
            draft.Warn($"{table.Name}: the first row ({Phrase.Some(table.Sample[0])}) was read as an edge, but its ids never come again; if it is a header, pass --header yes.");
        }
    }

    public static bool HasDictionaries(Table table) => !table.HasHeader && table.Sample.Exists(row => row is [_, _, ['{', ..], ..]);

    /// <summary>The weight in networkx's "a b {'weight': 2}".</summary>
    private static double? WeightInDictionary(Rows rows, Draft draft)
    {
        string[] words = string.Join(' ', rows.Texts().Skip(2)).Split(['{', '}', ':', ',', ' ', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        int key = Array.IndexOf(words, $"'{draft.Options.WeightColumn ?? "weight"}'");
        return key < 0 || draft.Options.IgnoreWeights ? null
            : Numbers.TryParse(words.Skip(key + 1).FirstOrDefault(word => !word.StartsWith("np.", StringComparison.Ordinal)) ?? "", false,
                out double weight) ? weight
            : throw rows.Problem("the weight is not a number; correct it, or pass --ignore-weights");
    }
}
