using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Factorization;

/// <summary>
/// GCCFP's six update rules over this process's rows, in O((E + nnz F)K + (N + M)K²) an iteration and without allocating.
/// H, VVᵀ and UVᵀ are never formed: the objective comes from traces of products that the rules need anyway.
/// </summary>
/// <remarks>
/// V sits beside DX and U beside P, so one sweep over F gives both FV and F(DX), and one over Fᵀ both FᵀU and FᵀP.
/// A rule works on a block of rows while it is in cache: products, element-wise step and Gram matrices.
/// </remarks>
internal sealed class Solver
{
    private readonly Problem problem;
    private readonly Team team;
    private readonly Kernels kernels;
    private readonly int k;
    private readonly int s;
    private readonly SparseOperator d;
    private readonly SparseOperator f;
    private readonly SparseOperator ft;
    private readonly Pair vAndDx;
    private readonly Pair uAndP;
    private readonly Pair fvAndFdx;

    // Its left half becomes s_F·FᵀU + 2α·s_D·DV, all that the next V rule needs from the sparse matrices.
    private readonly Pair ftUAndFtP;
    private readonly DenseMatrix x;
    private readonly OrthogonalMap c;
    private readonly OrthogonalMap w;
    private readonly Scratch[] scratch;
    private readonly Scratch coefficients;
    private readonly BlockSums vPass;
    private readonly BlockSums featurePass;
    private readonly BlockSums pullPass;
    private readonly BlockSums xPass;
    private readonly Action<int, int> mapPass;
    private TermWeights weights;
    private bool updating;

    public Solver(Workspace workspace, Problem problem, int k, int s)
    {
        (this.problem, team, kernels, this.k, this.s) = (problem, workspace.Team, workspace.Kernels, k, s);
        RowSpace vertices = problem.Vertices, features = problem.Features;
        d = new SparseOperator(workspace, problem.D, vertices);
        f = new SparseOperator(workspace, problem.F, vertices);
        ft = new SparseOperator(workspace, problem.Ft, features);
        (vAndDx, ftUAndFtP) = (new Pair(vertices.Count, k, s), new Pair(vertices.Count, k, s));
        (uAndP, fvAndFdx) = (new Pair(features.Count, k, s), new Pair(features.Count, k, s));
        x = new DenseMatrix(vertices.Count, s);
        (c, w) = (new OrthogonalMap(kernels, s, k), new OrthogonalMap(kernels, s, k));
        scratch = team.PerWorker(() => new Scratch(RowSpace.BlockRows, k));
        coefficients = new Scratch(k, k);
        vPass = new BlockSums(team, vertices, k, k, 0, RuleV);
        featurePass = new BlockSums(team, features, k + (2 * s), k, 1, RulesUAndP);
        pullPass = new BlockSums(team, vertices, 0, 0, 1, GatherPullOnV);
        xPass = new BlockSums(team, vertices, 2 * s, k, 1, RuleX);
        mapPass = RuleCOrW;
        Factors = new Factors(V, U, P, x, c.M, w.M);
    }

    /// <summary>The solver's own factors: fill them, then call <see cref="Start"/>.</summary>
    public Factors Factors { get; }

    private DenseMatrix V => vAndDx.Left;

    private DenseMatrix U => uAndP.Left;

    private DenseMatrix P => uAndP.Right;

    private DenseMatrix VtV => vPass.Matrix;

    private DenseMatrix UtU => featurePass.Matrix.Slice(0, k);

    private DenseMatrix PtP => featurePass.Matrix.Slice(k, s).SliceColumns(0, s);

    private DenseMatrix PtU => featurePass.Matrix.Slice(k + s, s);

    private DenseMatrix XtX => xPass.Matrix.Slice(0, s).SliceColumns(0, s);

    private DenseMatrix XtV => xPass.Matrix.Slice(s, s);

