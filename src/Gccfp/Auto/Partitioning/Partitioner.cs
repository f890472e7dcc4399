using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Partitioning;

/// <summary>How hard k-means tries: a trial only has to rank the balances.</summary>
internal enum Effort
{
    Trial,
    Final,
}

/// <summary>Clusters of all vertices, with this process's scores for every cluster where they were kept.</summary>
internal sealed record Partition(int[] Labels, DenseMatrix? Scores);

/// <summary>Cuts a graph's embeddings into K clusters, in a given balance.</summary>
internal static class Partitioner
{
    public static KMeansSpace SpaceFor(this Embeddings embeddings, Balance balance, int k, Effort effort)
    {
        BlendedEmbedding blend = embeddings.Blend(balance);
        Shortcuts shortcuts = embeddings.Prepared.Shortcuts;
        int size = effort == Effort.Trial ? shortcuts.TrialSample(k) : shortcuts.FinalSample(k);
        var sample = new VertexSample(embeddings.Edges.Space, size, embeddings.Seed);
        return new KMeansSpace(embeddings.Prepared.Workspace, blend, sample, k, embeddings.Seed);
    }

    public static Partition Partition(this Embeddings embeddings, Balance balance, int k, Effort effort)
    {
        EdgeSet edges = embeddings.Edges;
        if (balance.Topology == Topology.Modularity)
        {
            return new Partition(Communities.Find(edges, k, embeddings.Seed, embeddings.Prepared.Team), null);
        }

        KMeansSpace space = embeddings.SpaceFor(balance, k, effort);
        DenseMatrix? scores = effort == Effort.Final ? new DenseMatrix(edges.Space.Count, k) : null;
        return new Partition(space.Assign(edges.Space, space.Cluster(k, Starts(k, effort)), scores), scores);
    }

    /// <summary>With few clusters one misplaced centre spoils the answer, and a start is cheap; with many, starts differ little.</summary>
    public static int Starts(int k, Effort effort) => k >= Sizes.FewClusters ? 2 : effort == Effort.Trial ? 4 : 12;
}
