using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Parallelism;

namespace Gccfp.Tuning;

/// <summary>Hands the GCCFP solver a problem and a start that agree with the pooled clusters, in the balance that was chosen.</summary>
internal static class Refinement
{
    // The published δ is sized for factors of this order.
    private const double ColumnLength = 3;
    private const double Delta = 1e5;

    /// <summary>D times the edge weights, normalised symmetrically, beside the weighted features.</summary>
    public static Problem Pose(Study study, double[] viewLengths)
    {
        SparseMatrix weighted = study.Diffusion;
        if (study.Edges.Values is { } weights)
        {
            weighted = study.Diffusion.WithNewValues();
            for (long entry = 0; entry < weighted.EntryCount; entry++)
            {
                weighted.Values![entry] = study.Diffusion.ValueAt(entry) * weights[entry];
            }
        }

        float[] scales = Array.ConvertAll(weighted.AllRowSums(study.Team), sum => (float)(1 / Math.Sqrt(Math.Max(sum, 1e-20))));
        SparseMatrix d = weighted.Select(study.Team, (row, column, value) => value * (scales[row] * scales[column]));
        return new Problem(d, study.Weighting.Apply(study.Graph.Features, viewLengths, study.Team), study.Team);
    }

    /// <summary>Given probabilities in V, fills the other factors to fit it, and returns the weights of the terms.</summary>
    public static TermWeights Start(Workspace workspace, Problem problem, Factors factors, Balance balance)
    {
        int k = factors.V.Columns;
        ScaleColumns(workspace, problem.Vertices, factors.V, out DenseMatrix gram);
        var byFeature = new SparseOperator(workspace, problem.F, problem.Vertices);
        byFeature.Multiply(factors.V, factors.U);
        new SparseOperator(workspace, problem.D, problem.Vertices).Multiply(factors.V, factors.X);
        byFeature.Multiply(factors.X, factors.P);
        factors.V.CopyTo(factors.X);
        factors.C.AddToDiagonal(1);
        factors.W.AddToDiagonal(1);

        double[] cover = [.. Enumerable.Range(0, k).Select(cluster => (double)gram.Row(cluster).ToArray().Sum())];
        double size = gram.Inner(gram), features = (1 - balance.Spread) * (1 - balance.Structure), propagated = balance.Spread * (1 - balance.Structure);
        double scaleF = FitFeatures(workspace, problem.Features, factors.U, cover, Knobs.Get("wf", 1) * (features + 0.02) * size);
        double scaleH = FitFeatures(workspace, problem.Features, factors.P, cover, Knobs.Get("wh", 1) * (propagated + 0.001) * size);
        return new TermWeights(Knobs.Get("wa", 1) * (propagated + balance.Structure), Knobs.Get("lam", 90), Delta, scaleF, scaleH, ColumnLength * ColumnLength);
    }

    private static void ScaleColumns(Workspace workspace, RowSpace space, DenseMatrix v, out DenseMatrix gram)
    {
        DenseMatrix before = workspace.Gram(space, v);
        double mean = before.Trace() / v.Columns, power = Knobs.Get("cn", 0);
        float[] scales = [.. Enumerable.Range(0, v.Columns).Select(cluster => (float)(ColumnLength / Math.Sqrt(mean * Math.Pow(Math.Max(1, before[cluster, cluster]) / mean, power))))];
        workspace.Team.ForRows(v.Rows, (row, _) => System.Numerics.Tensors.TensorPrimitives.Multiply(v.Row(row), scales, v.Row(row)));
        gram = workspace.Gram(space, v);
    }

    /// <summary>Turns F·V into the factor that fits it, at the scale where the clusters' differences weigh as much as asked.</summary>
    private static double FitFeatures(Workspace workspace, RowSpace space, DenseMatrix product, double[] cover, double weight)
    {
        double total = cover.Sum();
        double[] sums = BlockSums.Of(workspace.Team, space, 2, (block, _, _, sums) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                double sum = 0;
                foreach ((int cluster, float value) in product.Row(row).ToArray().Index())
                {
                    sum += value;
                    sums[0] += (double)value * value / cover[cluster];
                }

                sums[1] += sum * sum / total;
            }
        });
        double scale = sums[0] <= 0 ? 0 : Math.Sqrt(weight / Math.Max(sums[0] - sums[1], 1e-3 * sums[0]));
        float[] scales = Array.ConvertAll(cover, value => (float)(scale / value));
        workspace.Team.ForRows(product.Rows, (row, _) => System.Numerics.Tensors.TensorPrimitives.Multiply(product.Row(row), scales, product.Row(row)));
        return scale;
    }
}
