using System.Numerics.Tensors;
using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;
using Gccfp.Factorization;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Refining;

/// <summary>Hands the GCCFP solver a problem and a start that agree with the pooled clusters, in the balance that was chosen.</summary>
internal static class Refinement
{
    // The published δ is sized for factors whose columns have about this length.
    private const double ColumnLength = 3;
    private const double Lambda = 90;
    private const double Delta = 1e5;

    // The rules multiply, so a membership that started at zero could never grow. This much is spread over all clusters.
    private const float StartFloor = 0.1f;

    /// <summary>The ties, normalised symmetrically, beside the weighted features.</summary>
    public static Problem Pose(PreparedGraph prepared, double[] viewLengths)
    {
        float[] scales = Array.ConvertAll(prepared.Ties.Degrees, sum => (float)(1 / Math.Sqrt(Math.Max(sum, 1e-20))));
        SparseMatrix d = prepared.Ties.Matrix.Select(prepared.Team, (row, column, value) => value * (scales[row] * scales[column]));
        var weighting = new FeatureWeighting(prepared.Graph.Features, prepared.Graph.ViewOfColumn);
        return new Problem(d, weighting.Apply(prepared.Graph.Features, viewLengths, prepared.Team), prepared.Team);
    }

    /// <summary>Fills the factors to fit the clusters, with C = W = I, and returns the weights of the terms.</summary>
    public static TermWeights Start(Workspace workspace, Problem problem, int[] labels, Balance balance, Factors factors)
    {
        (DenseMatrix v, int k) = (factors.V, factors.V.Columns);
        float scale = (float)(ColumnLength * Math.Sqrt((double)k / labels.Length));
        workspace.Team.ForRows(v.Rows, (row, _) =>
        {
            v.Row(row).Fill(StartFloor / k);
            v[row, labels[problem.Vertices.First + row]]++;
            v.ScaleRow(row, scale);
        });
        var byFeature = new SparseOperator(workspace, problem.F, problem.Vertices);
        byFeature.Multiply(v, factors.U);
        new SparseOperator(workspace, problem.D, problem.Vertices).Multiply(v, factors.X);
        byFeature.Multiply(factors.X, factors.P);
        v.CopyTo(factors.X);
        factors.C.AddToDiagonal(1);
        factors.W.AddToDiagonal(1);

        DenseMatrix gram = workspace.Gram(problem.Vertices, v);
        double[] cover = [.. Enumerable.Range(0, k).Select(cluster => gram.Row(cluster).ToArray().Sum(value => (double)value))];
        double size = gram.Inner(gram), propagated = balance.Reach, own = 1 - balance.Structure - propagated;

        // The small additions keep U and P meaningful where the features hardly count.
        double scaleF = FitFeatures(workspace.Team, problem.Features, factors.U, cover, (own + 0.02) * size);
        double scaleH = FitFeatures(workspace.Team, problem.Features, factors.P, cover, (propagated + 0.001) * size);
        return new TermWeights(propagated + balance.Structure, Lambda, Delta, scaleF, scaleH, ColumnLength * ColumnLength);
    }

    /// <summary>Makes each vertex's largest entry of V that of its cluster. The solver seldom prefers another, and is then no more often right.</summary>
    public static void Align(DenseMatrix v, int[] labels, RowSpace space, Team team) => team.ForRows(v.Rows, (row, _) =>
    {
        int own = labels[space.First + row], largest = RowOps.IndexOfLargest(v.Row(row));
        if (largest != own)
        {
            (v[row, own], v[row, largest]) = (MathF.BitIncrement(v[row, largest]), v[row, own]);
        }
    });

    /// <summary>Turns F·V into the factor that fits it, at the scale where the differences between clusters weigh as much as asked.</summary>
    private static double FitFeatures(Team team, RowSpace space, DenseMatrix product, double[] cover, double weight)
    {
        double total = cover.Sum();
        double[] norms = BlockSums.Of(team, space, 2, (block, _, _, sums) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                ReadOnlySpan<float> values = product.Row(row);
                double sum = 0;
                for (int cluster = 0; cluster < values.Length; cluster++)
                {
                    sum += values[cluster];
                    sums[0] += (double)values[cluster] * values[cluster] / cover[cluster];
                }

                sums[1] += sum * sum / total;
            }
        });
        double scale = norms[0] <= 0 ? 0 : Math.Sqrt(weight / Math.Max(norms[0] - norms[1], 1e-3 * norms[0]));
        float[] scales = Array.ConvertAll(cover, value => (float)(scale / value));
        team.ForRows(product.Rows, (row, _) => TensorPrimitives.Multiply(product.Row(row), scales, product.Row(row)));
        return scale;
    }
}
