using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Partitioning;

/// <summary>How hard a clustering is tried: a trial only has to rank the choices.</summary>
internal enum Effort
{
    Trial,
    Final,
}

/// <summary>Clusters of all vertices, with this process's scores for every cluster where they were kept.</summary>
internal sealed record Partition(int[] Labels, DenseMatrix? Scores);

/// <summary>Cuts one graph into clusters, in any balance.</summary>
internal sealed class Partitioner(Embeddings embeddings, Communities communities)
{
    /// <summary>With few clusters one misplaced centre spoils the answer, and a start is cheap; with many, starts differ little.</summary>
    public static int Starts(int k, Effort effort) => k >= Sizes.FewClusters ? 2 : effort == Effort.Trial ? 4 : 12;

    public KMeansSpace SpaceFor(Balance balance, int k, Effort effort)
    {
        BlendedEmbedding blend = embeddings.Blend(balance);
        Shortcuts shortcuts = embeddings.Prepared.Shortcuts;
        int size = effort == Effort.Trial ? shortcuts.TrialSample(k) : shortcuts.FinalSample(k);
        var sample = new VertexSample(embeddings.Edges.Space, size, embeddings.Seed);
        return new KMeansSpace(embeddings.Prepared.Workspace, blend, sample, k, embeddings.Seed);
    }

    public Partition Cut(Balance balance, int k, Effort effort)
    {
        if (balance == Balance.Communities)
        {
            return new Partition(communities.Find(k), null);
        }

        KMeansSpace space = SpaceFor(balance, k, effort);
        DenseMatrix? scores = effort == Effort.Final ? new DenseMatrix(embeddings.Edges.Space.Count, k) : null;
        return new Partition(space.Assign(embeddings.Edges.Space, space.Cluster(k, Starts(k, effort)), scores), scores);
    }

    /// <summary>The clusters cut into parts, and an order of merges that passes through the clusters themselves.</summary>
    public MergeTree Nest(Balance balance, int[] labels)
    {
        if (!balance.UsesFeatures)
        {
            return communities.Nest(labels);
        }

        int parts = Sizes.FinestParts(labels.Max() + 1, labels.Length);
        KMeansSpace space = SpaceFor(balance, parts, Effort.Trial);
        int[] leaves = space.Assign(embeddings.Edges.Space, space.Cluster(parts, starts: 1)).CrossedWith(labels);
        return space.Merge(leaves, leaves.ParentsIn(labels));
    }
}
