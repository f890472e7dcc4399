using System.Numerics.Tensors;
using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Methods;
using Gccfp.Parallelism;

namespace Gccfp.Assigning;

/// <summary>The published objective in one new row of V: ‖f − Uv‖² + 2α‖d − Vv‖², by multiplicative updates.</summary>
internal sealed class FoldInPlacer(ModelMatch match, PaperParameters paper, DenseMatrix curvature, Kernels kernels) : IPlacer
{
    private const int Steps = 60;

    private readonly double typicalEdge = paper.MeanDiffusion.Average();
    private readonly DenseMatrix pull = new(1, curvature.Columns);
    private readonly DenseMatrix fit = new(1, curvature.Columns);
    private readonly DenseMatrix below = new(1, curvature.Columns);
    private readonly DenseMatrix zero = new(1, curvature.Columns);

    /// <summary>UᵀU + 2α·VᵀV, which all vertices share.</summary>
    public static DenseMatrix Curvature(Workspace workspace, Factors factors, double alpha)
    {
        DenseMatrix sum = workspace.Gram(RowSpace.Whole(factors.U.Rows), factors.U), byEdges = workspace.Gram(RowSpace.Whole(factors.V.Rows), factors.V);
        workspace.Kernels.Blend(sum, 1, sum, (float)(2 * alpha), byEdges);
        return sum;
    }

    public void Place(int vertex, DenseMatrix newMemberships, Span<float> result)
    {
        Span<float> sum = pull.Row(0);
        sum.Clear();
        foreach (int column in match.Graph.Features.ColumnsOf(vertex))
        {
            if (match.FeatureRowOf[column] is >= 0 and int row)
            {
                TensorPrimitives.Add(match.Model.Factors.U.Row(row), sum, sum);
            }
        }

        foreach (int neighbor in match.Graph.Adjacency.ColumnsOf(vertex))
        {
            double weight = match.FittedRowOf[neighbor] is >= 0 and int row ? paper.MeanDiffusion[row] : typicalEdge;
            TensorPrimitives.MultiplyAdd(match.MembershipsOf(neighbor, newMemberships), (float)(2 * paper.Alpha * weight), sum, sum);
        }

        if (!sum.ContainsAnyExcept(0))
        {
            return;
        }

        fit.Row(0).Fill(1);
        for (int step = 0; step < Steps; step++)
        {
            kernels.Multiply(fit, curvature, below);
            kernels.Ratio(fit, 1, pull, zero, below);
        }

        fit.Row(0).CopyTo(result);
    }
}
