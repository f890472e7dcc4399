namespace Gccfp;

/// <summary>How well clusters match true groups; 1 is a perfect match. Every score is null when no vertex has both.</summary>
public sealed record TruthScores
{
    /// <summary>Mutual information over the mean of the two entropies; null for overlapping clusters.</summary>
    public double? Nmi { get; init; }

    /// <summary>NMI adjusted for chance, which then scores 0; null for overlapping clusters.</summary>
    public double? Ami { get; init; }

    /// <summary>The adjusted Rand index; null for overlapping clusters.</summary>
    public double? Ari { get; init; }

    /// <summary>The share of labels that the best one-to-one matching gets right; null for overlapping clusters.</summary>
    public double? Accuracy { get; init; }

    /// <summary>McDaid, Greene and Hurley's overlapping NMI, normalised by the larger entropy.</summary>
    public double? OverlappingNmi { get; init; }

    /// <summary>The mean best-match F1, averaged over both directions.</summary>
    public double? F1 { get; init; }

    /// <summary>The number of vertices with both a cluster and a label. The scores use only these.</summary>
    public int Scored { get; init; }

    /// <summary>The number of vertices left out because they have a cluster but no label.</summary>
    public int WithoutLabel { get; init; }

    /// <summary>The number of vertices left out because they have a label but no cluster.</summary>
    public int WithoutCluster { get; init; }
}

/// <summary>How well clusters fit the graph itself. No labels are used.</summary>
public sealed record GraphScores
{
    /// <summary>Newman's modularity, with edge weights; null without edges, and for overlapping clusters.</summary>
    public double? Modularity { get; init; }

    /// <summary>The mean conductance of the clusters that have one; lower is better.</summary>
    public double? Conductance { get; init; }

    /// <summary>The share of the features' variance that lies between clusters; null if none vary, and for overlapping clusters.</summary>
    public double? FeatureVarianceExplained { get; init; }

    /// <summary>The number of the graph's vertices that have a cluster. The scores use the graph among these.</summary>
    public int Scored { get; init; }

    /// <summary>The number of the graph's vertices left out because they have no cluster.</summary>
    public int WithoutCluster { get; init; }

    /// <summary>The number of clustered vertices left out because the graph lacks them.</summary>
    public int NotInGraph { get; init; }
}
