namespace Gccfp;

/// <summary>What one cluster is.</summary>
/// <param name="Cluster">Its number.</param>
/// <param name="Name">A name made of its most distinctive features.</param>
/// <param name="Size">The number of vertices whose own cluster it is.</param>
/// <param name="Conductance">The weight of the edges that leave it, over the smaller of its volume and the rest's; null without edges.</param>
/// <param name="Features">The features that set it apart, the most distinctive first.</param>
/// <param name="Neighbors">The clusters that it has most edges to, the closest first.</param>
public sealed record ClusterSummary(int Cluster, string Name, int Size, double? Conductance, IReadOnlyList<DistinctiveFeature> Features, IReadOnlyList<ClusterLink> Neighbors);

/// <summary>A feature that sets a cluster apart.</summary>
/// <param name="View">Its view.</param>
/// <param name="Feature">Its name.</param>
/// <param name="Weight">How distinctive it is, from 0 to 1.</param>
/// <param name="ShareInside">The share of the cluster's vertices that have it.</param>
/// <param name="ShareOutside">The share of the other vertices that have it.</param>
public sealed record DistinctiveFeature(string View, string Feature, double Weight, double ShareInside, double ShareOutside);

/// <summary>The edges from one cluster to another.</summary>
/// <param name="Cluster">The other cluster.</param>
/// <param name="Edges">The number of edges between them.</param>
public sealed record ClusterLink(int Cluster, long Edges);
