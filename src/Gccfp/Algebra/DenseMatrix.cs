using System.Runtime.CompilerServices;
using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>
/// A row-major single-precision matrix, or a window on one. Rows are padded with zeros to <see cref="Width"/>, so that
/// kernels need no scalar tail.
/// </summary>
internal readonly unsafe struct DenseMatrix
{
    public const int Padding = 8;

    private readonly AlignedBuffer<float> storage;

    public DenseMatrix(int rows, int columns)
    {
        storage = new AlignedBuffer<float>((long)rows * Pad(columns));
        Pointer = storage.Pointer;
        (Rows, Columns, Stride) = (rows, columns, Pad(columns));
    }

    private DenseMatrix(AlignedBuffer<float> storage, float* pointer, int rows, int columns, int stride)
    {
        this.storage = storage;
        Pointer = pointer;
        (Rows, Columns, Stride) = (rows, columns, stride);
    }

    public float* Pointer { get; }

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
        return new DenseMatrix(buffer, buffer.Pointer, rows, columns, Pad(columns));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
        var span = new Span<float>(Pointer + ((long)row * Stride), Columns);
        GC.KeepAlive(storage);
        return span;
    }

    public DenseMatrix Slice(RowBlock block) => Slice(block.Start, block.Count);

    public DenseMatrix Slice(int firstRow, int rows)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)firstRow + (uint)rows, Rows, nameof(rows));
        return new DenseMatrix(storage, Pointer + ((long)firstRow * Stride), rows, Columns, Stride);
    }

    /// <summary>A window on some columns. It starts at a multiple of <see cref="Padding"/>, and kernels see its whole width.</summary>
    public DenseMatrix SliceColumns(int firstColumn, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(firstColumn % Padding, 0, nameof(firstColumn));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstColumn + columns, Width, nameof(columns));
        return new DenseMatrix(storage, Pointer + firstColumn, Rows, columns, Stride);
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

    /// <summary>Ends the lifetime that raw pointers into the matrix rely on.</summary>
    public void KeepAlive() => GC.KeepAlive(storage);
}
