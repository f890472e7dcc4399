using System.Runtime.CompilerServices;

namespace Gccfp.Algebra;

/// <summary>The left operand of a dense product: a matrix or its transpose, told apart by their steps.</summary>
internal readonly record struct Operand(DenseMatrix Matrix, int Rows, int Depth, nint RowStep, nint DepthStep)
{
    public static Operand Plain(DenseMatrix a) => new(a, a.Rows, a.Columns, a.Stride, 1);

    public static Operand Transposed(DenseMatrix a) => new(a, a.Columns, a.Rows, 1, a.Stride);

    public Operand Top(int count) => this with { Rows = Math.Min(Rows, count) };
}

/// <summary>
/// C = A·B for one panel of columns. A tile of six rows by up to four vectors stays in registers for the whole depth:
/// ten loads feed 24 multiply-adds. The operands are row blocks and K × K matrices, already in cache, so nothing is packed.
/// </summary>
internal static unsafe class DenseKernel<TSimd, T>
    where TSimd : struct, ISimd<T>
    where T : struct
{
    private const int TileRows = 6;

    public static void Panel(int vectors, in Operand a, DenseMatrix b, DenseMatrix c, int column, bool accumulate)
    {
        fixed (float* aFirst = a.Matrix, bFirst = b, cFirst = c)
        {
            switch (vectors)
            {
                case 1:
                    Tiles<One>(a, aFirst, bFirst + column, b.Stride, cFirst + column, c.Stride, accumulate);
                    break;
                case 2:
                    Tiles<Two>(a, aFirst, bFirst + column, b.Stride, cFirst + column, c.Stride, accumulate);
                    break;
                case 3:
                    Tiles<Three>(a, aFirst, bFirst + column, b.Stride, cFirst + column, c.Stride, accumulate);
                    break;
                default:
                    Tiles<Four>(a, aFirst, bFirst + column, b.Stride, cFirst + column, c.Stride, accumulate);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tiles<TCount>(in Operand a, float* aFirst, float* b, nint bStride, float* c, nint cStride, bool accumulate)
        where TCount : struct, ICount
    {
        nint lanes = TSimd.Lanes, depthStep = a.DepthStep;
        for (nint row = 0; row < a.Rows; row += TileRows)
        {
            // A last tile that is short repeats its last row, and does not store the repeats.
            nint last = a.Rows - 1 - row, step = a.RowStep;
            nint at1 = last >= 1 ? step : 0, at2 = last >= 2 ? 2 * step : 0, at3 = last >= 3 ? 3 * step : 0;
            nint at4 = last >= 4 ? 4 * step : 0, at5 = last >= 5 ? 5 * step : 0;
            T c00 = default, c01 = default, c02 = default, c03 = default;
            T c10 = default, c11 = default, c12 = default, c13 = default;
            T c20 = default, c21 = default, c22 = default, c23 = default;
            T c30 = default, c31 = default, c32 = default, c33 = default;
            T c40 = default, c41 = default, c42 = default, c43 = default;
            T c50 = default, c51 = default, c52 = default, c53 = default;
            float* left = aFirst + (row * step), right = b;
            for (int remaining = a.Depth; remaining > 0; remaining--, left += depthStep, right += bStride)
            {
                T b0 = TSimd.Load(right);
                T b1 = TCount.Value > 1 ? TSimd.Load(right + lanes) : default;
                T b2 = TCount.Value > 2 ? TSimd.Load(right + (2 * lanes)) : default;
                T b3 = TCount.Value > 3 ? TSimd.Load(right + (3 * lanes)) : default;
                AddRow<TCount>(TSimd.Broadcast(left[0]), b0, b1, b2, b3, ref c00, ref c01, ref c02, ref c03);
                AddRow<TCount>(TSimd.Broadcast(left[at1]), b0, b1, b2, b3, ref c10, ref c11, ref c12, ref c13);
                AddRow<TCount>(TSimd.Broadcast(left[at2]), b0, b1, b2, b3, ref c20, ref c21, ref c22, ref c23);
                AddRow<TCount>(TSimd.Broadcast(left[at3]), b0, b1, b2, b3, ref c30, ref c31, ref c32, ref c33);
                AddRow<TCount>(TSimd.Broadcast(left[at4]), b0, b1, b2, b3, ref c40, ref c41, ref c42, ref c43);
                AddRow<TCount>(TSimd.Broadcast(left[at5]), b0, b1, b2, b3, ref c50, ref c51, ref c52, ref c53);
            }

            float* target = c + (row * cStride);
            StoreRow<TCount>(true, target, accumulate, c00, c01, c02, c03);
            StoreRow<TCount>(last >= 1, target + cStride, accumulate, c10, c11, c12, c13);
            StoreRow<TCount>(last >= 2, target + (2 * cStride), accumulate, c20, c21, c22, c23);
            StoreRow<TCount>(last >= 3, target + (3 * cStride), accumulate, c30, c31, c32, c33);
            StoreRow<TCount>(last >= 4, target + (4 * cStride), accumulate, c40, c41, c42, c43);
            StoreRow<TCount>(last >= 5, target + (5 * cStride), accumulate, c50, c51, c52, c53);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow<TCount>(T a, T b0, T b1, T b2, T b3, ref T c0, ref T c1, ref T c2, ref T c3)
        where TCount : struct, ICount
    {
        c0 = TSimd.MultiplyAdd(a, b0, c0);

        if (TCount.Value > 1)
        {
            c1 = TSimd.MultiplyAdd(a, b1, c1);
        }

        if (TCount.Value > 2)
        {
            c2 = TSimd.MultiplyAdd(a, b2, c2);
        }

        if (TCount.Value > 3)
        {
            c3 = TSimd.MultiplyAdd(a, b3, c3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreRow<TCount>(bool exists, float* target, bool accumulate, T c0, T c1, T c2, T c3)
        where TCount : struct, ICount
    {
        if (exists)
        {
            Panels<TSimd, T>.Store<TCount>(target, accumulate, c0, c1, c2, c3);
        }
    }
}
