namespace Gccfp.IO.Reading;

/// <summary>What a column's name, with its values, says about whether and how to use it.</summary>
internal static class ColumnMeanings
{
    private static readonly string[] Layout = ["x", "y", "z", "posx", "posy", "size", "color", "colour", "shape", "opacity", "width", "height", "visibility",
        "tooltip", "locked", "fixed"];

    private static readonly string[] AlwaysDrawing =
        ["imagefile", "labelfillcolor", "labelposition", "layoutorder", "polarr", "polarangle", "dynamicfilter", "timeset", "labelcolor", "labelsize",
            "fillcolor", "selected", "suid"];

    private static readonly string[] Clusterings = ["cluster", "community", "modularityclass", "partition", "louvain", "leiden", "infomap", "module",
        "membership"];

    private static readonly string[] Codes = ["class", "label", "group", "type", "code", "category", "zip", "zipcode", "postcode", "truth"];

    /// <summary>"size" and "colour" may be real attributes, so they count as drawing only beside coordinates or when they hold colour codes.</summary>
    public static bool IsDrawing(ColumnProfile column, HashSet<string> keys)
    {
        bool placed = keys.IsSupersetOf(["x", "y"]) || keys.IsSupersetOf(["posx", "posy"]), painted = keys.IsSupersetOf(["r", "g", "b"]);
        return (placed && Layout.Contains(column.Key)) || (painted && column.Key is "r" or "g" or "b" or "size") || AlwaysDrawing.Contains(column.Key)
            || (column.Cells.Length > 0 && column.Texts.All(cell => cell is ['#', _, _, _, _, _, _, ..] && cell.Skip(1).All(char.IsAsciiHexDigit)));
    }

    /// <summary>Links to pictures and profiles repeat wherever a site has a default one, which makes no category.</summary>
    public static bool HoldsWebAddresses(ColumnProfile column) =>
        column.Cells.Where(entry => IsWebAddress(entry.Cell)).Sum(entry => (long)entry.Count) > 0.8 * column.Filled;

    /// <summary>Whether whole numbers identify rows: all differ, and they are named as ids or merely count up.</summary>
    public static bool IsNumericId(ColumnProfile column)
    {
        string name = Spelling.Tidy(column.Name);
        bool named = ColumnNames.Id([column.Key]) >= 0 || column.Key is "index" or "unnamed0" || name.EndsWith("Id", StringComparison.Ordinal)
            || name.Split(' ', '_', '.', '-')[^1].ToUpperInvariant() is "ID" or "UID" or "PMID";
        bool counting = column.Values.Length == column.Filled && column.Filled > 10 && column.Values[0].Value is 0 or 1
            && column.Values[^1].Value - column.Values[0].Value == column.Filled - 1;
        return column.IsWhole && (counting || (named && column.Values.Length > 0.9 * column.Filled));
    }

    /// <summary>Whether the name says that whole numbers stand for categories.</summary>
    public static bool NamesCodes(ColumnProfile column) =>
        IsClustering(column.Key) || Codes.Contains(column.Key)
            || Spelling.Fold(column.Name).Split(' ', '_', '.', '-')[^1] is "id" or "code" or "type" or "class" or "group";

    public static bool IsClustering(string key) =>
        !key.Contains("clustering", StringComparison.Ordinal) && Clusterings.Any(word => key.Contains(word, StringComparison.Ordinal));

    public static bool IsLabeling(string key) => key is "label" or "labels" or "class" or "truth" or "groundtruth" or "gt" or "target";

    private static bool IsWebAddress(string cell) =>
        ((string[])["http://", "https://", "ftp://", "www."]).Any(start => cell.AsSpan().TrimStart("['\"").StartsWith(start, StringComparison.OrdinalIgnoreCase));
}
