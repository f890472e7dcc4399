using System.Runtime.InteropServices;

namespace Gccfp.Scoring;

/// <summary>The number of vertices that a found group shares with one true group.</summary>
internal readonly record struct Cell(int Column, int Count);

/// <summary>
/// How found groups (rows) meet true groups (columns) on the vertices that have both. Only cells above zero are stored,
/// so a million groups on each side cost no more than their vertices.
/// </summary>
internal sealed class Contingency
{
    private readonly List<Cell> cells = [];
    private readonly int[] starts;

    public Contingency(Cover found, Cover truth)
    {
        RowSizes = new int[found.Columns];
        ColumnSizes = new int[truth.Columns];
        for (int vertex = 0; vertex < found.Rows; vertex++)
        {
            if (!found[vertex].IsEmpty && !truth[vertex].IsEmpty)
            {
                Vertices++;
                RowsOverlap |= found[vertex].Length > 1;
                CountIn(RowSizes, found[vertex]);
                CountIn(ColumnSizes, truth[vertex]);
            }
        }

        starts = new int[found.Columns + 1];
        FillCells(found.Transpose(), truth);
    }

    public int Vertices { get; }

    /// <summary>Whether any of the vertices is in several found groups.</summary>
    public bool RowsOverlap { get; }

    /// <summary>The vertices in each found group; it may be 0.</summary>
    public int[] RowSizes { get; }

    /// <summary>The vertices in each true group; it may be 0.</summary>
    public int[] ColumnSizes { get; }

    public int Rows => RowSizes.Length;

    public ReadOnlySpan<Cell> this[int row] => CollectionsMarshal.AsSpan(cells)[starts[row]..starts[row + 1]];

    private static void CountIn(int[] sizes, ReadOnlySpan<int> groups)
    {
        foreach (int group in groups)
        {
            sizes[group]++;
        }
    }

    private void FillCells(Cover members, Cover truth)
    {
        int[] counts = new int[truth.Columns];
        List<int> met = [];
        for (int row = 0; row < Rows; row++)
        {
            foreach (int vertex in members[row])
            {
                foreach (int column in truth[vertex])
                {
                    if (counts[column]++ == 0)
                    {
                        met.Add(column);
                    }
                }
            }

            foreach (int column in met)
            {
                cells.Add(new Cell(column, counts[column]));
                counts[column] = 0;
            }

            met.Clear();
            starts[row + 1] = cells.Count;
        }
    }
}
