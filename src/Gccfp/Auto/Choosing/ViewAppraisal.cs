using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Choosing;

/// <summary>
/// What each view is worth, judged without labels by what predicts it: the views of a vertex's neighbours, the vertex's
/// other views, and the view's own hidden entries. Nothing predicts a random view, however distinct its groups look.
/// </summary>
internal sealed class ViewAppraisal
{
    private const double OtherViewsWeight = 0.5;

    // A view that only agrees with itself has structure, but perhaps not the graph's or the other views'.
    private const double SelfAgreementWeight = 0.1;

    /// <param name="propagator">The graph to propagate over.</param>
    /// <param name="views">Its views.</param>
    /// <param name="shown">The weighted features, every view at unit length.</param>
    /// <param name="hidden">The entries set aside from those.</param>
    /// <param name="k">About how many clusters there are.</param>
    /// <param name="sampleSize">How many vertices to judge by.</param>
    /// <param name="seed">The seed.</param>
    public ViewAppraisal(Propagator propagator, IReadOnlyList<FeatureView> views, SparseMatrix shown, SparseMatrix hidden, int k, int sampleSize, int seed)
    {
        Workspace workspace = propagator.Workspace;
        var sample = new VertexSample(shown.Space, sampleSize, seed);
        int rank = Math.Clamp(Math.Min(k + 1, sample.Vertices.Length / 10), 2, 32);
        Sampled[] sampled = [.. views.Select(view => Embed(propagator, view, shown, hidden, rank, sample, seed))];
        double[][] across = [.. sampled.Select(from => sampled.Select(to => Explained(workspace, from.NeighborBasis, to.Own)).ToArray())];
        CrossView = [.. views.SelectMany((from, a) => views.Select((to, b) => new CrossViewEffect(from.Name, to.Name, across[a][b])))];
        double[] worth = [.. sampled.Select((view, b) =>
        {
            double byGraph = across.Max(row => row[b]);
            double byOthers = sampled.Where(other => !ReferenceEquals(other, view)).Select(other => Explained(workspace, other.OwnBasis, view.Own)).DefaultIfEmpty().Max();

            // Uneven lengths mean that the projection holds a few small groups and misses most vertices.
            return Math.Sqrt((byGraph + (OtherViewsWeight * byOthers) + (SelfAgreementWeight * view.SelfAgreement) + 1e-5) * view.Evenness);
        })];
        Weights = [.. worth.Select(value => value / worth.Max())];
        Captured = [.. sampled.Select(view => view.Captured)];
    }

    /// <summary>The weight of each view; the best has 1.</summary>
    public double[] Weights { get; }

    /// <summary>The share of each view's length that survives projection: little for long texts, all for one category.</summary>
    public double[] Captured { get; }

    public CrossViewEffect[] CrossView { get; }

    private static Sampled Embed(Propagator propagator, FeatureView view, SparseMatrix shown, SparseMatrix hidden, int rank, VertexSample sample, int seed)
    {
        Workspace workspace = propagator.Workspace;
        var projection = new FeatureProjection(workspace, shown.SliceColumns(view.FirstColumn, view.Names.Count, workspace.Team), rank, seed);
        DenseMatrix coordinates = projection.Coordinates(), projected = sample.Take(coordinates);
        double[] energies = [.. Enumerable.Range(0, projected.Rows).Select(row => (double)projected.SquaredLength(row)).Where(energy => energy > 0).DefaultIfEmpty(1)];
        double captured = energies.Average(), evenness = captured * captured / energies.Average(energy => energy * energy);

        DenseMatrix own = projection.ToDirections(coordinates);
        DenseMatrix unseen = projection.ToDirections(projection.Coordinates(hidden.SliceColumns(view.FirstColumn, view.Names.Count, workspace.Team)));
        DenseMatrix neighbors = sample.Take(propagator.NeighborMean(own));
        (own, unseen) = (sample.Take(own), sample.Take(unseen));
        double agreement = Math.Max(0, own.Inner(unseen) / Math.Sqrt(Math.Max(1e-20, own.Inner(own) * unseen.Inner(unseen))));
        own = Centered(workspace, own);
        return new Sampled(own, Basis(workspace, own.Copy()), Basis(workspace, Centered(workspace, neighbors)), agreement * agreement, captured, evenness);
    }

    private static DenseMatrix Centered(Workspace workspace, DenseMatrix rows)
    {
        rows.SubtractFromPresentRows(workspace.MeanOfPresentRows(RowSpace.Whole(rows.Rows), rows));
        return rows;
    }

    private static DenseMatrix Basis(Workspace workspace, DenseMatrix rows)
    {
        workspace.Orthonormalize(RowSpace.Whole(rows.Rows), rows);
        return rows;
    }

    /// <summary>The adjusted R² of the least-squares fit of the target from an orthonormal basis, less twice its noise.</summary>
    private static double Explained(Workspace workspace, DenseMatrix basis, DenseMatrix target)
    {
        var fit = new DenseMatrix(basis.Columns, target.Columns);
        workspace.Kernels.TransposeMultiply(basis, target, fit);
        double total = target.Inner(target), predictors = basis.Inner(basis), chance = predictors / basis.Rows;
        double noise = Math.Sqrt(2 * predictors / target.Columns) / basis.Rows;
        return total <= 0 || chance > 0.9 ? 0 : Math.Clamp(((fit.Inner(fit) / total) - chance - (2 * noise)) / (1 - chance), 0, 1);
    }

    private sealed record Sampled(DenseMatrix Own, DenseMatrix OwnBasis, DenseMatrix NeighborBasis, double SelfAgreement, double Captured, double Evenness);
}
