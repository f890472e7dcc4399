namespace Gccfp.IO.Reading;

/// <summary>What R, databases and spreadsheets write for a value that they do not have. This never applies to ids.</summary>
internal static class MissingValues
{
    public static bool IsUsual(string cell) => cell.Length <= 8 && cell.ToUpperInvariant() is
        "" or "NA" or "N/A" or "<NA>" or "NULL" or "\\N" or "-" or "?" or "#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!";

    /// <summary>What pandas and NumPy write, and an empty list. Letter case counts, because Nan is a name.</summary>
    public static bool IsPythonic(string cell) => cell is "NaN" or "nan" or "NAN" or "NaT" or "[]" or "{}";
}