    /// <summary>Derives the solver's state from the factors alone, so a restart from saved factors repeats a run bit for bit.</summary>
    public ObjectiveValue Start(TermWeights termWeights)
    {
        (weights, updating) = (termWeights, false);
        return Sweep();
    }

    /// <summary>One iteration: V, U, P, X, C and W in turn, each from the newest values.</summary>
    public ObjectiveValue Step()
    {
        updating = true;
        return Sweep();
    }

    private ObjectiveValue Sweep()
    {
        float lambda = (float)weights.Lambda;
        Combine(coefficients.First(k, k), 2 * (float)weights.Alpha, VtV, 0);
        Combine(coefficients.Second(k, k), 1, UtU, lambda);
        Combine(coefficients.Third(s, k), lambda, c.M, 0);
        vPass.Run();
        VtV.MirrorUpper();

        d.Multiply(x, vAndDx.Right);
        f.Multiply(vAndDx.Both, fvAndFdx.Both);
        Combine(coefficients.First(k, k), 1, VtV, 1);
        kernels.Blend(coefficients.Second(s, s), 1, XtX, 1, w.MMt);
        featurePass.Run();
        UtU.MirrorUpper();
        PtP.MirrorUpper();

        ft.Multiply(uAndP.Both, ftUAndFtP.Both);
        Stage(V);
        pullPass.Run();

        Combine(coefficients.First(k, s), lambda, c.Mt, 0);
        kernels.Blend(coefficients.Second(s, s), lambda, c.MMt, 1, PtP);
        Stage(ftUAndFtP.Right);
        xPass.Run();
        XtX.MirrorUpper();

        team.Run(2, mapPass);
        return Objective();
    }

    /// <summary>V *= q(2α V(VᵀV), V(UᵀU) + λV, 2α s_D·DV + s_F·FᵀU + λ XC), then VᵀV.</summary>
    private void RuleV(RowBlock block, int worker, DenseMatrix part, Span<double> sums)
    {
        DenseMatrix v = V.Slice(block);
        if (updating)
        {
            DenseMatrix quadratic = scratch[worker].First(block.Count, k), linear = scratch[worker].Second(block.Count, k), pull = ftUAndFtP.Left.Slice(block);
            kernels.Multiply(v, coefficients.First(k, k), quadratic);
            kernels.Multiply(v, coefficients.Second(k, k), linear);
            kernels.Multiply(x.Slice(block), coefficients.Third(s, k), pull, accumulate: true);
            kernels.Quartic(v, quadratic, linear, pull);
        }

        kernels.UpperGram(v, part);
    }

    /// <summary>U *= (s_F·FV + PW) / (U(VᵀV + I)) and P *= (s_H·F(DX) + UWᵀ) / (P(XᵀX + WWᵀ)), then UᵀU, PᵀP, PᵀU and ⟨U, FV⟩.</summary>
    private void RulesUAndP(RowBlock block, int worker, DenseMatrix part, Span<double> sums)
    {
        DenseMatrix u = U.Slice(block), p = P.Slice(block);
        sums[0] = RatioRule(worker, u, weights.ScaleF, fvAndFdx.Left.Slice(block), p, w.M, coefficients.First(k, k));
        RatioRule(worker, p, weights.ScaleH, fvAndFdx.Right.Slice(block), u, w.Mt, coefficients.Second(s, s));
        kernels.UpperGram(u, part.Slice(0, k));
        kernels.UpperGram(p, part.Slice(k, s).SliceColumns(0, s));
        kernels.TransposeMultiply(p, u, part.Slice(k + s, s));
    }

    /// <summary>DV serves twice: in this iteration's objective as ⟨V, DV⟩, and in the next one's V rule.</summary>
    private void GatherPullOnV(RowBlock block, int worker, DenseMatrix part, Span<double> sums)
    {
        DenseMatrix dv = DiffusedRows(block, worker, V), pull = ftUAndFtP.Left.Slice(block);
        sums[0] = kernels.Dot(V.Slice(block), dv);
        kernels.Blend(pull, (float)weights.ScaleF, pull, (float)(2 * weights.Alpha * weights.ScaleD), dv);
    }

