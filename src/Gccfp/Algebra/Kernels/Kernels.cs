using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gccfp.Algebra;

/// <summary>The single-threaded inner loops, for one instruction set. Targets are overwritten unless a call says otherwise.</summary>
internal abstract class Kernels
{
    /// <summary>The least value of a factor, and what is added to a denominator: no NaN, and no subnormal slow-down.</summary>
    public const float Floor = 1e-12f;

    /// <summary>The sets that this processor runs, the fastest first.</summary>
    public static IReadOnlyList<Kernels> Supported { get; } = FindSupported();

    public static Kernels Best { get; } = Supported[0];

    public abstract string Name { get; }

    /// <summary>target = a·b, or target += a·b.</summary>
    public void Multiply(DenseMatrix a, DenseMatrix b, DenseMatrix target, bool accumulate = false)
    {
        Require(a.Columns == b.Rows && target.Rows == a.Rows && target.Width == b.Width);
        Product(Operand.Plain(a), b, target, accumulate, upperOnly: false);
    }

    /// <summary>target = aᵀ·b.</summary>
    public void TransposeMultiply(DenseMatrix a, DenseMatrix b, DenseMatrix target)
    {
        Require(a.Rows == b.Rows && target.Rows == a.Columns && target.Width == b.Width);
        Product(Operand.Transposed(a), b, target, accumulate: false, upperOnly: false);
    }

    /// <summary>The upper triangle of aᵀ·a; what lies below the diagonal is not meaningful.</summary>
    public void UpperGram(DenseMatrix a, DenseMatrix target)
    {
        Require(target.Rows == a.Columns && target.Width == a.Width);
        Product(Operand.Transposed(a), a, target, accumulate: false, upperOnly: true);
    }

    /// <summary>target = rows·source.</summary>
    public abstract void Multiply(in SparseRows rows, DenseMatrix source, DenseMatrix target);

    /// <summary>x *= sqrt(2c / (b + sqrt(b² + 4ac))), element by element.</summary>
    public abstract void Quartic(DenseMatrix x, DenseMatrix a, DenseMatrix b, DenseMatrix c);

    /// <summary>x *= (scale·sparse + dense) / below, element by element. Returns ⟨x, sparse⟩ with the new x.</summary>
    public abstract double Ratio(DenseMatrix x, float scale, DenseMatrix sparse, DenseMatrix dense, DenseMatrix below);

    /// <summary>target = aScale·a + bScale·b. The target may be either of them.</summary>
    public abstract void Blend(DenseMatrix target, float aScale, DenseMatrix a, float bScale, DenseMatrix b);

    /// <summary>⟨a, b⟩.</summary>
    public abstract double Dot(DenseMatrix a, DenseMatrix b);

    protected static void Require(bool shapesAgree)
    {
        if (!shapesAgree)
        {
            throw new ArgumentException("The matrices' shapes do not agree.");
        }
    }

    protected abstract void Product(in Operand a, DenseMatrix b, DenseMatrix target, bool accumulate, bool upperOnly);

    private static List<Kernels> FindSupported()
    {
        List<Kernels> supported = [];
        if (Avx512F.IsSupported && Fma.IsSupported)
        {
            supported.Add(new WidthKernels<Avx512Simd, Vector512<float>, Avx2Simd, Vector256<float>>("AVX-512", tileVectors: 4));
        }

        if (Avx2.IsSupported && Fma.IsSupported)
        {
            supported.Add(new WidthKernels<Avx2Simd, Vector256<float>, Avx2Simd, Vector256<float>>("AVX2", tileVectors: 2));
        }

        // Arm has 32 vector registers, as AVX-512 has; the others have 16.
        supported.Add(new WidthKernels<PortableSimd, Vector128<float>, PortableSimd, Vector128<float>>("portable", X86Base.IsSupported ? 2 : 4));
        return supported;
    }
}
