namespace Gccfp.IO.Reading;

/// <summary>Matrix Market: coordinate or array; pattern, integer, real or complex (by size); general or any symmetry.</summary>
internal sealed class MatrixMarketFormat : ArrayFormat
{
    public override string Name => "Matrix Market";

    protected override int FirstId => 1;

    public override bool Recognizes(Source source) =>
        source.Extension == "mtx" || source.HeadText.TrimStart('%').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads the header. The entries stream from the file at each visit.</summary>
    public static Matrix Open(Source source)
    {
        int Claim(double count, string what) => Limits.CheckClaim(source.Path, source.Length, count, what);
        string[] banner = source.HeadText.Split('\n', '\r')[0].ToLowerInvariant().Split(' ', '\t');
        using Rows rows = OpenAtSizes(source);
        bool dense = banner.Contains("array"), skew = banner.Contains("skew-symmetric"),
            mirrored = skew || banner.Contains("symmetric") || banner.Contains("hermitian");
        if (rows.Count != (dense ? 2 : 3))
        {
            throw rows.Problem($"the line of sizes needs the numbers of rows{(dense ? " and columns" : ", columns and entries")}");
        }

        (int height, int width) = (Claim(Whole(rows, 0), "rows"), Claim(Whole(rows, 1), "columns"));
        double claimed = !dense ? Whole(rows, 2) : mirrored ? height * (height + (skew ? -1.0 : 1.0)) / 2 : (double)height * width;
        var layout = new Layout(height, width, claimed, dense, mirrored, skew, banner.Contains("pattern"), banner.Contains("complex"));
        return Matrix.Sparse(source.Path, height, width, visit => ReadEntries(source, layout, visit)) with { IsSparse = !dense, IsMirrored = mirrored && !skew };
    }

    protected override ArrayBundle Load(Source source, Draft draft)
    {
        var arrays = new ArrayBundle(source, draft);
        arrays.Add("", Open(source));
        return arrays;
    }

    private static DelimitedRows OpenAtSizes(Source source)
    {
        DelimitedRows rows = source.OpenRows(' ');
        rows.Comments = CommentRule.Any;
        rows.Next();
        return rows;
    }

    private static double Number(Rows rows, int column) => Numbers.TryParsePlain(rows[column], out double value)
        || Numbers.TryParse(rows.Text(column).Replace('D', 'E').Replace('d', 'e'), false, out value) ? value
        : throw rows.Problem(column < rows.Count ? $"{Phrase.Quote(rows[column])} is not a number" : "the entry is incomplete, so the file may be truncated");

    private static double Whole(Rows rows, int column) => Number(rows, column) is >= 0 and double value && double.IsInteger(value)
        ? value
        : throw rows.Problem($"{Phrase.Quote(rows[column])} is not a whole number");

    private static void ReadEntries(Source source, Layout layout, Matrix.Visitor visit)
    {
        using Rows rows = OpenAtSizes(source);
        long count = 0;
        double row = layout.Skew ? 1 : 0, column = 0;
        for (int first = layout.Dense ? 0 : 2; rows.Next(); count++)
        {
            (row, column) = layout.Dense ? (row, column) : (Whole(rows, 0) - 1, Whole(rows, 1) - 1);
            if (row < 0 || column < 0 || row >= layout.Height || column >= layout.Width)
            {
                throw rows.Problem($"the entry lies outside the matrix of {layout.Height:N0} by {layout.Width:N0}, whose rows and columns count from 1");
            }

            double value = layout.Pattern ? 1 : layout.Complex ? double.Hypot(Number(rows, first), Number(rows, first + 1)) : Number(rows, first);
            visit((int)row, (int)column, value);
            if (layout.Mirrored && row != column)
            {
                visit((int)column, (int)row, layout.Skew ? -value : value);
            }

            (row, column) = row + 1 < layout.Height ? (row + 1, column) : (layout.Mirrored ? column + (layout.Skew ? 2 : 1) : 0, column + 1);
        }

        if (count != layout.Entries)
        {
            throw new InputException($"{source.Path} is truncated or damaged: its header claims {layout.Entries:N0} entries, but it holds {count:N0}.");
        }
    }

    private sealed record Layout(int Height, int Width, double Entries, bool Dense, bool Mirrored, bool Skew, bool Pattern, bool Complex);
}
