namespace Gccfp;

/// <summary>One of a fit's nested clusterings: each of its clusters lies within one of every coarser level.</summary>
public sealed class ClusterLevel
{
    internal ClusterLevel(int[] labels, IReadOnlyList<ClusterSummary> clusters, double score)
    {
        LabelArray = labels;
        Labels = labels.AsReadOnly();
        Clusters = clusters;
        Score = score;
    }

    /// <summary>The number of clusters. None is empty.</summary>
    public int K => Clusters.Count;

    /// <summary>The cluster of each vertex, from 0 for the largest.</summary>
    public IReadOnlyList<int> Labels { get; }

    /// <summary>A description of each cluster, by number.</summary>
    public IReadOnlyList<ClusterSummary> Clusters { get; }

    /// <summary>How well this many clusters predicted hidden edges and features; 0 is chance. It compares the levels of one fit.</summary>
    public double Score { get; }

    internal int[] LabelArray { get; }
}
