using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Gccfp.IO.Reading;

internal sealed record Sheet(string Name, Grid Grid)
{
    public string Key => Spelling.Key(Name);
}

/// <summary>Loads the visible sheets of a workbook as text, after checking it against the limits.</summary>
internal static class Workbook
{
    private const int MostColumns = 16_384, MostTitleRows = 50;

    public static List<Sheet> Read(Source source, Draft draft)
    {
        if (source.Head[0] == 'P')
        {
            CheckPackage(source, draft.Cancellation);
        }

        // The library asks for Windows-1252 before it looks at any file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<Sheet> sheets = [];
        LibraryGuard.Run(source, "Excel", stream =>
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
            double work = 0;
            do
            {
                bool asked = draft.Options.FeaturesFrom.Append(draft.Options.EdgesFrom).Contains(reader.Name, StringComparer.OrdinalIgnoreCase);
                List<string?[]> rows = [];
                while ((asked || reader.VisibleState is null or "visible") && reader.Read())
                {
                    draft.Cancellation.ThrowIfCancellationRequested();
                    rows.Add(ReadRow(reader));

                    // One cell in a far corner makes the library hand over billions of empty ones, and one shared text can fill them all.
                    Limits.CheckValues(source.Path, source.Length, work += 1 + (reader.FieldCount / 8.0) + rows[^1].Sum(cell => 1 + ((cell?.Length ?? 0) / 8)));
                }

                foreach (CellRange range in draft.IsLegacy ? [] : reader.MergeCells ?? [])
                {
                    Limits.CheckValues(source.Path, source.Length, work += Spread(range, rows, reader.FieldCount));
                }

                if (rows.Exists(row => row.Length > 0))
                {
                    sheets.Add(new Sheet(reader.Name ?? "", Grid.OfRows($"{source.Path} (sheet {Phrase.Quote(reader.Name ?? "")})", null, rows, draft)));
                }
            }
            while (reader.NextResult());
        }, draft.Cancellation);
        return sheets;
    }

    /// <summary>Only the first cell of a merged range has its value. Gives it to the others, and tells how many cells that touched.</summary>
    private static double Spread(CellRange range, List<string?[]> rows, int width)
    {
        if (rows.ElementAtOrDefault(range.FromRow)?.ElementAtOrDefault(range.FromColumn) is not { } value)
        {
            return 1;
        }

        // A title or a heading over several columns must stay one cell, so values spread sideways only below the first row that is full there.
        bool IsFull(string?[] row) => row.Length > range.ToColumn && !row.AsSpan(range.FromColumn..(range.ToColumn + 1)).Contains(null);
        bool sideways = range.ToColumn > range.FromColumn && range.ToColumn < width && rows[range.FromRow].Count(cell => cell is not null) > 1
            && rows.Take(Math.Min(range.FromRow, MostTitleRows)).Any(IsFull);
        int last = sideways ? range.ToColumn : range.FromColumn;
        double touched = 1;
        for (int row = range.FromRow; row <= range.ToRow && row < rows.Count; row++, touched += 1 + last)
        {
            // A row with nothing of its own is only the lower half of a tall one.
            if (rows[row] is [_, ..] cells)
            {
                Array.Resize(ref cells, Math.Max(cells.Length, last + 1));
                cells.AsSpan(range.FromColumn..(last + 1)).Fill(value);
                rows[row] = cells;
            }
        }

        return touched * (1 + (value.Length / 8));
    }

    private static string?[] ReadRow(IExcelDataReader reader)
    {
        int width = reader.FieldCount;
        while (width > 0 && reader.IsDBNull(width - 1))
        {
            width--;
        }

        return [.. Enumerable.Range(0, width).Select(column => reader.GetValue(column) switch
        {
            null => null,
            string text => text.Trim(' '),
            double number => double.IsInteger(number) && Math.Abs(number) < 1e21 ? number.ToString("F0", CultureInfo.InvariantCulture) : Numbers.Spell(number),
            DateTime moment => Dates.Spell(moment),
            object other => Convert.ToString(other, CultureInfo.InvariantCulture),
        })];
    }

    /// <summary>The library sets no limits of its own, so every part of the zip goes through ours first.</summary>
    private static void CheckPackage(Source source, CancellationToken cancellation)
    {
        using Stream stream = source.OpenSeekable();
        using var zip = new ZipArchive(stream);
        Limits.CheckTextExpansion(source.Path, stream.Length, (long)Math.Min(zip.Entries.Sum(entry => Math.Abs((double)entry.Length)), long.MaxValue / 2));
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => FileRole.SplitName(entry.Name).Extension is "xml" or "rels" && entry.Length > 0))
        {
            using var xml = new XmlCursor(new CheckedEntryStream(entry), source.Path);
            for (int cells = 0; xml.Next();)
            {
                cancellation.ThrowIfCancellationRequested();
                cells = xml.Name == "row" ? 0 : xml.Name == "c" && xml.Depth > 2 ? cells + 1 : cells;
                string place = xml.Name is "row" or "c" ? xml["r"] ?? "" : "";
                if (cells > MostColumns || place.Count(char.IsLetter) > 3 || place.Count(char.IsDigit) > 7)
                {
                    throw new InputException($"{source.Path} is damaged: it has a cell past the limits of a sheet.");
                }

                if (xml.Name == "sst" && Numbers.TryParse(xml["uniqueCount"] ?? "", false, out double texts))
                {
                    Limits.CheckClaim(source.Path, source.Length, texts, "texts");
                }
            }
        }
    }
}
