using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Graphs;

/// <summary>
/// Turns entries in any order into this process's sorted rows. Repeats add up, and of an edge's two directions the larger
/// stands. Repeats are summed in order of value, so the order of the input never shows in the result.
/// </summary>
internal sealed class RowAssembler
{
    private readonly RowSpace space;
    private readonly long[] starts;
    private readonly long[] ends;

    // A column shifted left, with the lowest bit set on the mirror image of an edge.
    private readonly AlignedBuffer<int> keys;
    private readonly AlignedBuffer<float>? values;

    public RowAssembler(RowSpace space, ReadOnlySpan<double> entriesByGlobalRow, bool valued)
    {
        this.space = space;
        starts = new long[space.Count + 1];
        for (int row = 0; row < space.Count; row++)
        {
            starts[row + 1] = starts[row] + (long)entriesByGlobalRow[space.First + row];
        }

        ends = [.. starts];
        keys = new AlignedBuffer<int>(starts[^1]);
        values = valued ? new AlignedBuffer<float>(starts[^1]) : null;
    }

    public void Place(int globalRow, int column, float value, bool mirrored = false)
    {
        if (space.Owns(globalRow))
        {
            long at = ends[globalRow - space.First]++;
            keys[at] = (column << 1) | (mirrored ? 1 : 0);
            values?[at] = value;
        }
    }

    /// <param name="columnCount">The width of the matrix.</param>
    /// <param name="team">The threads that sort.</param>
    /// <param name="alwaysOne">The columns whose entries mean presence, however often they are repeated.</param>
    public SparseMatrix Finish(int columnCount, Team team, bool[]? alwaysOne = null)
    {
        team.ForBlocks(space.Count, (block, _) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                ends[row] = starts[row] + SortAndMerge(row, alwaysOne);
            }
        });

        long filled = 0;
        bool varied = false;
        for (int row = 0; row < space.Count; row++)
        {
            int length = (int)(ends[row] - starts[row]);
            keys.Slice(starts[row], length).CopyTo(keys.Slice(filled, length));
            values?.Slice(starts[row], length).CopyTo(values.Slice(filled, length));
            varied = varied || (values is not null && values.Slice(filled, length).ContainsAnyExcept(1));
            starts[row] = filled;
            filled += length;
        }

        starts[^1] = filled;
        return new SparseMatrix(space, columnCount, starts, keys, space.Group.Any(varied) ? values : null);
    }

    private int SortAndMerge(int row, bool[]? alwaysOne)
    {
        Span<int> rowKeys = keys.Slice(starts[row], (int)(ends[row] - starts[row]));
        Span<float> rowValues = values is null ? default : values.Slice(starts[row], rowKeys.Length);
        if (values is null)
        {
            rowKeys.Sort();
        }
        else
        {
            rowKeys.Sort(rowValues);
        }

        int kept = 0;
        for (int start = 0, end = 1; start < rowKeys.Length; start = end++)
        {
            while (end < rowKeys.Length && rowKeys[end] == rowKeys[start])
            {
                end++;
            }

            int column = rowKeys[start] >>> 1;
            bool otherDirection = kept > 0 && rowKeys[kept - 1] == column;
            int at = otherDirection ? kept - 1 : kept++;
            rowKeys[at] = column;
            if (values is not null)
            {
                float total = alwaysOne?[column] == true ? 1 : SumInOrder(rowValues[start..end]);
                rowValues[at] = otherDirection ? Math.Max(rowValues[at], total) : total;
            }
        }

        return kept;
    }

    private static float SumInOrder(Span<float> repeats)
    {
        repeats.Sort();
        double total = 0;
        foreach (float value in repeats)
        {
            total += value;
        }

        return (float)Math.Min(total, float.MaxValue);
    }
}
