using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>One division of the edges and the wide sources' entries into shown, which is clustered, and hidden, which judges the clusters.</summary>
internal sealed class HoldOut
{
    private readonly PreparedGraph prepared;
    private readonly FeatureSet wide;
    private readonly Fold fold;
    private readonly Propagator shownEdges;
    private readonly Dictionary<FeatureSet, Embeddings> embeddings = [];
    private GraphEmbeddings? graph;

    public HoldOut(PreparedGraph prepared, FeatureSet wide, Fold fold)
    {
        (this.prepared, this.wide, this.fold) = (prepared, wide, fold);
        EdgeSet shown = prepared.Edges.Where(prepared.Team, (a, b) => !fold.HidesEdge(a, b));
        shownEdges = new Propagator(prepared.Workspace, shown);
        Communities = new Communities(shown, Effort.Trial, fold.Seed, prepared.Team);

        // A vertex that lost its every edge is placed by a guess here, and will not be in the end.
        EdgeSet hidden = prepared.Edges.Where(prepared.Team, (a, b) => fold.HidesEdge(a, b) && shown.Degrees[a] > 0 && shown.Degrees[b] > 0);
        Hidden = new Witnesses(prepared, hidden, Fold.HiddenEdgeShare, wide, wide.Hidden(fold), FeatureSet.HiddenShare);
    }

    public int Number => fold.Number;

    public Witnesses Hidden { get; }

    public Communities Communities { get; }

    /// <summary>What is shown, as witnesses. Clusters were fitted to it, so it flatters them. Gains depend on the number of entries, so it has as many as are hidden.</summary>
    public Witnesses Shown() => new(prepared, shownEdges.Edges, 1 - Fold.HiddenEdgeShare, wide, wide.Hidden(fold.Disjoint), FeatureSet.HiddenShare);

    /// <summary>
    /// Collective. Above 0 if a cluster's hidden entries are of the features that it is shown to have. An entry that is shown cannot be hidden
    /// as well, so even in noise clusters predict the hidden entries of common features, but the wrong way round.
    /// </summary>
    public double HiddenFollowShown(int[] labels) => Excesses(wide.Hidden(fold), labels).Zip(Excesses(wide.Shown(fold), labels), (hidden, shown) => hidden * shown).Sum();

    /// <summary>Clusters what is shown.</summary>
    public Partitioner PartitionerFor(FeatureSet features, int mostClusters) => new(EmbeddingsOf(features, mostClusters), Communities);

    /// <summary>They are kept until those for another number of clusters are asked for.</summary>
    public Embeddings EmbeddingsOf(FeatureSet features, int mostClusters)
    {
        if (graph?.MostClusters != mostClusters)
        {
            graph = new GraphEmbeddings(shownEdges, mostClusters, fold.Seed);
            embeddings.Clear();
        }

        embeddings.TryAdd(features, new Embeddings(prepared, graph, () => features.Weigh(features.Shown(fold))));
        return embeddings[features];
    }

    /// <summary>For each feature and cluster, how far its count is above the cluster's share, in standard deviations.</summary>
    private IEnumerable<double> Excesses(SparseMatrix entries, int[] labels)
    {
        int k = labels.Max() + 1;
        SparseMatrix counts = FeatureCounts.Of(entries, prepared.Team).Matrix;
        double[] sums = counts.SumsByCluster(labels, k), lengths = labels.SumBy(k, counts.AllRowSums(prepared.Team));
        double total = lengths.Sum();
        return sums.Chunk(k).SelectMany(feature => feature.Sum() / total is > 0 and double rate
            ? feature.Zip(lengths, (count, length) => length > 0 ? (count - (rate * length)) / Math.Sqrt(rate * length) : 0)
            : feature);
    }
}