    /// <summary>X *= (s_H·D(FᵀP) + λ VCᵀ) / (X(λ CCᵀ + PᵀP)), then XᵀX, XᵀV and ⟨X, D(FᵀP)⟩.</summary>
    private void RuleX(RowBlock block, int worker, DenseMatrix part, Span<double> sums)
    {
        DenseMatrix rows = x.Slice(block), v = V.Slice(block), diffused = DiffusedRows(block, worker, ftUAndFtP.Right);
        sums[0] = RatioRule(worker, rows, weights.ScaleH, diffused, v, coefficients.First(k, s), coefficients.Second(s, s));
        kernels.UpperGram(rows, part.Slice(0, s).SliceColumns(0, s));
        kernels.TransposeMultiply(rows, v, part.Slice(s, s));
    }

    private void RuleCOrW(int task, int worker)
    {
        (OrthogonalMap map, DenseMatrix gram, DenseMatrix cross, double weight) = task == 0 ? (c, XtX, XtV, weights.Lambda) : (w, PtP, PtU, 1);
        if (updating)
        {
            map.Update(gram, cross, (float)weight, (float)weights.Delta);
        }

        map.Refresh();
    }

    /// <summary>factor *= (scale·sparse + partner·link) / (factor·gram). Returns ⟨factor, sparse⟩.</summary>
    private double RatioRule(int worker, DenseMatrix factor, double scale, DenseMatrix sparse, DenseMatrix partner, DenseMatrix link, DenseMatrix gram)
    {
        if (!updating)
        {
            return kernels.Dot(factor, sparse);
        }

        DenseMatrix above = scratch[worker].First(factor.Rows, factor.Columns), below = scratch[worker].Second(factor.Rows, factor.Columns);
        kernels.Multiply(partner, link, above);
        kernels.Multiply(factor, gram, below);
        return kernels.Ratio(factor, (float)scale, sparse, above, below);
    }

    /// <summary>Computes D·source ahead of a pass when it cannot be fused with it. The spent DX lends the room.</summary>
    private void Stage(DenseMatrix source)
    {
        if (!d.ReadsInPlace(source))
        {
            d.Multiply(source, vAndDx.Spare(source.Columns));
        }
    }

    private DenseMatrix DiffusedRows(RowBlock block, int worker, DenseMatrix source)
    {
        if (!d.ReadsInPlace(source))
        {
            return vAndDx.Spare(source.Columns).Slice(block);
        }

        DenseMatrix rows = scratch[worker].Third(block.Count, source.Columns);
        d.MultiplyRows(block, source, rows);
        return rows;
    }

    private void Combine(DenseMatrix target, float scale, DenseMatrix source, float diagonal)
    {
        kernels.Blend(target, scale, source, 0, source);
        if (diagonal != 0)
        {
            target.AddToDiagonal(diagonal);
        }
    }

    private ObjectiveValue Objective()
    {
        static double Misfit(double scale, double squaredNorm, double cross, double model) => (scale * scale * squaredNorm) - (2 * scale * cross) + model;

        double penalty = weights.Delta * (c.Defect + w.Defect);
        double total = Misfit(weights.ScaleF, problem.SquaredNormF, featurePass.Scalars[0], UtU.Inner(VtV))
            + Misfit(weights.ScaleH, problem.SquaredNormH, xPass.Scalars[0], PtP.Inner(XtX))
            + w.Misfit(PtP, PtU, UtU)
            + (weights.Alpha * Misfit(weights.ScaleD, problem.SquaredNormD, pullPass.Scalars[0], VtV.Inner(VtV)))
            + (weights.Lambda * c.Misfit(XtX, XtV, VtV))
            + penalty;
        return new ObjectiveValue(total, penalty);
    }
}
