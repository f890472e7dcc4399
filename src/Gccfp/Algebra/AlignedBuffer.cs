using System.Runtime.CompilerServices;

namespace Gccfp.Algebra;

/// <summary>
/// A zeroed array with a 64-bit length that starts on a cache line and never moves. It is managed memory: a span into it
/// keeps it alive, but a raw pointer does not.
/// </summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    // Kernels prefetch through indices a little past a row's end.
    private const int SpareLines = 4;

    private readonly CacheLine[] lines;

    public AlignedBuffer(long length)
    {
        long bytes = length * sizeof(T);
        LargeMemory.MakeRoom(bytes);
        lines = GC.AllocateArray<CacheLine>(checked((int)((bytes / CacheLine.Bytes) + 2 + SpareLines)), pinned: true);
        Pointer = (T*)(((nuint)Unsafe.AsPointer(ref lines[0]) + CacheLine.Bytes - 1) & ~(nuint)(CacheLine.Bytes - 1));
        Length = length;
        LargeMemory.PreferHugePages(Pointer, bytes);
    }

    public T* Pointer { get; }

    public long Length { get; }

    public ref T this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Slice(index, 1)[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(long start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)start + (uint)count, (ulong)Length, nameof(start));
        var span = new Span<T>(Pointer + start, count);
        GC.KeepAlive(lines);
        return span;
    }
}

[InlineArray(Bytes)]
internal struct CacheLine
{
    public const int Bytes = 64;

    private byte first;
}
