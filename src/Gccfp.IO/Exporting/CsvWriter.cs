using System.Text;
using Gccfp.IO.Reading;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Exporting;

/// <summary>Writes the vertex table as CSV. Text is always quoted and numbers never, which is all that CSV can say of types.</summary>
internal static class CsvWriter
{
    public static void Write(Stream output, ExportTable table, bool exact)
    {
        string Text(string text)
        {
            if (text is ['0', >= '0' and <= '9', ..] or { Length: > 15 } && Numbers.IsDigits(text))
            {
                table.Warnings.Add("A spreadsheet that opens CSV turns text such as 007 into numbers; export to .xlsx to keep it as it is.");
            }

            if (exact || text is not ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
                || (text[0] == '-' && text.Skip(1).All(letter => char.IsAsciiDigit(letter) || letter == '.')))
            {
                return TsvCell.Quote(text);
            }

            table.Warnings.Add(
                "Text that a spreadsheet would run as a formula has an apostrophe before it; --exact-text, .xlsx and .parquet keep it as it is.");
            return TsvCell.Quote("'" + text);
        }

        // Excel needs a byte-order mark to see UTF-8, and some programs stumble on one, so it is written only where it matters.
        bool marked = table.Columns.Exists(column =>
            !Ascii.IsValid(column.Name) || (column.Kind == CellKind.Text && table.Vertices().Any(vertex => !Ascii.IsValid(column.Cell(vertex) ?? ""))));
        using var writer = new StreamWriter(output, new UTF8Encoding(marked), leaveOpen: true) { NewLine = "\r\n" };
        writer.WriteLine(
            string.Join(',',
            table.Columns.Select(column => column.Name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? column.Name : Text(column.Name))));
        foreach (int vertex in table.Vertices())
        {
            writer.WriteLine(
                string.Join(',',
                table.Columns.Select(column => column.Cell(vertex) is { } cell && column.Kind == CellKind.Text ? Text(cell) : column.Cell(vertex))));
        }
    }
}
