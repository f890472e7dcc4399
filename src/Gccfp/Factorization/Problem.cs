using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Factorization;

/// <summary>What the solver factorises: any non-negative F, any symmetric non-negative D, and the norms in the objective.</summary>
internal sealed class Problem
{
    /// <param name="d">D, vertices × vertices.</param>
    /// <param name="ft">Fᵀ, vertices × features.</param>
    /// <param name="team">The threads.</param>
    public Problem(SparseMatrix d, SparseMatrix ft, Team team)
        : this(d, ft, ft.Transpose(team.Cancellation), team)
    {
    }

    public Problem(SparseMatrix d, SparseMatrix ft, SparseMatrix f, Team team)
    {
        (D, Ft, F) = (d, ft, f);
        SquaredNormD = SquaredNorm(d, team);
        SquaredNormF = SquaredNorm(ft, team);
        SquaredNormH = PropagatedNorm.Squared(d, ft, f, team);
    }

    public SparseMatrix D { get; }

    public SparseMatrix Ft { get; }

    public SparseMatrix F { get; }

    public RowSpace Vertices => D.Space;

    public RowSpace Features => F.Space;

    public double SquaredNormD { get; }

    public double SquaredNormF { get; }

    public double SquaredNormH { get; }

    private static double SquaredNorm(SparseMatrix matrix, Team team) => matrix.Values is null
        ? matrix.Space.Group.Sum(matrix.EntryCount)
        : BlockSums.Of(team, matrix.Space, 1, (block, _, _, sums) =>
        {
            double sum = 0;
            for (int row = block.Start; row < block.End; row++)
            {
                foreach (double value in matrix.ValuesOf(row))
                {
                    sum += value * value;
                }
            }

            sums[0] = sum;
        })[0];
}
