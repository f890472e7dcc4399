using Gccfp.Algebra;

namespace Gccfp.Factorization;

/// <summary>
/// C or W: a map M from a source factor to a target factor, in the term weight·‖source·M − target‖² + δ‖MMᵀ − I‖².
/// Its rule needs only Gram matrices, so it costs O(S²K) and every process repeats it.
/// </summary>
internal sealed class OrthogonalMap(Kernels kernels, int s, int k)
{
    private readonly DenseMatrix quadratic = new(s, k);
    private readonly DenseMatrix linear = new(s, k);
    private readonly DenseMatrix constant = new(s, k);
    private readonly DenseMatrix excess = new(s, s);

    public DenseMatrix M { get; } = new(s, k);

    /// <summary>Mᵀ.</summary>
    public DenseMatrix Mt { get; } = new(k, s);

    /// <summary>MMᵀ.</summary>
    public DenseMatrix MMt { get; } = new(s, s);

    /// <summary>‖MMᵀ − I‖².</summary>
    public double Defect { get; private set; }

    /// <summary>M *= q(2δ MMᵀM, weight·gram·M, 2δM + weight·cross), with gram = sourceᵀsource and cross = sourceᵀtarget.</summary>
    public void Update(DenseMatrix gram, DenseMatrix cross, float weight, float delta)
    {
        kernels.Multiply(MMt, M, quadratic);
        kernels.Blend(quadratic, 2 * delta, quadratic, 0, quadratic);
        kernels.Multiply(gram, M, linear);
        kernels.Blend(linear, weight, linear, 0, linear);
        kernels.Blend(constant, 2 * delta, M, weight, cross);
        kernels.Quartic(M, quadratic, linear, constant);
    }

    /// <summary>Brings Mᵀ, MMᵀ and the defect up to date with M.</summary>
    public void Refresh()
    {
        M.TransposeTo(Mt);
        kernels.UpperGram(Mt, MMt);
        MMt.MirrorUpper();
        MMt.CopyTo(excess);
        excess.AddToDiagonal(-1);
        Defect = excess.Inner(excess);
    }

    /// <summary>‖source·M − target‖², from the Gram matrices.</summary>
    public double Misfit(DenseMatrix gram, DenseMatrix cross, DenseMatrix targetGram) => gram.Inner(MMt) - (2 * cross.Inner(M)) + targetGram.Trace();
}
