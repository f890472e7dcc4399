using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Gccfp.Algebra;

/// <summary>Operations on the K × K matrices that every process holds whole.</summary>
internal static unsafe class SmallMatrix
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void TransposeTo(this DenseMatrix source, DenseMatrix target)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((target.Rows, target.Columns), (source.Columns, source.Rows), nameof(target));
        fixed (float* sourceFirst = source, targetFirst = target)
        {
            for (int row = 0; row < target.Rows; row++)
            {
                float* from = sourceFirst + row, to = targetFirst + ((long)row * target.Stride);
                for (int column = 0; column < target.Columns; column++, from += source.Stride)
                {
                    to[column] = *from;
                }
            }
        }
    }

    public static DenseMatrix Transposed(this DenseMatrix source)
    {
        var target = new DenseMatrix(source.Columns, source.Rows);
        source.TransposeTo(target);
        return target;
    }

    /// <summary>Copies the upper triangle over the lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MirrorUpper(this DenseMatrix matrix)
    {
        fixed (float* matrixFirst = matrix)
        {
            for (int row = 1; row < matrix.Rows; row++)
            {
                float* from = matrixFirst + row, to = matrixFirst + ((long)row * matrix.Stride);
                for (int column = 0; column < row; column++, from += matrix.Stride)
                {
                    to[column] = *from;
                }
            }
        }
    }

    public static void AddToDiagonal(this DenseMatrix matrix, float amount)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            matrix[row, row] += amount;
        }
    }

    public static double Trace(this DenseMatrix matrix)
    {
        double trace = 0;
        for (int row = 0; row < matrix.Rows; row++)
        {
            trace += matrix[row, row];
        }

        return trace;
    }

    /// <summary>⟨a, b⟩ wholly in double precision: the objective is a small difference of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Inner(this DenseMatrix a, DenseMatrix b)
    {
        Vector256<double> low = default, high = default;
        fixed (float* aFirst = a, bFirst = b)
        {
            for (long row = 0; row < a.Rows; row++)
            {
                float* aRow = aFirst + (row * a.Stride), bRow = bFirst + (row * b.Stride);
                for (int at = 0, width = a.Width; at < width; at += Vector256<float>.Count)
                {
                    Vector256<float> x = Vector256.Load(aRow + at), y = Vector256.Load(bRow + at);
                    low += Vector256.WidenLower(x) * Vector256.WidenLower(y);
                    high += Vector256.WidenUpper(x) * Vector256.WidenUpper(y);
                }
            }

            return Vector256.Sum(low + high);
        }
    }
}
