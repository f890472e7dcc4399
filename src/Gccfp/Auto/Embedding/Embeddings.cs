using Gccfp.Algebra;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Embedding;

/// <summary>The embeddings of one graph and one set of features, each made when first needed, from which any balance is mixed.</summary>
/// <param name="prepared">The job.</param>
/// <param name="graph">The embeddings of the edges alone.</param>
/// <param name="weightedFeatures">Makes the features, which are not kept.</param>
internal sealed class Embeddings(PreparedGraph prepared, GraphEmbeddings graph, Func<SparseMatrix> weightedFeatures)
{
    // Enough hops to cross a community of a sparse graph.
    private const int Hops = 10;

    private DenseMatrix? own;
    private DenseMatrix? spread;

    public PreparedGraph Prepared => prepared;

    public EdgeSet Edges => graph.Propagator.Edges;

    public int Seed => graph.Seed;

    private DenseMatrix Own => own ??= EmbedFeatures();

    private DenseMatrix Spread => spread ??= graph.Propagator.Spread(Own, Hops);

    public BlendedEmbedding Blend(Balance balance) => new(
        balance,
        balance.Structure < 1 ? Own : default,
        balance.Reach > 0 ? Spread : balance.Spread < 0 ? graph.Propagator.NeighborMean(Own) : default,
        balance.Structure == 0 ? default : balance.Topology == Topology.Diffused ? graph.Diffused : graph.Eigenvectors);

    private DenseMatrix EmbedFeatures()
    {
        var projection = new FeatureProjection(prepared.Workspace, weightedFeatures(), Sizes.FeatureDirections(graph.MostClusters), Seed);
        int smooth = Sizes.SmoothDirections(graph.MostClusters);
        if (smooth > 0 && prepared.UsesEdges && !prepared.Omits(Omitted.Propagation))
        {
            projection.AddSmoothDirections(graph.Propagator, smooth);
        }

        return projection.ToDirections(projection.Coordinates());
    }
}
