namespace Gccfp.IO.Reading;

/// <summary>How one column becomes features. It holds all that is needed to treat tomorrow's rows as today's were.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Type">Null if the column is left out.</param>
/// <param name="Detail">What it gives, or why it is left out.</param>
internal sealed record ColumnPlan(string Name, ColumnType? Type, string Detail)
{
    public string View { get; init; } = "";

    /// <summary>The names of the bins, or the usual spellings of the categories.</summary>
    public string[] Labels { get; init; } = [];

    /// <summary>The values that part the range into steps. Step n is in bin n, and also in bin n + 1 if there is one bin more than steps.</summary>
    public double[] Cuts { get; init; } = [];

    public double Center { get; init; }

    public double Scale { get; init; } = 1;

    public string ListSeparator { get; init; } = "";

    /// <summary>Whether categories are numbers, so that 3 and 3.0 are one.</summary>
    public bool Numbered { get; init; }

    public bool DecimalComma { get; init; }

    public bool DayFirst { get; init; }

    public bool IsBinned => Type is ColumnType.Number or ColumnType.Date;

    /// <summary>The start of its features' names, and its own view. The letter case of a header must not change a result.</summary>
    public string Title => Spelling.Fold(Name);
}
