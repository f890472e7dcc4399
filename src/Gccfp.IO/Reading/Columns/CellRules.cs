using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>How the cells of one vertex table are read, whatever their column.</summary>
internal sealed class CellRules(Draft draft, TableHints hints)
{
    private readonly HashSet<string> missing = new([.. draft.Preparation.MissingValues, .. hints.Missing], StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell that reads as a number can still be missing, as -999 may be.</summary>
    public bool HidesNumbers => missing.Count > 0;

    public static bool? Boolean(string cell) => cell.Length > 5 ? null : cell.ToUpperInvariant() switch { "TRUE" => true, "FALSE" => false, _ => null };

    public static bool TryNumber(string cell, bool decimalComma, out double value)
    {
        if (Boolean(cell) is { } truth)
        {
            value = truth ? 1 : 0;
            return true;
        }

        return Numbers.TryParse(cell, decimalComma, out value) || Numbers.TryParse(cell, !decimalComma, out value);
    }

    /// <summary>The items of "a;b" or "['a', 'b']".</summary>
    public static IEnumerable<string> Items(string cell, string separator) => (cell is ['[', .., ']'] or ['{', .., '}'] ? cell[1..^1] : cell)
        .Split(separator).Select(item => Spelling.Tidy(item).Trim('\'', '"')).Where(item => item.Length > 0);

    /// <summary>Runs of letters and digits in lower case. Chinese and Japanese have no spaces, so each of their signs is a word.</summary>
    public static IEnumerable<string> Words(string cell)
    {
        var word = new StringBuilder();
        foreach (Rune letter in (Spelling.Fold(cell) + " ").EnumerateRunes())
        {
            bool sign = letter.Value is >= 0x3040 and <= 0x9FFF;
            if (!sign && (Rune.IsLetterOrDigit(letter)
                || Rune.GetUnicodeCategory(
                letter) is System.Globalization.UnicodeCategory.NonSpacingMark or System.Globalization.UnicodeCategory.SpacingCombiningMark))
            {
                word.Append(letter);
                continue;
            }

            if (word.Length > 1
                && word.ToString() is not ("the" or "and" or "of" or "in" or "to" or "for" or "on" or "an" or "is" or "at" or "by" or "with" or "or") and string kept)
            {
                yield return kept;
            }

            word.Clear();
            if (sign)
            {
                yield return letter.ToString();
            }
        }
    }

    public bool IsMissing(string cell) =>
        MissingValues.IsUsual(cell) || missing.Contains(cell) || string.IsNullOrWhiteSpace(cell) || (!draft.IsLegacy && MissingValues.IsPythonic(cell));
}
