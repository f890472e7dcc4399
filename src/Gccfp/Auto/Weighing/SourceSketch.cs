using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Weighing;

/// <summary>A share of variance that something predicts, and how many standard deviations that is beyond chance.</summary>
internal readonly record struct Agreement(double Share, double Surprise)
{
    /// <summary>Chance gets this far about once in 700 tries.</summary>
    public const double LeastSurprise = 3;

    public bool IsReal => Surprise > LeastSurprise;

    /// <summary>The share, or 0 where it could be chance.</summary>
    public double RealShare => IsReal ? Math.Clamp(Share, 0, 1) : 0;
}

/// <summary>One source in a few directions, on a sample of the vertices: enough to see what predicts it.</summary>
internal sealed class SourceSketch
{
    // What predicts a source shows in its first few directions.
    private const int MostDirections = 8;

    // A fit needs about ten vertices for each direction.
    private const int VerticesPerDirection = 10;

    private readonly Workspace workspace;
    private readonly DenseMatrix own;
    private readonly DenseMatrix ownBasis;
    private readonly DenseMatrix neighborBasis;

    public SourceSketch(FeatureSource source, Propagator propagator, VertexSample sample, int seed)
    {
        (Source, workspace) = (source, propagator.Workspace);
        var alone = new FeatureSet(source.Graph, [source], [1], workspace.Team);
        var fold = new Fold(seed, 0);
        int rank = Math.Clamp(sample.Vertices.Length / VerticesPerDirection, 2, MostDirections);
        var projection = new FeatureProjection(workspace, alone.Weigh(alone.Shown(fold)), rank, seed);
        DenseMatrix coordinates = projection.Coordinates(), sampled = sample.Take(coordinates);
        double[] energies = [.. Enumerable.Range(0, sampled.Rows).Select(row => (double)sampled.SquaredLength(row)).Where(energy => energy > 0).DefaultIfEmpty(1)];
        Captured = energies.Average();
        Evenness = Captured * Captured / energies.Average(energy => energy * energy);

        DenseMatrix all = Centered(propagator.Space, projection.ToDirections(coordinates));
        AlongEdges = Resemblance(propagator, all);
        neighborBasis = Basis(sample.Take(propagator.NeighborMean(all)));
        own = Centered(RowSpace.Whole(sample.Vertices.Length), sample.Take(all));
        ownBasis = Basis(own.Copy());
        if (source.Kind == SourceKind.Bag)
        {
            WithItself = Correlation(sample.Take(projection.ToDirections(projection.Coordinates(alone.Weigh(alone.Hidden(fold))))));
        }
    }

    public FeatureSource Source { get; }

    /// <summary>The share of its length that survives projection: little for long texts, all for one category.</summary>
    public double Captured { get; }

    /// <summary>Below 1 where the projection holds a few small groups and misses most vertices.</summary>
    public double Evenness { get; }

    /// <summary>How alike the ends of an edge are.</summary>
    public Agreement AlongEdges { get; }

    /// <summary>How well some of a vertex's entries predict its others; measured for bags only.</summary>
    public Agreement WithItself { get; }

    /// <summary>How well another source of the same vertex predicts this one.</summary>
    public Agreement From(SourceSketch other) => FitFrom(other.ownBasis);

    /// <summary>How well a source of the neighbours predicts this one. Every edge is heard from both its ends, which doubles chance's variance.</summary>
    public Agreement FromNeighbors(SourceSketch other)
    {
        Agreement fit = FitFrom(other.neighborBasis);
        return fit with { Surprise = fit.Surprise / Math.Sqrt(2) };
    }

    private DenseMatrix Centered(RowSpace space, DenseMatrix rows)
    {
        rows.SubtractFromPresentRows(workspace.MeanOfPresentRows(space, rows));
        return rows;
    }

    private DenseMatrix Basis(DenseMatrix rows)
    {
        var space = RowSpace.Whole(rows.Rows);
        workspace.Orthonormalize(space, Centered(space, rows));
        return rows;
    }

    /// <summary>Moran's I, against its mean and variance when the rows are shuffled.</summary>
    private Agreement Resemblance(Propagator propagator, DenseMatrix rows)
    {
        (RowSpace space, EdgeSet edges) = (propagator.Space, propagator.Edges);
        DenseMatrix sums = propagator.Adjacency.Multiply(rows), gram = workspace.Gram(space, rows);
        double count = space.Total, expected = -edges.Volume * gram.Trace() / (count * (count - 1));
        double observed = BlockSums.Of(workspace.Team, space, 1, (block, _, _, total) => total[0] = rows.Slice(block).Inner(sums.Slice(block)))[0];
        double variance = 2 * (edges.SquaredWeights - (edges.Volume * edges.Volume / (count * (count - 1)))) * gram.Inner(gram) / (count * count);
        return variance > 0 ? new Agreement((observed - expected) * count / (edges.Volume * gram.Trace()), (observed - expected) / Math.Sqrt(variance)) : default;
    }

    private Agreement Correlation(DenseMatrix other)
    {
        double[] products = [.. Enumerable.Range(0, own.Rows).Select(row => own.Slice(row, 1).Inner(other.Slice(row, 1)))];
        double sum = products.Sum();
        return sum > 0 ? new Agreement(sum * sum / (own.Inner(own) * other.Inner(other)), sum / Math.Sqrt(products.Sum(product => product * product))) : default;
    }

    /// <summary>The adjusted R² of a least-squares fit. Its surprise takes the cube root of a chi-square as normal (Wilson and Hilferty).</summary>
    private Agreement FitFrom(DenseMatrix basis)
    {
        DenseMatrix fit = new(basis.Columns, own.Columns), gram = new(own.Columns, own.Columns);
        workspace.Kernels.TransposeMultiply(basis, own, fit);
        workspace.Kernels.TransposeMultiply(own, own, gram);
        double total = gram.Trace(), predictors = basis.Inner(basis), chance = predictors / (basis.Rows - 1);
        if (total <= 0 || !(chance is > 0 and < 1))
        {
            return default;
        }

        double share = fit.Inner(fit) / total, spread = 2 * gram.Inner(gram) / (9 * predictors * total * total);
        return new Agreement(Math.Clamp((share - chance) / (1 - chance), 0, 1), (Math.Cbrt(share / chance) - 1 + spread) / Math.Sqrt(spread));
    }
}
