using System.Numerics.Tensors;
using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>Collective steps on a dense matrix with many rows, dealt to processes, and few columns.</summary>
internal static class TallMatrix
{
    // A column is dropped as dependent when this little of its squared length is new: single precision resolves no less.
    private const double LeastNewShare = 1e-6;

    /// <summary>Entries uniform in (−½, ½).</summary>
    public static DenseMatrix Random(this Workspace workspace, RowSpace space, int columns, int seed, int purpose)
    {
        var matrix = new DenseMatrix(space.Count, columns);
        workspace.Team.ForRows(space.Count, (row, _) =>
        {
            var random = new RowRandom(seed, purpose, space.First + row);
            foreach (ref float entry in matrix.Row(row))
            {
                entry = random.NextSingle() - 0.5f;
            }
        });
        return matrix;
    }

    public static DenseMatrix Gram(this Workspace workspace, RowSpace space, DenseMatrix matrix)
    {
        DenseMatrix gram = new BlockSums(workspace.Team, space, matrix.Columns, matrix.Columns, 0, (block, _, part, _) => workspace.Kernels.UpperGram(matrix.Slice(block), part)).Run().Matrix;
        gram.MirrorUpper();
        return gram;
    }

    /// <summary>The mean of the rows that are not zero, as one row.</summary>
    public static DenseMatrix MeanOfPresentRows(this Workspace workspace, RowSpace space, DenseMatrix matrix)
    {
        BlockSums sums = new BlockSums(workspace.Team, space, 1, matrix.Columns, 1, (block, _, part, present) =>
        {
            part.Row(0).Clear();
            for (int row = block.Start; row < block.End; row++)
            {
                part.AddRow(0, 1, matrix, row);
                present[0] += matrix.SquaredLength(row) > 0 ? 1 : 0;
            }
        }).Run();
        sums.Matrix.ScaleRow(0, (float)(1 / Math.Max(1, sums.Scalars[0])));
        return sums.Matrix;
    }

    /// <summary>Centres the rows that are not zero, then gives them unit length.</summary>
    public static void CenterAndNormalize(this Workspace workspace, RowSpace space, DenseMatrix matrix)
    {
        DenseMatrix mean = workspace.MeanOfPresentRows(space, matrix);
        workspace.Team.ForBlocks(matrix.Rows, (block, _) =>
        {
            matrix.Slice(block).SubtractFromPresentRows(mean);
            matrix.Slice(block).NormalizeRows();
        });
    }

    /// <summary>Makes the columns orthonormal in place, by Cholesky QR: one Gram matrix and one product. Dependent columns become zero.</summary>
    public static void Orthonormalize(this Workspace workspace, RowSpace space, DenseMatrix matrix)
    {
        DenseMatrix inverse = InverseCholesky(workspace.Gram(space, matrix));
        DenseMatrix[] scratch = workspace.Team.PerWorker(() => new DenseMatrix(RowSpace.BlockRows, matrix.Columns));
        workspace.Team.ForBlocks(matrix.Rows, (block, worker) =>
        {
            DenseMatrix product = scratch[worker].Slice(0, block.Count);
            workspace.Kernels.Multiply(matrix.Slice(block), inverse, product);
            product.CopyTo(matrix.Slice(block));
        });
    }

    /// <summary>R⁻¹ for gram = RᵀR, in double precision, with zero columns where R has no pivot.</summary>
    private static DenseMatrix InverseCholesky(DenseMatrix gram)
    {
        int n = gram.Rows;
        double[][] lower = new double[n][], inverseColumns = new double[n][];
        var inverse = new DenseMatrix(n, n);
        for (int j = 0; j < n; j++)
        {
            double[] row = lower[j] = new double[j + 1], column = inverseColumns[j] = new double[j + 1];
            for (int i = 0; i < j; i++)
            {
                row[i] = lower[i][i] == 0 ? 0 : (gram[j, i] - (i == 0 ? 0 : TensorPrimitives.Dot<double>(row.AsSpan(0, i), lower[i].AsSpan(0, i)))) / lower[i][i];
            }

            double fresh = gram[j, j] - TensorPrimitives.SumOfSquares<double>(row);
            if (fresh <= LeastNewShare * gram[j, j] || fresh < 1e-30)
            {
                continue;
            }

            row[j] = Math.Sqrt(fresh);
            column[j] = 1 / row[j];
            for (int i = 0; i < j; i++)
            {
                TensorPrimitives.MultiplyAdd<double>(inverseColumns[i], -row[i] / row[j], column.AsSpan(0, i + 1), column.AsSpan(0, i + 1));
            }

            for (int i = 0; i <= j; i++)
            {
                inverse[i, j] = (float)column[i];
            }
        }

        return inverse;
    }
}
