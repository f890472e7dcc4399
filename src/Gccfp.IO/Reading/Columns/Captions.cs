namespace Gccfp.IO.Reading;

/// <summary>Knows the columns of a vertex table that say what people call a vertex.</summary>
internal static class Captions
{
    private static readonly string[] Names = ["displayname", "name", "fullname", "nodename", "sharedname"];

    // These may also hold classes or job titles, which many vertices share.
    private static readonly string[] Doubtful = ["label", "screenname", "username", "preferredname", "genename", "genesymbol", "symbol", "common", "title"];

    /// <summary>The likeliest first. One that is not certain counts only if its cells <see cref="MostlyDiffer"/>.</summary>
    public static IEnumerable<(int Column, bool IsCertain)> Candidates(Table table, TableHints hints)
    {
        int gephi = table.Names is ["Id", "Label", ..] or ["id", "label", "timeset", ..] ? 1 : -1;
        int listed = table is { HasHeader: false, Width: 2 } && Path.GetFileName(table.Name).Contains("name", StringComparison.OrdinalIgnoreCase) ? 1 : -1;
        IEnumerable<(int Column, bool IsCertain)> worded =
        [
            .. Names.Select(key => (Array.IndexOf(table.Keys, key), true)), (gephi, true), (listed, false),
            .. Doubtful.Select(key => (Array.IndexOf(table.Keys, key), false)),
        ];
        return worded.Where(candidate => candidate.Column >= 0 && !table.IsNumeric(candidate.Column))
            .Prepend((Column: hints.CaptionColumn, IsCertain: true)).Where(candidate => candidate.Column >= 0).DistinctBy(candidate => candidate.Column);
    }

    public static bool MostlyDiffer(IReadOnlyCollection<string> cells) => 2 * cells.Distinct().Count() > cells.Count && cells.Distinct().Count() > 2;
}
