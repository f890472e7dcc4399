using System.Globalization;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Exporting;

internal enum CellKind
{
    Text,
    Boolean,
    Whole,
    Real,
}

/// <summary>A column of an export. Numbers and booleans are spelled as programs write them, and a missing cell is null.</summary>
internal sealed record ExportColumn(string Name, CellKind Kind, Func<int, string?> Cell)
{
    public bool IsNumeric => Kind is CellKind.Whole or CellKind.Real;

    /// <summary>Gives the user's cells the type that all but the missing ones have. In a column of text, NA stays as it is written.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="cells">Its cells; null for an empty one.</param>
    /// <param name="isMissing">Whether a cell spells a missing value.</param>
    /// <param name="measured">Whether reading took the cells as numbers, so that a comma in them is no list's.</param>
    public static ExportColumn Typed(string name, string?[] cells, Func<string, bool> isMissing, bool measured = false)
    {
        string?[] values = Array.ConvertAll(cells, cell => cell is null || isMissing(cell) ? null : cell);
        if (measured && Numbers.ProveComma(values.OfType<string>()) == true && !values.Any(cell => cell?.Contains('.') == true))
        {
            values = Array.ConvertAll(values, cell => cell?.Replace(',', '.'));
        }

        HashSet<CellKind> kinds = [.. values.OfType<string>().Select(KindOf)];
        if (kinds.Count == 0 || kinds.Contains(CellKind.Text) || (kinds.Contains(CellKind.Boolean) && kinds.Count > 1))
        {
            return new ExportColumn(name, CellKind.Text, row => cells[row]);
        }

        return new ExportColumn(name, kinds.Max(), kinds.Contains(CellKind.Boolean) ? row => values[row]?.ToLowerInvariant() : row => values[row]);
    }

    public bool IsCalled(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The same column, renamed if one of the other names is its own.</summary>
    public ExportColumn Beside(IEnumerable<string> taken)
    {
        string free = Name;
        for (int copy = 1; taken.Contains(free, StringComparer.OrdinalIgnoreCase); copy++)
        {
            free = copy == 1 ? $"{Name} (input)" : $"{Name} (input {copy})";
        }

        return this with { Name = free };
    }

    /// <summary>Only cells that lose nothing as numbers are numbers: 007, +1, the well 1e5 and a 21-digit id stay text.</summary>
    private static CellKind KindOf(string cell)
    {
        string digits = cell.StartsWith('-') ? cell[1..] : cell;
        return CellRules.Boolean(cell) is not null ? CellKind.Boolean
            : digits is not [>= '0' and <= '9', ..] || digits is ['0', >= '0' and <= '9', ..] ? CellKind.Text
            : Numbers.IsDigits(digits) ? digits.Length <= 15 ? CellKind.Whole : CellKind.Text
            : digits.AsSpan().ContainsAny(".-+") && char.IsAsciiDigit(digits[^1])
                && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? CellKind.Real
            : CellKind.Text;
    }
}
