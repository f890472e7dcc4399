using Gccfp.Algebra;

namespace Gccfp.Tuning;

/// <summary>How hard k-means tries: a trial only has to rank the balances.</summary>
internal enum Effort
{
    Trial,
    Final,
}

/// <summary>Clusters of all vertices, with this process's scores for every cluster where they were kept.</summary>
internal sealed record Partition(int[] Labels, DenseMatrix? Scores);

/// <summary>The embeddings of one graph for up to about K clusters, each made when first needed, from which any balance is mixed.</summary>
internal sealed class Layout(Study study, Walks walks, SparseMatrix features, double[] viewLengths, int mostClusters, int seed)
{
    private const int MostDimensions = 256;
    private const int SpareDirections = 16;
    private const int FeatureHops = 10;
    private const int StructureHops = 16;
    private const int FewClusters = 30;

    private DenseMatrix? own;
    private DenseMatrix? spread;
    private DenseMatrix? eigenvectors;
    private DenseMatrix? diffused;

    private DenseMatrix Own => own ??= EmbedFeatures();

    private DenseMatrix Spread => spread ??= walks.Spread(Own, FeatureHops);

    private DenseMatrix Eigenvectors => eigenvectors ??= GraphSpectrum.Directions(walks, EigenvectorCount, seed);

    private DenseMatrix Diffused => diffused ??= walks.Spread(Eigenvectors, StructureHops);

    private int EigenvectorCount => Math.Min(Math.Min(mostClusters + SpareDirections, MostDimensions), Math.Max(mostClusters, walks.Space.Total / 4));

    public Placement Place(Balance balance, int k, Effort effort)
    {
        var mixture = new Mixture(
            balance,
            balance.Structure < 1 ? Own : default,
            balance.Reach > 0 ? Spread : balance.Spread < 0 ? walks.NeighborMean(Own) : default,
            balance.Structure == 0 ? default : balance.Topology == Topology.Diffused ? Diffused : Eigenvectors);
        int sampleSize = effort == Effort.Trial ? Math.Max(6000, 30 * k) : Math.Max(20_000, 60 * k);
        return new Placement(study.Workspace, mixture, new VertexSample(walks.Space, sampleSize, seed), k, seed);
    }

    public Partition Partition(Balance balance, int k, Effort effort)
    {
        if (balance.Topology == Topology.Modularity)
        {
            return new Partition(Communities.Find(walks.Adjacency.Matrix, k, seed, study.Team), null);
        }

        Placement placement = Place(balance, k, effort);
        DenseMatrix? scores = effort == Effort.Final ? new DenseMatrix(walks.Space.Count, k) : null;
        int starts = k >= FewClusters ? 2 : effort == Effort.Trial ? 4 : 12;
        return new Partition(placement.Assign(walks.Space, placement.Cluster(k, starts), scores), scores);
    }

    private DenseMatrix EmbedFeatures()
    {
        int rank = Math.Min((2 * mostClusters) + SpareDirections, MostDimensions);
        var projection = new FeatureProjection(study.Workspace, study.Weighting.Apply(features, viewLengths, study.Team), rank, seed);

        // Beside the many directions that a large K has, a few more change nothing.
        if (mostClusters < FewClusters && study.UsesEdges && !study.Omits(Omitted.Propagation))
        {
            projection.AddSmoothDirections(walks, SpareDirections);
        }

        return projection.ToDirections(projection.Coordinates());
    }
}
