using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>
/// This process's rows of a sparse matrix, compressed by row. Rows are numbered from the process's first; columns are
/// global, and ascend within a row.
/// </summary>
internal sealed class SparseMatrix(RowSpace space, int columnCount, long[] offsets, AlignedBuffer<int> columns, AlignedBuffer<float>? values)
{
    public RowSpace Space => space;

    /// <summary>The number of rows on this process.</summary>
    public int Rows => space.Count;

    public int ColumnCount => columnCount;

    /// <summary>The number of entries on this process.</summary>
    public long EntryCount => offsets[Rows];

    public long[] Offsets => offsets;

    public AlignedBuffer<int> Columns => columns;

    /// <summary>Null when every entry is 1.</summary>
    public AlignedBuffer<float>? Values => values;

    public int LengthOf(int row) => (int)(offsets[row + 1] - offsets[row]);

    public ReadOnlySpan<int> ColumnsOf(int row) => columns.Slice(offsets[row], LengthOf(row));

    /// <summary>Empty when every entry is 1.</summary>
    public Span<float> ValuesOf(int row) => values is null ? default : values.Slice(offsets[row], LengthOf(row));

    public float ValueAt(long entry) => values is null ? 1 : values[entry];

    /// <summary>Starts loading the head of a row that a loop will reach soon, so that its cache misses overlap other work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int row)
    {
        const int LineEntries = CacheLine.Bytes / sizeof(int), MostEntries = 6 * LineEntries;
        // A prefetch is only a hint, and never faults, so it needs no fixed statement.
        for (long at = offsets[row], end = Math.Min(offsets[row + 1] + LineEntries - 1, at + MostEntries); Sse.IsSupported && at < end; at += LineEntries)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref columns.At(at)));
            if (values is not null)
            {
                Sse.Prefetch0(Unsafe.AsPointer(ref values.At(at)));
            }
        }
    }

    /// <summary>The same pattern, shared, with other values.</summary>
    public SparseMatrix WithValues(AlignedBuffer<float>? newValues) => new(space, columnCount, offsets, columns, newValues);

    /// <summary>The same pattern, shared, with zeroed values to be filled in.</summary>
    public SparseMatrix WithNewValues() => WithValues(new AlignedBuffer<float>(EntryCount));
}
