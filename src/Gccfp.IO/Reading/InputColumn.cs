namespace Gccfp.IO;

/// <summary>What was made of one column of a vertex table.</summary>
/// <param name="File">The file, with the sheet or array if it has several.</param>
/// <param name="Name">The column's name.</param>
/// <param name="Type">How its cells were read; null if it gives no features.</param>
/// <param name="View">The view that it feeds; null if it gives no features.</param>
/// <param name="Detail">What it gave, or why it was left out.</param>
public sealed record InputColumn(string File, string Name, ColumnType? Type, string? View, string Detail);

/// <summary>How a column's cells become features.</summary>
public enum ColumnType
{
    /// <summary>A feature for each value, such as "colour=red".</summary>
    Category,

    /// <summary>A feature for each quantile bin, such as "age 20..29".</summary>
    Number,

    /// <summary>A feature for each quantile bin of dates.</summary>
    Date,

    /// <summary>A feature for each item of a list such as "a;b;c".</summary>
    List,

    /// <summary>A feature for each word.</summary>
    Text,

    /// <summary>One feature, whose value is the cell: a flag, a count or a weight.</summary>
    Amount,

    /// <summary>Two features, "high" and "low", whose value is the distance from the column's mean.</summary>
    Centered,
}
