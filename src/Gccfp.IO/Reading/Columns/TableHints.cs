namespace Gccfp.IO.Reading;

/// <summary>What a format knows about its vertex table beyond the cells.</summary>
internal sealed record TableHints
{
    public static TableHints None { get; } = new();

    /// <summary>The column that the format defines as labels, or -1. It is never a feature.</summary>
    public int LabelColumn { get; init; } = -1;

    /// <summary>Whether that column holds classes; a number to predict is no truth to score against.</summary>
    public bool LabelsAreClasses { get; init; } = true;

    /// <summary>The format's own spellings of a missing value.</summary>
    public string[] Missing { get; init; } = [];

    /// <summary>Whether whole numbers are codes of categories.</summary>
    public bool Coded { get; init; }

    /// <summary>The vertex of each row, in a table without ids.</summary>
    public int[]? RowVertices { get; init; }

    /// <summary>The column that the format defines as the vertices' captions, or -1.</summary>
    public int CaptionColumn { get; init; } = -1;

    /// <summary>The columns that the format declares as text, whatever their cells look like.</summary>
    public IReadOnlyCollection<string> Texts { get; init; } = [];

    /// <summary>The columns that the format declares as categories.</summary>
    public IReadOnlyCollection<int> Categories { get; init; } = [];

    /// <summary>In a table of annotations, the columns that are to be features; null in any other table.</summary>
    public IReadOnlySet<int>? OnlyFeatures { get; init; }

    /// <summary>Whether the table was chosen as a whole, so that --column is about the columns of others.</summary>
    public bool IsChosen { get; init; }
}
