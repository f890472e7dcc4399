using System.Collections.ObjectModel;

namespace Gccfp.IO;

/// <summary>Names further files, and settles what reading cannot work out. Columns are named in any letter case, or by number from 1.</summary>
public sealed record ReadOptions
{
    /// <summary>Files of vertex features. They add to a folder's, and take the place of a file's companions.</summary>
    public IReadOnlyList<FeatureFile> Features { get; init; } = [];

    /// <summary>A file of true groups. It takes the place of the input's own labels.</summary>
    public string? TruthFile { get; init; }

    /// <summary>The column that holds the true groups. It is never used as a feature.</summary>
    public string? TruthColumn { get; init; }

    /// <summary>Whether the input table has a header; null to judge by its content.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether feature and truth tables have a header; null to judge by their content.</summary>
    public bool? FeaturesHeader { get; init; }

    /// <summary>The ASCII character between the cells of text tables; a space means any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether quotation marks in text tables are ordinary characters.</summary>
    public bool IgnoreQuotes { get; init; }

    /// <summary>The encoding of text files without a byte-order mark, such as "windows-1251".</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether 1,234 has a decimal comma; null to judge by the other numbers.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>Whether 01/02/2024 is in February; null to judge by the other dates.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Further spellings of a missing value in a vertex table, such as "unknown" or "-999".</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>The column of an edge's first end.</summary>
    public string? SourceColumn { get; init; }

    /// <summary>The column of an edge's other end.</summary>
    public string? TargetColumn { get; init; }

    /// <summary>The column or edge attribute that holds weights.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>Whether every edge counts as 1, whatever its weight and however often it is listed.</summary>
    public bool IgnoreWeights { get; init; }

    /// <summary>What the numbers on the edges mean.</summary>
    public WeightKind Weights { get; init; }

    /// <summary>Whether an edge's two ends are different kinds of vertex. If an id is on both sides, all get their kind in front, as in "user:1".</summary>
    public bool TwoMode { get; init; }

    /// <summary>The sheet, array or network that holds the edges, in a file with several.</summary>
    public string? EdgesFrom { get; init; }

    /// <summary>The sheets, arrays, layers, embeddings or 10x feature types that hold features, in a file with several.</summary>
    public IReadOnlyList<string> FeaturesFrom { get; init; } = [];

    /// <summary>The column of vertex ids in feature and truth tables.</summary>
    public string? IdColumn { get; init; }

    /// <summary>What to put before the id of each cell of an AnnData or 10x file, since other samples have the same barcodes.</summary>
    public string? IdPrefix { get; init; }

    /// <summary>The two or three columns that hold positions, or one key of AnnData's obsm. They give the edges of an input that has none.</summary>
    public IReadOnlyList<string> Coordinates { get; init; } = [];

    /// <summary>How many of the nearest vertices each is joined to, where positions give the edges; null for 6.</summary>
    public int? Neighbors { get; init; }

    /// <summary>The column that tells samples apart. Positions give edges only within each.</summary>
    public string? Section { get; init; }

    /// <summary>How feature tables are laid out.</summary>
    public FeaturesForm FeaturesForm { get; init; }

    /// <summary>What becomes of ids that have features but are not in the graph.</summary>
    public KeepVertices KeepVertices { get; init; }

    /// <summary>The only columns of vertex tables to use; empty for all that are useful.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Columns of vertex tables to leave out.</summary>
    public IReadOnlyList<string> DropColumns { get; init; } = [];

    /// <summary>Types by column, in place of the detected ones.</summary>
    public IReadOnlyDictionary<string, ColumnType> ColumnTypes { get; init; } = ReadOnlyDictionary<string, ColumnType>.Empty;

    /// <summary>Views by column. Columns given the same view are weighed together.</summary>
    public IReadOnlyDictionary<string, string> ColumnViews { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The number of separate bins for numbers and dates; null for up to 11 that overlap.</summary>
    public int? Bins { get; init; }

    /// <summary>
    /// An earlier <see cref="GraphInput.Preparation"/>, to read new vertices for a fitted model: columns get the types, bins and
    /// views they had then, and every vertex is kept.
    /// </summary>
    public string? Preparation { get; init; }

    /// <summary>
    /// An earlier <see cref="SavedResult.RulesVersion"/>, to read that result's input as it was read then; null for the rules of
    /// <see cref="Preparation"/>, or else today's.
    /// </summary>
    public int? RulesVersion { get; init; }

    /// <summary>The processes that share the graph. Each reads the same files and keeps its share.</summary>
    public ProcessGroup Group { get; init; } = ProcessGroup.Alone;

    /// <summary>The number of threads that build the graph; null for all cores.</summary>
    public int? Threads { get; init; }
}

/// <summary>A file of vertex features.</summary>
/// <param name="Path">The file.</param>
/// <param name="View">The one view that it fills; null to name views after the file or its columns.</param>
public sealed record FeatureFile(string Path, string? View = null);

/// <summary>How a feature table is laid out.</summary>
public enum FeaturesForm
{
    /// <summary>Judged by the header and by whether ids repeat.</summary>
    Auto,

    /// <summary>A row for each vertex and feature, with an optional value.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "Long and wide are what data analysts call these forms.")]
    Long,

    /// <summary>A row for each vertex, with its id and a column for each attribute.</summary>
    Wide,

    /// <summary>A row for each vertex in order, without ids.</summary>
    Matrix,

    /// <summary>A column for each vertex, with its id in the header, and a row for each attribute.</summary>
    Transposed,
}

/// <summary>What becomes of ids that have features but are not in the graph.</summary>
public enum KeepVertices
{
    /// <summary>They are vertices, unless they are most of a separately named table.</summary>
    Auto,

    /// <summary>They are left out.</summary>
    Graph,

    /// <summary>They are vertices.</summary>
    All,
}
