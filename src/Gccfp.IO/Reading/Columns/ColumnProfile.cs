using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Counts a column's different cells, which is all that choosing its type needs and does not depend on the order of rows.</summary>
/// <param name="name">The column's name.</param>
/// <param name="textOnly">Whether every cell must be kept as text. Otherwise numbers past the first few hundred are kept as numbers, in far less room.</param>
internal sealed class ColumnProfile(string name, bool textOnly)
{
    private const int MostSpelledNumbers = 256;

    private readonly NameIndex spellings = new();
    private readonly List<int> counts = [];
    private readonly List<double> overflow = [];

    public string Name => name;

    public string Key { get; } = Spelling.Key(name);

    /// <summary>The different cells that are not missing, sorted, with their counts. Set by <see cref="Close"/>.</summary>
    public (string Cell, int Count)[] Cells { get; private set; } = [];

    /// <summary>The number of cells that are not missing.</summary>
    public int Filled { get; private set; }

    /// <summary>The number of cells that spell a missing value, such as NA.</summary>
    public int SpelledMissing { get; private set; }

    /// <summary>The number of those that are NaN, which may also be the trace of a failed calculation.</summary>
    public int NaNs { get; private set; }

    /// <summary>The different finite numbers or dates, ascending, with their counts. Set by <see cref="Parse"/>.</summary>
    public (double Value, int Count)[] Values { get; private set; } = [];

    public bool DecimalComma { get; set; }

    public bool DayFirst { get; set; }

    public bool IsFlag => Values.Length > 0 && Array.TrueForAll(Values, entry => entry.Value is 0 or 1);

    public bool IsWhole => Array.TrueForAll(Values, entry => double.IsInteger(entry.Value));

    public IEnumerable<string> Texts => Cells.Select(entry => entry.Cell);

    public void Add(ReadOnlySpan<byte> cell)
    {
        if (!textOnly && spellings.Count >= MostSpelledNumbers && Numbers.TryParsePlain(cell, out double value) && double.IsFinite(value))
        {
            overflow.Add(value);
            return;
        }

        int spelling = spellings.Intern(cell);
        if (spelling == counts.Count)
        {
            counts.Add(0);
        }

        counts[spelling]++;
    }

    public void Close(CellRules rules)
    {
        Cells = [.. spellings.Names.Zip(counts).Where(entry => !rules.IsMissing(entry.First)).OrderBy(entry => entry.First, StringComparer.Ordinal)];
        Filled = overflow.Count + Cells.Sum(entry => entry.Count);
        SpelledMissing = counts.Sum() + overflow.Count - Filled;
        NaNs = spellings.Names.Zip(counts).Where(entry => entry.First is "NaN" or "nan" or "NAN" && rules.IsMissing(entry.First)).Sum(entry => entry.Second);
    }

    /// <summary>Reads the cells as numbers or dates, and tells whether most of them are.</summary>
    public bool Parse(Func<string, double?> read, CancellationToken cancellation)
    {
        List<(double Value, int Count)> values = [.. overflow.Select(value => (value, 1))];
        long failed = 0;
        foreach ((string cell, int count) in Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            if (read(cell) is not { } value)
            {
                failed += count;
            }
            else if (double.IsFinite(value))
            {
                values.Add((value + 0, count));
            }
        }

        values.Sort();
        int kept = 0;
        for (int at = 0; at < values.Count; at++)
        {
            bool same = kept > 0 && values[kept - 1].Value == values[at].Value;
            values[same ? kept - 1 : kept] = (values[at].Value, values[at].Count + (same ? values[kept - 1].Count : 0));
            kept += same ? 0 : 1;
        }

        Values = [.. values.Take(kept)];
        return kept > 0 && failed <= 0.2 * Filled;
    }
}
