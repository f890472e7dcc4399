using System.Globalization;
using System.Text.Json;
using Gccfp.Graphs;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Reports;

/// <summary>A column of cells for the vertices of the directory, as its different texts and a code for each vertex.</summary>
internal sealed class PageColumn(string name, ColumnType? type, int rows)
{
    private const int BytesBesideText = 3;

    private readonly NameIndex texts = new();

    // A text's number plus 1; 0 is an empty cell.
    private readonly int[] codes = new int[rows];

    /// <summary>The least that it takes in the page.</summary>
    public long Bytes { get; private set; } = PageJson.PackedBytes(rows);

    public bool IsEmpty => texts.Count == 0;

    public void Set(int row, ReadOnlySpan<byte> cell)
    {
        int known = texts.Count;
        codes[row] = texts.Intern(cell) + 1;
        Bytes += texts.Count > known ? Math.Min(cell.Length, PageJson.LongestText) + BytesBesideText : 0;
    }

    public ReadOnlyMemory<byte> ToJson(Func<string, bool> isMissing) => PageJson.Of(json =>
    {
        string[] cells = [.. texts.Names];
        json.Text("name", name);
        json.List("texts", cells, json.Text);
        json.List("missing", Enumerable.Range(0, cells.Length).Where(at => isMissing(cells[at])), at => json.Number(at));
        json.Packed("codes", codes);
        WriteNumbers(json, cells, isMissing);
    });

    /// <summary>Says whether the cells have an order, and spells out those numbers that the page's script could not read from the text.</summary>
    private void WriteNumbers(Utf8JsonWriter json, string[] cells, Func<string, bool> isMissing)
    {
        string[] filled = Array.FindAll(cells, cell => !isMissing(cell));
        Func<string, double?>? read = Readers(filled).FirstOrDefault(reader => Array.TrueForAll(filled, cell => reader(cell) is not null));
        if (filled.Length == 0 || read is null)
        {
            json.Text("kind", "text");
            return;
        }

        json.Text("kind", type is ColumnType.Category or ColumnType.List or ColumnType.Text ? "code" : "number");
        bool IsPlain(string cell) =>
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain) && plain == read(cell);
        if (!Array.TrueForAll(filled, IsPlain))
        {
            json.List("numbers", cells, cell => json.Number(isMissing(cell) ? null : read(cell)));
        }
    }

    /// <summary>A column that was not used has no type, so it may hold either numbers or dates.</summary>
    private IEnumerable<Func<string, double?>> Readers(string[] cells)
    {
        if (type != ColumnType.Date)
        {
            yield return NumberReader(cells);
        }

        if (type is ColumnType.Date or null)
        {
            yield return DateReader(cells);
        }
    }

    // A cell that could be read in two ways, with nothing in its column to settle which, leaves the column as text.
    private static Func<string, double?> NumberReader(string[] cells)
    {
        bool? comma = Numbers.ProveComma(cells);
        bool IsSettled(string cell) => comma is not null || !cell.Contains(',');
        return cell => IsSettled(cell) && Numbers.TryParse(cell, comma == true, out double value) && double.IsFinite(value) ? value : null;
    }

    private static Func<string, double?> DateReader(string[] cells)
    {
        bool? dayFirst = Dates.ProveDayFirst(cells);
        bool IsSettled(string cell) => dayFirst is not null || !Dates.IsAmbiguous(cell);
        return cell => IsSettled(cell) && Dates.TryParse(cell, dayFirst == true, out double days) ? days : null;
    }
}
