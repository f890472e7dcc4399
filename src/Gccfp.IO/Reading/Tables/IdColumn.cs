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

        int[] candidates = [.. Enumerable.Range(0, table.Width).Where(column => column != except && (column < MostCandidates || column == table.Width - 1) && table.Cells(column).Any())];
        var matches = candidates.ToDictionary(column => column, column => table.Cells(column).Distinct().Count(draft.Vertices.IsInGraph));
        int named = ColumnNames.Id([.. table.Keys.Select((key, column) => column == except ? "" : key)]);
        int usual = named >= 0 ? named : candidates.FirstOrDefault();

        // Small numbers match numbered vertices by chance, so a column of them must match throughout to displace the usual one.
        int[] rivals = [.. candidates.Where(column => !table.IsNumeric(column) || matches[column] >= 0.95 * table.Sample.Count && ColumnNames.IsId(table.Keys.ElementAtOrDefault(column) ?? ""))];
        int best = rivals.Length == 0 ? usual : rivals.MaxBy(column => matches[column]);
        return matches.GetValueOrDefault(best) > 2 * matches.GetValueOrDefault(usual) ? best : usual;
    }
}
