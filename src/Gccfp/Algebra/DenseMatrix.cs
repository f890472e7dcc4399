using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>
/// A row-major single-precision matrix, or a window on one. Rows are padded with zeros to <see cref="Width"/>, so that
/// kernels need no scalar tail.
/// </summary>
internal readonly struct DenseMatrix
{
    public const int Padding = 8;

    private readonly AlignedBuffer<float> storage;
    private readonly long start;

    public DenseMatrix(int rows, int columns)
    {
        storage = new AlignedBuffer<float>((long)rows * Pad(columns));
        (Rows, Columns, Stride) = (rows, columns, Pad(columns));
    }

    private DenseMatrix(AlignedBuffer<float> storage, long start, int rows, int columns, int stride)
    {
        this.storage = storage;
        this.start = start;
        (Rows, Columns, Stride) = (rows, columns, stride);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance between rows, in floats.</summary>
    public int Stride { get; }

    public int Width => Pad(Columns);

    public ref float this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Row(row)[column];
    }

    public static int Pad(int columns) => (columns + Padding - 1) & -Padding;

    /// <summary>A matrix laid over a scratch buffer, whose content it keeps.</summary>
    public static DenseMatrix Over(AlignedBuffer<float> buffer, int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)rows * Pad(columns), buffer.Length, nameof(rows));
        return new DenseMatrix(buffer, 0, rows, columns, Pad(columns));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
        return MemoryMarshal.CreateSpan(ref StartOf(row), Columns);
    }

    /// <summary>The first entry of a row, without a check of the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float StartOf(int row) => ref storage.At(start + ((long)row * Stride));

    /// <summary>Lets a kernel write <c>fixed (float* first = matrix)</c>. The default matrix gives null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float GetPinnableReference() => ref storage is null ? ref Unsafe.NullRef<float>() : ref storage.At(start);

    public DenseMatrix Slice(RowBlock block) => Slice(block.Start, block.Count);

    public DenseMatrix Slice(int firstRow, int rows)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)firstRow + (uint)rows, Rows, nameof(rows));
        return new DenseMatrix(storage, start + ((long)firstRow * Stride), rows, Columns, Stride);
    }

    /// <summary>A window on some columns. It starts at a multiple of <see cref="Padding"/>, and kernels see its whole width.</summary>
    public DenseMatrix SliceColumns(int firstColumn, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(firstColumn % Padding, 0, nameof(firstColumn));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstColumn + columns, Width, nameof(columns));
        return new DenseMatrix(storage, start + firstColumn, Rows, columns, Stride);
    }

    public void CopyTo(DenseMatrix target)
    {
        for (int row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(target.Row(row));
        }
    }

    public DenseMatrix Copy()
    {
        var copy = new DenseMatrix(Rows, Columns);
        CopyTo(copy);
        return copy;
    }
}
