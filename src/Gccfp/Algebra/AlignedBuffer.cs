using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gccfp.Algebra;

/// <summary>
/// A zeroed array with a 64-bit length that starts on a cache line and never moves. It hands out managed references only, and
/// these keep it alive; the one way to a raw pointer is a <c>fixed</c> statement, which keeps it alive too.
/// </summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    // Kernels prefetch through indices a little past a row's end.
    private const int SpareLines = 4;

    private readonly CacheLine[] lines;
    private readonly nint alignment;

    public AlignedBuffer(long length)
    {
        long bytes = length * sizeof(T);
        LargeMemory.MakeRoom(bytes);
        lines = GC.AllocateArray<CacheLine>(checked((int)((bytes / CacheLine.Bytes) + 2 + SpareLines)), pinned: true);
        Length = length;
        fixed (CacheLine* first = lines)
        {
            alignment = -(nint)first & (CacheLine.Bytes - 1);
            LargeMemory.PreferHugePages((byte*)first + alignment, bytes);
        }
    }

    public long Length { get; }

    public ref T this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Slice(index, 1)[0];
    }

    /// <summary>An element, without a check of the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(long index) =>
        ref Unsafe.AddByteOffset(ref Unsafe.As<CacheLine, T>(ref MemoryMarshal.GetArrayDataReference(lines)), alignment + ((nint)index * sizeof(T)));

    public ref T GetPinnableReference() => ref At(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(long start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)start + (uint)count, (ulong)Length, nameof(start));
        return MemoryMarshal.CreateSpan(ref At(start), count);
    }
}

[InlineArray(Bytes)]
internal struct CacheLine
{
    public const int Bytes = 64;

    private byte first;
}
