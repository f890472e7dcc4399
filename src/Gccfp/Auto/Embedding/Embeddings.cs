using Gccfp.Algebra;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Embedding;

/// <summary>The embeddings of one graph for up to about K clusters, each made when first needed, from which any balance is mixed.</summary>
internal sealed class Embeddings(PreparedGraph prepared, Propagator propagator, SparseMatrix features, double[] viewLengths, int mostClusters, int seed)
{
    // Enough hops to cross a community of a sparse graph. Eigenvectors are smooth already, and bear more.
    private const int FeatureHops = 10;
    private const int StructureHops = 16;

    private DenseMatrix? own;
    private DenseMatrix? spread;
    private DenseMatrix? eigenvectors;
    private DenseMatrix? diffused;

    public PreparedGraph Prepared => prepared;

    public EdgeSet Edges => propagator.Edges;

    public int Seed => seed;

    private DenseMatrix Own => own ??= EmbedFeatures();

    private DenseMatrix Spread => spread ??= propagator.Spread(Own, FeatureHops);

    private DenseMatrix Eigenvectors => eigenvectors ??= GraphSpectrum.Directions(propagator, Sizes.Eigenvectors(mostClusters, propagator.Space.Total), seed);

    private DenseMatrix Diffused => diffused ??= propagator.Spread(Eigenvectors, StructureHops);

    public BlendedEmbedding Blend(Balance balance) => new(
        balance,
        balance.Structure < 1 ? Own : default,
        balance.Reach > 0 ? Spread : balance.Spread < 0 ? propagator.NeighborMean(Own) : default,
        balance.Structure == 0 ? default : balance.Topology == Topology.Diffused ? Diffused : Eigenvectors);

    private DenseMatrix EmbedFeatures()
    {
        SparseMatrix weighted = prepared.Weighting.Apply(features, viewLengths, prepared.Team);
        var projection = new FeatureProjection(prepared.Workspace, weighted, Sizes.FeatureDirections(mostClusters), seed);
        int smooth = Sizes.SmoothDirections(mostClusters);
        if (smooth > 0 && prepared.UsesEdges && !prepared.Omits(Omitted.Propagation))
        {
            projection.AddSmoothDirections(propagator, smooth);
        }

        return projection.ToDirections(projection.Coordinates());
    }
}
