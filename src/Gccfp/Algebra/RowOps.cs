using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gccfp.Algebra;

/// <summary>Row-by-row steps on a block, on the calling thread. They sum in one fixed order on every processor.</summary>
internal static class RowOps
{
    // Shorter than this, a row is rounding noise and has no direction.
    private const float LeastSquaredLength = 1e-20f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float SquaredLength(this DenseMatrix matrix, int row)
    {
        ref float values = ref matrix.StartOf(row);
        Vector128<float> low = default, high = default;
        for (nuint at = 0, width = (nuint)matrix.Width; at < width; at += DenseMatrix.Padding)
        {
            Vector128<float> a = Vector128.LoadUnsafe(ref values, at), b = Vector128.LoadUnsafe(ref values, at + 4);
            (low, high) = (low + (a * a), high + (b * b));
        }

        return Vector128.Sum(low + high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaleRow(this DenseMatrix matrix, int row, float scale)
    {
        ref float values = ref matrix.StartOf(row);
        for (nuint at = 0, width = (nuint)matrix.Width; at < width; at += (nuint)Vector128<float>.Count)
        {
            (Vector128.LoadUnsafe(ref values, at) * scale).StoreUnsafe(ref values, at);
        }
    }

    /// <summary>Gives every row that is not zero the same length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void NormalizeRows(this DenseMatrix matrix, float length = 1)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            float squared = matrix.SquaredLength(row);
            matrix.ScaleRow(row, squared > LeastSquaredLength ? length / MathF.Sqrt(squared) : 0);
        }
    }

    /// <summary>One row of the target += scale · one row of the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow(this DenseMatrix target, int row, float scale, DenseMatrix source, int sourceRow)
    {
        ref float to = ref target.StartOf(row);
        ref float from = ref source.StartOf(sourceRow);
        for (nuint at = 0, width = (nuint)target.Width; at < width; at += (nuint)Vector128<float>.Count)
        {
            (Vector128.LoadUnsafe(ref to, at) + (Vector128.LoadUnsafe(ref from, at) * scale)).StoreUnsafe(ref to, at);
        }
    }

    /// <summary>Takes a one-row matrix from every row but the zero ones, which stand for missing data and stay neutral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractFromPresentRows(this DenseMatrix matrix, DenseMatrix mean)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            matrix.AddRow(row, matrix.SquaredLength(row) > 0 ? -1 : 0, mean, 0);
        }
    }

    /// <summary>The first position of the largest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOfLargest(ReadOnlySpan<float> values)
    {
        int best = 0, at = 0;
        float largest = values[0];
        if (values.Length >= 32)
        {
            var tops = Vector128.Create(largest);
            for (; at + 8 <= values.Length; at += 8)
            {
                tops = Vector128.MaxNative(tops, Vector128.MaxNative(Vector128.Create(values.Slice(at, 4)), Vector128.Create(values.Slice(at + 4, 4))));
            }

            largest = Math.Max(Math.Max(tops[0], tops[1]), Math.Max(tops[2], tops[3]));
            best = Math.Max(0, MemoryMarshal.Cast<float, int>(values).IndexOf(BitConverter.SingleToInt32Bits(largest)));
        }

        for (; at < values.Length; at++)
        {
            best = values[at] > largest ? at : best;
            largest = float.MaxNative(largest, values[at]);
        }

        return best;
    }
}
