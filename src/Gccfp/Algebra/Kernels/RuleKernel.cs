using System.Runtime.CompilerServices;

namespace Gccfp.Algebra;

/// <summary>
/// The element-wise steps of the update rules, on a range of columns of a row block. Factors never fall below
/// <see cref="Kernels.Floor"/>; their padding stays zero, because its floor is zero.
/// </summary>
internal static unsafe class RuleKernel<TSimd, T>
    where TSimd : struct, ISimd<T>
    where T : struct
{
    // Its square is still a normal float: subnormal products are a hundred times slower on some processors.
    private const float SmallestTerm = 1e-18f;

    // Inner products move from float lanes into a double after this many rows.
    private const int RowsPerFloatSum = 16;

    /// <summary>x *= q(a, b, c) = sqrt(2c / (b + sqrt(b² + 4ac))).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Quartic(DenseMatrix x, DenseMatrix a, DenseMatrix b, DenseMatrix c, int from, int to)
    {
        T floor = TSimd.Broadcast(Kernels.Floor), smallest = TSimd.Broadcast(SmallestTerm), lastFloor = LastFloor(x, to);
        fixed (float* xFirst = x, aFirst = a, bFirst = b, cFirst = c)
        {
            float* xRow = xFirst, aRow = aFirst, bRow = bFirst, cRow = cFirst;
            for (int row = 0; row < x.Rows; row++, xRow += x.Stride, aRow += a.Stride, bRow += b.Stride, cRow += c.Stride)
            {
                for (nint at = from; at < to; at += TSimd.Lanes)
                {
                    T quadratic = TSimd.Max(TSimd.Load(aRow + at), smallest), linear = TSimd.Max(TSimd.Load(bRow + at), smallest);
                    T constant = TSimd.Max(TSimd.Load(cRow + at), smallest);
                    T twice = TSimd.Add(constant, constant);
                    T root = TSimd.Sqrt(TSimd.MultiplyAdd(TSimd.Add(quadratic, quadratic), twice, TSimd.Multiply(linear, linear)));
                    T factor = TSimd.Sqrt(TSimd.Divide(twice, TSimd.Add(TSimd.Add(linear, root), floor)));
                    TSimd.Store(TSimd.Max(TSimd.Multiply(TSimd.Load(xRow + at), factor), at + TSimd.Lanes < to ? floor : lastFloor), xRow + at);
                }
            }
        }
    }

    /// <summary>x *= (scale·sparse + dense) / below. Returns ⟨x, sparse⟩ with the new x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Ratio(DenseMatrix x, float scale, DenseMatrix sparse, DenseMatrix dense, DenseMatrix below, int from, int to)
    {
        T floor = TSimd.Broadcast(Kernels.Floor), scales = TSimd.Broadcast(scale), lastFloor = LastFloor(x, to), sum = default;
        fixed (float* xFirst = x, sparseFirst = sparse, denseFirst = dense, belowFirst = below)
        {
            float* xRow = xFirst, sparseRow = sparseFirst, denseRow = denseFirst, belowRow = belowFirst;
            double total = 0;
            for (int row = 1; row <= x.Rows; row++, xRow += x.Stride, sparseRow += sparse.Stride, denseRow += dense.Stride, belowRow += below.Stride)
            {
                for (nint at = from; at < to; at += TSimd.Lanes)
                {
                    T product = TSimd.Load(sparseRow + at);
                    T above = TSimd.Multiply(TSimd.Load(xRow + at), TSimd.MultiplyAdd(scales, product, TSimd.Load(denseRow + at)));
                    T updated = TSimd.Max(TSimd.Divide(above, TSimd.Add(TSimd.Load(belowRow + at), floor)), at + TSimd.Lanes < to ? floor : lastFloor);
                    TSimd.Store(updated, xRow + at);
                    sum = TSimd.MultiplyAdd(updated, product, sum);
                }

                if (row % RowsPerFloatSum == 0)
                {
                    total += TSimd.Sum(sum);
                    sum = default;
                }
            }

            return total + TSimd.Sum(sum);
        }
    }

    /// <summary>target = aScale·a + bScale·b. The target may be either of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Blend(DenseMatrix target, float aScale, DenseMatrix a, float bScale, DenseMatrix b, int from, int to)
    {
        T aScales = TSimd.Broadcast(aScale), bScales = TSimd.Broadcast(bScale);
        fixed (float* targetFirst = target, aFirst = a, bFirst = b)
        {
            float* targetRow = targetFirst, aRow = aFirst, bRow = bFirst;
            for (int row = 0; row < target.Rows; row++, targetRow += target.Stride, aRow += a.Stride, bRow += b.Stride)
            {
                for (nint at = from; at < to; at += TSimd.Lanes)
                {
                    TSimd.Store(TSimd.MultiplyAdd(aScales, TSimd.Load(aRow + at), TSimd.Multiply(bScales, TSimd.Load(bRow + at))), targetRow + at);
                }
            }
        }
    }

    /// <summary>⟨a, b⟩.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(DenseMatrix a, DenseMatrix b, int from, int to)
    {
        T sum = default;
        fixed (float* aFirst = a, bFirst = b)
        {
            float* aRow = aFirst, bRow = bFirst;
            double total = 0;
            for (int row = 1; row <= a.Rows; row++, aRow += a.Stride, bRow += b.Stride)
            {
                T rowSum = default;
                for (nint at = from; at < to; at += TSimd.Lanes)
                {
                    rowSum = TSimd.MultiplyAdd(TSimd.Load(aRow + at), TSimd.Load(bRow + at), rowSum);
                }

                sum = TSimd.Add(sum, rowSum);
                if (row % RowsPerFloatSum == 0)
                {
                    total += TSimd.Sum(sum);
                    sum = default;
                }
            }

            return total + TSimd.Sum(sum);
        }
    }

    /// <summary>The floor for the last vector before <paramref name="to"/>: zero in the lanes that are padding.</summary>
    private static T LastFloor(DenseMatrix x, int to)
    {
        float* floors = stackalloc float[TSimd.Lanes];
        for (int lane = 0; lane < TSimd.Lanes; lane++)
        {
            floors[lane] = to - TSimd.Lanes + lane < x.Columns ? Kernels.Floor : 0;
        }

        return TSimd.Load(floors);
    }
}
