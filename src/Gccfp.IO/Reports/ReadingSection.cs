using System.Text.Json;

namespace Gccfp.IO.Reports;

/// <summary>The part of the report's data that tells how the input was read.</summary>
internal static class ReadingSection
{
    private const int MostColumns = 60;
    private const int LongestMessage = 1000;

    public static void Write(Utf8JsonWriter json, GraphInput? input, IEnumerable<string> laterWarnings)
    {
        string[] folders = FoldersOf(input?.Files ?? []);
        void Message(string text) => json.Text(Without(folders, text), LongestMessage);

        json.List("warnings", (input?.Warnings ?? []).Concat(laterWarnings), Message);
        json.List("notes", input?.Notes ?? [], Message);
        json.Number("readColumnCount", input?.Columns.Count ?? 0);

        // Of a matrix's many columns, those that were left out are the news.
        IEnumerable<InputColumn> columns = input?.Columns ?? [];
        if (input?.Columns.Count > MostColumns)
        {
            columns = columns.OrderBy(column => column.Type is not null).Take(MostColumns);
        }

        json.Objects("readColumns", columns, column =>
        {
            json.Text("name", column.Name);
            json.Text("type", column.Type?.ToString().ToLowerInvariant() ?? "");
            json.WritePropertyName("detail");
            Message(column.Detail);
        });
    }

    /// <summary>As given and in full, the longest first.</summary>
    private static string[] FoldersOf(IEnumerable<string> files) =>
    [
        .. files.SelectMany(file => new[] { file, Path.GetFullPath(file) })
            .Select(file => file[..^Path.GetFileName(file).Length])
            .Where(folder => folder.Any(char.IsLetterOrDigit))
            .Distinct()
            .OrderByDescending(folder => folder.Length),
    ];

    /// <summary>
    /// A page that gets mailed should not carry its author's directory tree. A folder that is itself named keeps its last part.
    /// </summary>
    private static string Without(string[] folders, string message)
    {
        foreach (string folder in folders)
        {
            message = message.Replace(folder, "", StringComparison.Ordinal);
        }

        foreach (string folder in folders.Select(Path.TrimEndingDirectorySeparator))
        {
            message = message.Replace(folder, Path.GetFileName(folder), StringComparison.Ordinal);
        }

        return message;
    }
}
