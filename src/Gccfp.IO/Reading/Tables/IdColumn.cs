namespace Gccfp.IO.Reading;

/// <summary>Finds the column of a table that names vertices: by its name, and by whether the graph knows its cells.</summary>
internal static class IdColumn
{
    private const int MostCandidates = 100;

    public static int Find(Table table, Draft draft, int except = -1)
    {
        if (draft.Options.IdColumn is { } wanted && ColumnNames.Find(table.Names, wanted) is >= 0 and int told)
        {
            draft.FoundColumns.Add(wanted);
            return told;
        }

        int[] candidates = [.. Enumerable.Range(0, table.Width)
            .Where(column => column != except && (column < MostCandidates || column == table.Width - 1) && table.Cells(column).Any())];
        var matches = candidates.ToDictionary(column => column, column => table.Cells(column).Distinct().Count(draft.Vertices.IsInGraph));
        int named = ColumnNames.Id([.. table.Keys.Select((key, column) => column == except ? "" : key)]);
        int usual = named >= 0 ? named : candidates.FirstOrDefault();

        // Small numbers match numbered vertices by chance, and a column of row numbers always does.
        bool IsRival(int column) => !table.IsNumeric(column) || (table.Keys.ElementAtOrDefault(column) != ""
            && (column == 0 ? matches.GetValueOrDefault(usual) == 0 : matches[column] >= 0.95 * table.Sample.Count && table.Sample.Count > 10));
        int best = candidates.Where(IsRival).DefaultIfEmpty(usual).MaxBy(column => matches.GetValueOrDefault(column));
        if (matches.GetValueOrDefault(best) <= 2 * matches.GetValueOrDefault(usual))
        {
            return usual;
        }

        Action<string> tell = best == 0 || named < 0 ? draft.Note : draft.Warn;
        tell($"{table.Name}: the ids were taken from {Phrase.Quote(table.Names[best])}, which matches the graph better than {Phrase.Quote(table.Names[usual])}; --id-column names another column.");
        return best;
    }
}
