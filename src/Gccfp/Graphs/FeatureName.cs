using System.Globalization;

namespace Gccfp.Graphs;

/// <summary>The ways in which a column of a table becomes the names of features.</summary>
internal enum NameForm
{
    /// <summary>A word, a gene, or an amount.</summary>
    Plain,

    /// <summary><c>town=Leeds</c></summary>
    Value,

    /// <summary><c>age 20..29</c></summary>
    Range,

    /// <summary><c>balance high</c></summary>
    High,

    /// <summary><c>balance low</c>, or <c>balance (negative)</c></summary>
    Low,
}

/// <summary>A feature's name, taken apart. Columns are known by these names alone, so they survive in every file that holds the features.</summary>
/// <param name="Form">How the name is built.</param>
/// <param name="Title">The column.</param>
/// <param name="First">The value, or the start of the range.</param>
/// <param name="Last">The value, or the end of the range.</param>
internal readonly record struct FeatureName(NameForm Form, string Title, string First = "", string Last = "")
{
    private const string RangeMark = "..";

    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss"];
    private static readonly (string Suffix, NameForm Form)[] Sides = [(" high", NameForm.High), (" low", NameForm.Low), (ViewBuilder.NegativeSuffix, NameForm.Low)];

    public bool IsLabelled => Form is NameForm.Value or NameForm.Range;

    /// <summary>The numbers, or days, that it covers; null for any other value.</summary>
    public (double Low, double High)? Interval => NumberIn(First) is { } low && NumberIn(Last) is { } high ? (low, high) : null;

    public static FeatureName Parse(string name)
    {
        if (AsRange(name) is { } range)
        {
            return range;
        }

        int equals = name.IndexOf('=', StringComparison.Ordinal);
        if (equals >= 0 && equals + 1 < name.Length)
        {
            string value = name[(equals + 1)..];
            return new FeatureName(NameForm.Value, name[..equals], value, value);
        }

        foreach ((string suffix, NameForm form) in Sides)
        {
            if (name.EndsWith(suffix, StringComparison.Ordinal))
            {
                return new FeatureName(form, name[..^suffix.Length]);
            }
        }

        return new FeatureName(NameForm.Plain, name);
    }

    private static FeatureName? AsRange(string name)
    {
        int mark = name.LastIndexOf(RangeMark, StringComparison.Ordinal);
        if (mark <= 0)
        {
            return null;
        }

        // A date with a time holds a space of its own.
        int space = name.LastIndexOf(' ', mark);
        if (space > 0 && name.AsSpan(space, mark - space).Contains(':'))
        {
            space = name.LastIndexOf(' ', space - 1);
        }

        var range = new FeatureName(NameForm.Range, name[..Math.Max(0, space)], name[(space + 1)..mark], name[(mark + RangeMark.Length)..]);
        return range.Interval is null ? null : range;
    }

    private static double? NumberIn(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return double.IsFinite(number) ? Math.Clamp(number, float.MinValue, float.MaxValue) : null;
        }

        bool isDate = DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date);
        return isDate ? (date - DateTime.UnixEpoch).TotalDays : null;
    }
}
