using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Reads numbers as people spell them: either decimal mark, grouped thousands, any minus sign, a currency or a percent sign.</summary>
internal static class Numbers
{
    private const int Longest = 400;

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    public static bool IsNumber(string text) => (TryParse(text, false, out double value) || TryParse(text, true, out value)) && double.IsFinite(value);

    /// <summary>A number as programs write it, NaN and infinity included.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out double value)
    {
        // Up to 15 digits and a power of ten are both exact in a double, so their quotient is correctly rounded.
        long digits = 0, scale = 0;
        int at = text is [(byte)'-', _, ..] ? 1 : 0;
        for (; at < text.Length && text.Length <= 15; at++)
        {
            if (text[at] - '0' is >= 0 and <= 9 and int digit)
            {
                (digits, scale) = ((digits * 10) + digit, scale * 10);
            }
            else if (text[at] == '.' && scale == 0 && at + 1 < text.Length)
            {
                scale = 1;
            }
            else
            {
                break;
            }
        }

        if (at == text.Length && at > 0)
        {
            value = (text[0] == '-' ? -digits : digits) / (double)Math.Max(scale, 1);
            return true;
        }

        return Utf8Parser.TryParse(text, out value, out int used) && used == text.Length;
    }

    public static bool TryParse(ReadOnlySpan<byte> text, bool decimalComma, out double value) =>
        (TryParsePlain(text, out value) && !(decimalComma && text.Contains((byte)'.')))
            || (text.Length <= Longest && TryParse(Encoding.UTF8.GetString(text), decimalComma, out value));

    public static bool TryParse(string text, bool decimalComma, out double value)
    {
        value = 0;
        if (text.Length is 0 or > Longest)
        {
            return false;
        }

        ReadOnlySpan<char> rest = Spelling.Tidy(text).Replace('\u2212', '-').Replace('\u2013', '-');
        bool negative = rest is ['(', .., ')'] or ['-', _, ..] or [_, .., '-'];
        rest = rest switch { ['(', .. var inner, ')'] => inner, ['-' or '+', .. var tail] => tail, [.. var head, '-'] => head, _ => rest };
        rest = rest.Trim("$€£¥ ").TrimEnd("% ");
        if (rest.Equals("inf", StringComparison.OrdinalIgnoreCase) || rest.Equals("infinity", StringComparison.OrdinalIgnoreCase) || rest is "∞"
            || rest.Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            value = rest[0] is 'n' or 'N' ? double.NaN : double.PositiveInfinity;
            return true;
        }

        (char mark, string groupers) = decimalComma ? (',', ". '") : ('.', ", '");
        int wholeEnd = rest.IndexOfAny(mark, 'e', 'E') is >= 0 and int found ? found : rest.Length;
        string[] groups = rest[..wholeEnd].ToString().Split(groupers.ToCharArray());
        if ((groups.Length > 1 && (groups[0] is not [not '0', ..] || groups[0].Length > 3 || groups.Skip(1).Any(group => group.Length != 3)))
            || rest[wholeEnd..].ContainsAny(groupers))
        {
            return false;
        }

        string plain = string.Concat(groups) + rest[wholeEnd..].ToString().Replace(',', '.');
        bool parsed = double.TryParse(plain, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out value);
        value = negative ? 0 - value : value;
        return parsed;
    }

    /// <summary>Whether some cells prove a decimal comma (true) or a decimal point (false); null if none do.</summary>
    public static bool? ProveComma(IEnumerable<string> cells)
    {
        int lead = 0;
        foreach (string cell in cells)
        {
            if (cell.AsSpan().ContainsAny(',', '.'))
            {
                lead += (TryParse(cell, true, out _) ? 1 : 0) - (TryParse(cell, false, out _) ? 1 : 0);
            }
        }

        return lead == 0 ? null : lead > 0;
    }

    /// <summary>Whether a cell such as 1,234 is one number with a decimal comma and another without.</summary>
    public static bool IsAmbiguous(string cell) => TryParse(cell, true, out double one) && TryParse(cell, false, out double other) && !one.Equals(other);

    public static string Ambiguity(string cell) =>
        $"{Phrase.Quote(cell)} may have a decimal mark or a thousands separator; say which with --decimal comma or --decimal point";

    /// <summary>The digits of a whole number that NumPy or pandas wrote as a real, such as 1.0 or 1.000e+00; null for any other text.</summary>
    public static string? AsWhole(string text)
    {
        bool spelled = text.Split('.') is [{ } whole, { Length: > 0 } rest] && IsDigits(whole) && whole is not ['0', _, ..]
            && (!rest.AsSpan().ContainsAnyExcept('0') || rest.Contains("e+", StringComparison.Ordinal));
        return spelled && double.TryParse(text, CultureInfo.InvariantCulture, out double value) && double.IsInteger(value) && value < 1e15 ? Spell(value) : null;
    }

    /// <summary>The shortest spelling that reads back as the same number.</summary>
    public static string Spell(double value) => (value + 0).ToString(CultureInfo.InvariantCulture);
}
