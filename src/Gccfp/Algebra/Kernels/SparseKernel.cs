using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Gccfp.Algebra;

/// <summary>Some consecutive rows of a sparse matrix, as a kernel reads them. Without values every entry is 1.</summary>
internal readonly ref struct SparseRows(ReadOnlySpan<long> offsets, AlignedBuffer<int> columns, AlignedBuffer<float>? values)
{
    public ReadOnlySpan<long> Offsets { get; } = offsets;

    public AlignedBuffer<int> Columns { get; } = columns;

    public AlignedBuffer<float>? Values { get; } = values;
}

/// <summary>
/// Sparse rows times one panel of a dense matrix. A row's sum stays in registers, in two chains that hide the adder's
/// latency. The order of the sum is the same for every panel and vector width, so splitting a product changes no bit.
/// </summary>
internal static unsafe class SparseKernel<TSimd, T>
    where TSimd : struct, ISimd<T>
    where T : struct
{
    // A hub's row is summed in parts: one running float would stop growing long before a million terms.
    private const int SegmentEntries = 1024;

    private const int PrefetchEntriesAhead = 24;

    // Sources smaller than this stay in the nearer caches, where prefetching only costs issue slots.
    private const long PrefetchFromBytes = 4L << 20;

    public static void Panel(int vectors, in SparseRows rows, DenseMatrix source, DenseMatrix target, int column)
    {
        switch (vectors)
        {
            case 1:
                Choose<One>(rows, source, target, column);
                break;
            case 2:
                Choose<Two>(rows, source, target, column);
                break;
            case 3:
                Choose<Three>(rows, source, target, column);
                break;
            default:
                Choose<Four>(rows, source, target, column);
                break;
        }
    }

    private static void Choose<TCount>(in SparseRows rows, DenseMatrix source, DenseMatrix target, int column)
        where TCount : struct, ICount
    {
        bool prefetch = Sse.IsSupported && (long)source.Rows * source.Stride * sizeof(float) > PrefetchFromBytes;
        delegate*<ReadOnlySpan<long>, int*, float*, float*, nint, float*, nint, void> gather = rows.Values is null
            ? (prefetch ? &Gather<TCount, Zero, One> : &Gather<TCount, Zero, Zero>)
            : (prefetch ? &Gather<TCount, One, One> : &Gather<TCount, One, Zero>);
        fixed (int* columns = rows.Columns)
        fixed (float* values = rows.Values, sourceFirst = source, targetFirst = target)
        {
            gather(rows.Offsets, columns, values, sourceFirst + column, source.Stride, targetFirst + column, target.Stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather<TCount, TValued, TPrefetch>(
        ReadOnlySpan<long> offsets, int* columns, float* values, float* source, nint sourceStride, float* target, nint targetStride)
        where TCount : struct, ICount
        where TValued : struct, ICount
        where TPrefetch : struct, ICount
    {
        long entry = offsets[0];
        for (int row = 1; row < offsets.Length; row++, target += targetStride)
        {
            long end = offsets[row];
            bool accumulate = false;
            do
            {
                T a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
                long stop = Math.Min(end, entry + SegmentEntries) - 1;
                for (; entry < stop; entry += 2)
                {
                    if (TPrefetch.Value == 1)
                    {
                        Prefetch<TCount>(source + (columns[entry + PrefetchEntriesAhead] * sourceStride));
                        Prefetch<TCount>(source + (columns[entry + PrefetchEntriesAhead + 1] * sourceStride));
                    }

                    Add<TCount, TValued>(source + (columns[entry] * sourceStride), values + entry, ref a0, ref a1, ref a2, ref a3);
                    Add<TCount, TValued>(source + (columns[entry + 1] * sourceStride), values + entry + 1, ref b0, ref b1, ref b2, ref b3);
                }

                if (entry == stop)
                {
                    if (TPrefetch.Value == 1)
                    {
                        Prefetch<TCount>(source + (columns[entry + PrefetchEntriesAhead] * sourceStride));
                    }

                    Add<TCount, TValued>(source + (columns[entry] * sourceStride), values + entry, ref a0, ref a1, ref a2, ref a3);
                    entry++;
                }

                Panels<TSimd, T>.Store<TCount>(target, accumulate, TSimd.Add(a0, b0), TSimd.Add(a1, b1), TSimd.Add(a2, b2), TSimd.Add(a3, b3));
                accumulate = true;
            }
            while (entry < end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TCount, TValued>(float* row, float* value, ref T sum0, ref T sum1, ref T sum2, ref T sum3)
        where TCount : struct, ICount
        where TValued : struct, ICount
    {
        T scale = TValued.Value == 1 ? TSimd.Broadcast(*value) : default;
        sum0 = Add<TValued>(scale, row, sum0);

        if (TCount.Value > 1)
        {
            sum1 = Add<TValued>(scale, row + TSimd.Lanes, sum1);
        }

        if (TCount.Value > 2)
        {
            sum2 = Add<TValued>(scale, row + (2 * TSimd.Lanes), sum2);
        }

        if (TCount.Value > 3)
        {
            sum3 = Add<TValued>(scale, row + (3 * TSimd.Lanes), sum3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Add<TValued>(T scale, float* part, T sum)
        where TValued : struct, ICount => TValued.Value == 1 ? TSimd.MultiplyAdd(scale, TSimd.Load(part), sum) : TSimd.Add(sum, TSimd.Load(part));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch<TCount>(float* row)
        where TCount : struct, ICount
    {
        const int LineFloats = CacheLine.Bytes / sizeof(float);
        Sse.Prefetch0(row);
        if (TCount.Value * TSimd.Lanes > LineFloats)
        {
            Sse.Prefetch0(row + LineFloats);
        }

        if (TCount.Value * TSimd.Lanes > 2 * LineFloats)
        {
            Sse.Prefetch0(row + (2 * LineFloats));
        }

        if (TCount.Value * TSimd.Lanes > 3 * LineFloats)
        {
            Sse.Prefetch0(row + (3 * LineFloats));
        }
    }
}
