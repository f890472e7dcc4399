using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Finds the columns of an edge table that say when or in which layer an edge was seen, and so are neither its ends nor its weight.</summary>
internal static class EdgeStamps
{
    private const int RowsToJudge = 100_000, FewestRows = 8, FewestTimes = 10, MostLayers = 12;

    public static bool IsStamp(string key) =>
        IsLayer(key) || key is "t" or "ts" or "time" or "timestamp" or "date" or "datetime" or "day" or "year" or "timestep" or "type";

    /// <summary>Whether a column is named as a layer, or one before the last end has a few values that repeat.</summary>
    public static bool HasLayers(Table table, int lastEnd) => table.HasHeader
        ? table.Keys.Any(IsLayer)
        : lastEnd == 2 && table.Sample.Count > MostLayers && (table.Cells(0).Distinct().Count() <= MostLayers / 2 || FollowEachEnd(table));

    /// <summary>Whether the rows are "vertex layer vertex layer", as in muxViz's lists of edges.</summary>
    public static bool FollowEachEnd(Table table) =>
        !table.HasHeader && table.Sample.Count >= FewestRows && table.Sample.TrueForAll(row => row.Length >= 4 && row[1] == row[3])
        && table.Cells(1).Distinct().Count() <= MostLayers && table.Cells(2).Distinct().Count() > table.Cells(1).Distinct().Count();

    /// <summary>
    /// Whether the second and third columns are the ends: they draw on the same ids, as the first two do not, and seldom agree.
    /// Null if all three draw on the same numbers, and only the first two ever agree.
    /// </summary>
    public static bool? ComeFirst(Table table)
    {
        if (table.Width < 3 || table.Sample.Count < FewestRows)
        {
            return false;
        }

        NameIndex[] cells = [new(), new(), new()];
        int count = 0, loops = 0, firstLoops = 0;
        using Rows rows = table.Open();
        for (; count < RowsToJudge && rows.Next(); count++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column].Intern(rows[column]);
            }

            loops += rows[1].SequenceEqual(rows[2]) ? 1 : 0;
            firstLoops += rows[0].SequenceEqual(rows[1]) ? 1 : 0;
        }

        double later = Overlap(cells[1], cells[2]);
        bool possible = 50 * loops <= count && cells[2].Count > 3 && later >= 0.4;
        return possible && later > 2 * Overlap(cells[0], cells[1]) ? true : possible && loops == 0 && firstLoops > 0 ? null : false;
    }

    /// <summary>Whether a column's numbers behave as times do: they never fall, or the same pairs come again and again with other ones.</summary>
    public static bool LookLikeTimes(Table table, int source, int target, int column)
    {
        if (table.Sample.Count < 2 * FewestTimes || table.Cells(column).Distinct().Count() < 2 || !table.Cells(column).All(Numbers.IsNumber))
        {
            return false;
        }

        bool whole = table.Cells(column).All(cell => Numbers.IsDigits(cell));
        int pairs = table.Sample.DistinctBy(row => (row.ElementAtOrDefault(source), row.ElementAtOrDefault(target))).Count();
        if (whole && 2 * pairs <= table.Sample.Count && table.Cells(column).Distinct().Count() >= FewestTimes)
        {
            return true;
        }

        (double last, int rises) = (double.MinValue, 0);
        using Rows rows = table.Open();
        for (int count = 0; count < RowsToJudge && rows.Next(); count++)
        {
            if (!Numbers.TryParsePlain(rows[column], out double value) || value < last)
            {
                return false;
            }

            (last, rises) = (value, rises + (value > last ? 1 : 0));
        }

        return rises >= FewestTimes && last > 1;
    }

    private static bool IsLayer(string key) => key is "layer" or "layerid" or "relation" or "slice";

    private static double Overlap(NameIndex one, NameIndex other)
    {
        int shared = Enumerable.Range(0, one.Count).Count(index => other.Find(one.Names.Utf8(index)) >= 0);
        return shared / (double)(one.Count + other.Count - shared);
    }
}
