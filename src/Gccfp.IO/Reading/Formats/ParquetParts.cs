namespace Gccfp.IO.Reading;

/// <summary>A table that Spark, Arrow or DuckDB wrote as a folder of Parquet files, perhaps in subfolders such as year=2024.</summary>
internal static class ParquetParts
{
    /// <summary>The parts in order; null if the folder is anything else.</summary>
    public static string[]? In(string folder)
    {
        List<string> parts = [];
        bool sound = Gather(folder, parts, depth: 0) && parts.Count > 0;
        bool isTable = FileRole.SplitName(Path.TrimEndingDirectorySeparator(folder)).Extension == "parquet"
            || parts.TrueForAll(part => Path.GetFileName(part).Any(char.IsAsciiDigit) || Partition(folder, part).Length > 0);
        return sound && isTable ? [.. parts.Order(StringComparer.Ordinal)] : null;
    }

    /// <summary>The columns that a part has by the names of its subfolders.</summary>
    public static (string Name, string? Value)[] Partition(string folder, string part) =>
    [
        .. Path.GetRelativePath(folder, part).Split(Path.DirectorySeparatorChar).SkipLast(1).Select(step => step.Split('=', 2))
            .Select(pair => (pair[0], pair[1] == "__HIVE_DEFAULT_PARTITION__" ? null : Uri.UnescapeDataString(pair[1]))),
    ];

    private static bool Gather(string folder, List<string> parts, int depth)
    {
        const int MostLevels = 8;
        foreach (string entry in Directory.EnumerateFileSystemEntries(folder).Where(entry => Path.GetFileName(entry) is not ['.' or '_', ..]))
        {
            if (Directory.Exists(entry))
            {
                if (depth == MostLevels || !Path.GetFileName(entry).Contains('=') || !Gather(entry, parts, depth + 1))
                {
                    return false;
                }
            }
            else if (FileRole.Of(entry) is { Extension: "parquet", Role: Role.Unknown })
            {
                parts.Add(entry);
            }
            else
            {
                return false;
            }
        }

        return true;
    }
}
