using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>Weighted edges with the degrees that follow from them.</summary>
internal sealed class EdgeSet
{
    public EdgeSet(SparseMatrix matrix, Team team)
    {
        Matrix = matrix;
        Degrees = matrix.AllRowSums(team);
        Volume = Degrees.Sum();
    }

    public SparseMatrix Matrix { get; }

    /// <summary>The weighted degrees of all processes' vertices.</summary>
    public double[] Degrees { get; }

    /// <summary>The sum of the degrees.</summary>
    public double Volume { get; }

    public RowSpace Space => Matrix.Space;

    /// <summary>The edges that a symmetric test of their ends accepts.</summary>
    public EdgeSet Where(Team team, Func<int, int, bool> keep) => new(Matrix.Where(team, keep), team);
}
