namespace Gccfp.IO.Reading;

/// <summary>Plans a column of text: categories, lists, free text, or names that no two vertices share.</summary>
internal static class TextColumns
{
    public const string Caption = "a name or caption";

    public static ColumnPlan Plan(ColumnProfile column)
    {
        int different = column.Texts.Select(Spelling.Loose).Distinct().Count();
        double variety = different / (double)column.Filled, words = column.Cells.Sum(entry => (double)entry.Count * WordCount(entry.Cell)) / column.Filled;
        if (variety > 0.5 && (column.Key == "label" || column.Key.EndsWith("name", StringComparison.Ordinal)))
        {
            return new ColumnPlan(column.Name, null, Caption);
        }

        if (FindSeparator(column) is { } separator)
        {
            return List(column, separator);
        }

        return variety <= 0.5 && (words <= 4 || different <= 8) ? Category(column, numbered: false)
            : words >= 1.5 ? Text(column)
            : variety > 0.9 ? new ColumnPlan(column.Name, null, "an id: nearly every vertex has its own value")
            : Category(column, numbered: false);
    }

    public static ColumnPlan Text(ColumnProfile column) => new(column.Name, ColumnType.Text, "split into words");

    public static ColumnPlan Category(ColumnProfile column, bool numbered)
    {
        if (numbered)
        {
            return new ColumnPlan(column.Name, ColumnType.Category, Phrase.Count(column.Values.Length, "value")) { Numbered = true };
        }

        string[] labels = UsualSpellings(column.Cells.Select(entry => (Spelling.Tidy(entry.Cell), entry.Count)));
        int merged = column.Cells.Length - labels.Length;
        return new ColumnPlan(column.Name, ColumnType.Category,
            Phrase.Count(labels.Length, "value") + (merged > 0 ? $", after merging {Phrase.Count(merged, "other spelling")}" : ""))
        { Labels = labels };
    }

    public static ColumnPlan List(ColumnProfile column, string? separator = null)
    {
        separator ??= ((string[])[";", "|", ","]).FirstOrDefault(mark => column.Texts.Any(cell => cell.Contains(mark, StringComparison.Ordinal))) ?? " ";
        string[] labels = UsualSpellings(Items(column, separator));
        return new ColumnPlan(column.Name, ColumnType.List, $"{Phrase.Count(labels.Length, "item")}, split at '{separator}'")
        {
            Labels = labels,
            ListSeparator = separator
        };
    }

    private static int WordCount(string cell) => 1 + Spelling.Tidy(cell).Count(letter => letter is ' ' or (>= '\u3040' and <= '\u9FFF'));

    private static IEnumerable<(string Item, int Count)> Items(ColumnProfile column, string separator) =>
        column.Cells.SelectMany(entry => CellRules.Items(entry.Cell, separator).Select(item => (item, entry.Count)));

    private static string[] UsualSpellings(IEnumerable<(string Text, int Count)> cells) =>
    [
        .. cells.AggregateBy(entry => entry.Text, 0L, (total, entry) => total + entry.Count).GroupBy(spelling => Spelling.Loose(spelling.Key))
            .Select(spellings => CellRules.Boolean(spellings.Key) is null ? spellings.MaxBy(spelling => spelling.Value).Key : spellings.Key),
    ];

    /// <summary>A list has short items that come again in other company; prose with commas does not.</summary>
    private static string? FindSeparator(ColumnProfile column)
    {
        foreach (string separator in (string[])[";", "|", ","])
        {
            long holding = column.Cells.Where(entry => entry.Cell.Contains(separator, StringComparison.Ordinal)).Sum(entry => (long)entry.Count);
            if (holding == 0 || (separator == "," && holding < 0.1 * column.Filled))
            {
                continue;
            }

            string[] items = [.. Items(column, separator).Select(entry => Spelling.Loose(entry.Item))];
            bool bracketed = column.Texts.All(cell => cell is ['[', .., ']']), recurring = items.Distinct().Count() <= 0.9 * items.Length;
            if (items.Length > 0 && (bracketed || (recurring && items.Average(WordCount) <= (separator == "," ? 2.5 : 5))))
            {
                return separator;
            }
        }

        return null;
    }
}
