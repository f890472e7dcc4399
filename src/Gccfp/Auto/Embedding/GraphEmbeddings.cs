using Gccfp.Algebra;

namespace Gccfp.Auto.Embedding;

/// <summary>Where the edges by themselves place the vertices, for up to about K clusters. Each embedding is made when first needed.</summary>
internal sealed class GraphEmbeddings(Propagator propagator, int mostClusters, int seed)
{
    // Eigenvectors are smooth already, and bear more hops than features do.
    private const int Hops = 16;

    private DenseMatrix? eigenvectors;
    private DenseMatrix? diffused;

    public Propagator Propagator => propagator;

    public int MostClusters => mostClusters;

    public int Seed => seed;

    public DenseMatrix Eigenvectors => eigenvectors ??= GraphSpectrum.Directions(propagator, Sizes.Eigenvectors(mostClusters, propagator.Space.Total), seed);

    public DenseMatrix Diffused => diffused ??= propagator.Spread(Eigenvectors, Hops);
}
