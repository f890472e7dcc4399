namespace Gccfp.IO.Reading;

/// <summary>Tells cells that list several groups, such as "g1;g2", from groups whose names hold such signs, such as "New York".</summary>
internal static class GroupLists
{
    /// <summary>What parts the groups in these different cells; null if each is one group.</summary>
    public static string? Separator(HashSet<string> cells)
    {
        bool bracketed = cells.Count > 0 && cells.All(cell => cell is ['[', .., ']'] or ['{', .., '}']);
        foreach (string separator in (string[])[";", "|", ",", " "])
        {
            string[] items = [.. cells.Where(cell => cell.Contains(separator, StringComparison.Ordinal)).SelectMany(cell => CellRules.Items(cell, separator)).Distinct()];

            // The sign of a list is that its items are also groups on their own. The commoner the separator is in names, the more must be.
            int alone = items.Count(cells.Contains);
            bool numbered = separator != "," && items.All(item => Numbers.IsDigits(item));
            bool quoted = separator == " " && items.Length > 0 && cells.All(cell => cell.Count(letter => letter is '\'' or '"') == 2);
            if (items.Length > 0 && !quoted && (bracketed || numbered || alone >= separator switch { " " => items.Length, "," => items.Length / 2.0, _ => 1 }))
            {
                return separator;
            }
        }

        return bracketed ? "," : null;
    }
}
