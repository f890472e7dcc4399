using System.Runtime.CompilerServices;
using Gccfp.Algebra;

namespace Gccfp.Auto.Partitioning;

/// <summary>Cluster centres, laid out so that one dense product scores a block of points against all of them.</summary>
internal sealed class Centers
{
    private readonly DenseMatrix transposed;
    private readonly DenseMatrix halfSquares;

    public Centers(DenseMatrix rows)
    {
        Rows = rows;
        transposed = rows.Transposed();
        halfSquares = new DenseMatrix(1, rows.Rows);
        for (int center = 0; center < rows.Rows; center++)
        {
            halfSquares[0, center] = rows.SquaredLength(center) / 2;
        }
    }

    public DenseMatrix Rows { get; }

    /// <summary>⟨x, c⟩ − ½‖c‖² for each point and centre: the larger, the nearer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(Kernels kernels, DenseMatrix points, DenseMatrix scores)
    {
        kernels.Multiply(points, transposed, scores);
        for (int row = 0; row < scores.Rows; row++)
        {
            scores.AddRow(row, -1, halfSquares, 0);
        }
    }
}
