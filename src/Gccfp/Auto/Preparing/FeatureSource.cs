using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

internal enum SourceKind
{
    /// <summary>A column in which a vertex has one of several values.</summary>
    Category,

    /// <summary>A column of numbers or dates, cut into bins.</summary>
    Bins,

    /// <summary>A column of numbers as they are.</summary>
    Number,

    /// <summary>Many numbers that every vertex has, such as principal components.</summary>
    Vectors,

    /// <summary>Many features of which a vertex has some, such as words.</summary>
    Bag,
}

/// <summary>Features that are weighed together: one column of a table, or the rest of a view.</summary>
/// <param name="graph">The graph.</param>
/// <param name="name">The column's name, or else the view's.</param>
/// <param name="kind">What it holds.</param>
/// <param name="features">Its columns in the graph's feature matrix, ascending.</param>
internal sealed class FeatureSource(AttributedGraph graph, string name, SourceKind kind, int[] features)
{
    public AttributedGraph Graph => graph;

    public string Name => name;

    public SourceKind Kind => kind;

    public int[] Features => features;

    public FeatureView View => graph.Views[graph.ViewOfColumn[features[0]]];

    /// <summary>For each feature, the number of the measurement of every vertex that it is, or is one side of; else −1.</summary>
    public int[] MeasurementOf { get; init; } = [];

    /// <summary>For each feature, −1 where it is the low side of a number, and else 1.</summary>
    public float[] Signs { get; init; } = [];

    public bool IsColumn => kind is SourceKind.Category or SourceKind.Bins or SourceKind.Number;

    /// <summary>Whether its values are positions on a scale, and not counts.</summary>
    public bool IsMeasured => kind is SourceKind.Number or SourceKind.Vectors;

    /// <summary>Whether it is embedded by its own features.</summary>
    public bool IsVerbatim => kind is not (SourceKind.Bins or SourceKind.Number);

    public bool Is(ColumnWeight column) => column.Name == name && column.View == View.Name;

    public SparseMatrix Entries(Team team) => graph.Features.TakeColumns(features, team);

    /// <summary>The values of a measured source, with a column for each measurement. They are signed, and a row's are in no order.</summary>
    public SparseMatrix Measurements(Team team)
    {
        SparseMatrix entries = Entries(team);
        return entries.Rewrite(MeasurementOf.Max() + 1, valued: true, team, (row, _, columns, values) =>
        {
            ReadOnlySpan<int> sides = entries.ColumnsOf(row);
            for (int at = 0; at < sides.Length; at++)
            {
                columns[at] = MeasurementOf[sides[at]];
                values[at] = Signs[sides[at]] * entries.ValueAt(entries.Offsets[row] + at);
            }

            return sides.Length;
        });
    }

    /// <summary>The entries by which it is embedded.</summary>
    public SparseMatrix Encode(Team team) => IsVerbatim ? Entries(team) : NumberColumn.Of(this, team).Encode(graph.Space, team);
}
