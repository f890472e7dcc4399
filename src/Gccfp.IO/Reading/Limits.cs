namespace Gccfp.IO.Reading;

/// <summary>Bounds far above real files, past which reading stops before time or memory is spent. docs/input.md states them.</summary>
internal static class Limits
{
    public const int LineBytes = 64 << 20;
    public const int CellsInRow = 2_000_000;
    public const int Columns = 200_000;
    public const int TokenBytes = 16 << 20;
    public const int Nesting = 200;

    /// <summary>What is held in memory because it cannot be read twice or sought in: a pipe, JSON, or a gzipped binary file.</summary>
    public const int BufferedBytes = 256 << 20;

    public static void CheckTextExpansion(string file, long packed, long expanded) => CheckExpansion(file, expanded, (64L << 20) + (200 * packed));

    /// <summary>Arrays get more room than text, because a dense adjacency matrix is nearly all zeros.</summary>
    public static void CheckArrayExpansion(string file, long packed, double expanded) => CheckExpansion(file, expanded, (400L << 20) + (100 * packed));

    /// <summary>Checks a number of vertices or columns that a header claims, and that need not take any room in the file.</summary>
    public static int CheckClaim(string file, long fileBytes, double claimed, string what) =>
        claimed >= 0 && claimed <= Math.Min(1_000_000 + (4 * fileBytes), 1 << 30)
            ? (int)claimed
            : throw new InputException(
                $"{file} claims {claimed:N0} {what}, past the limit for a file of {fileBytes:N0} bytes; its header is probably damaged.");

    /// <summary>Checks a number of values that compression or defaults made out of few bytes.</summary>
    public static void CheckValues(string file, long fileBytes, double values)
    {
        if (values > 20_000_000 + (50.0 * fileBytes))
        {
            throw new InputException($"{file} expands to {values:N0} values or more, past the limit for a file of {fileBytes:N0} bytes.");
        }
    }

    public static void CheckNesting(string file, long line, int depth)
    {
        if (depth > Nesting)
        {
            throw Phrase.At(file, line, $"the nesting is deeper than the limit of {Nesting} levels");
        }
    }

    private static void CheckExpansion(string file, double expanded, long allowed)
    {
        if (expanded > allowed)
        {
            throw new InputException(
                $"{file} expands past the limit of {allowed >> 20:N0} MB for its compressed size; if it is real data, save it uncompressed.");
        }
    }
}
