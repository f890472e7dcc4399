namespace Gccfp;

/// <summary>What a synthetic graph should be like. The defaults plant clear clusters.</summary>
public sealed record GeneratorOptions
{
    /// <summary>The number of vertices.</summary>
    public int Vertices { get; init; } = 1000;

    /// <summary>The number of edges; null takes ten for each vertex, or fewer if the clusters are too small for that.</summary>
    public long? Edges { get; init; }

    /// <summary>The number of planted clusters.</summary>
    public int K { get; init; } = 5;

    /// <summary>The number of subgroups in each cluster. From 2, the true groups are the subgroups, named as <c>c0.1</c> is within <c>c0</c>.</summary>
    public int Subgroups { get; init; } = 1;

    /// <summary>The number of features in all views together; 0 gives none. A feature that no vertex draws is left out.</summary>
    public int Features { get; init; } = 200;

    /// <summary>The number of views, which share the features evenly.</summary>
    public int Views { get; init; } = 2;

    /// <summary>How many features each vertex has in all views together; null takes a tenth of the features, at most 20 and at least one a view.</summary>
    public int? FeaturesPerVertex { get; init; }

    /// <summary>The seed. The same options give the same graph.</summary>
    public int Seed { get; init; }

    /// <summary>The share of edges that ignore the clusters, from 0 to 1 (no signal in the edges).</summary>
    public double EdgeNoise { get; init; } = 0.2;

    /// <summary>The share of a vertex's features that ignore its cluster, from 0 to 1 (no signal in the features).</summary>
    public double FeatureNoise { get; init; } = 0.4;

    /// <summary>The share of vertices that also belong to a second cluster, from 0 to 1.</summary>
    public double Overlap { get; init; }

    /// <summary>How unequal the degrees are, from 0 (alike) to 1 (a power law of exponent about 2.4, with hubs).</summary>
    public double DegreeSkew { get; init; }

    /// <summary>How unequal the clusters are, from 0 (one size) to 1 (the nth largest is 1/n of the largest).</summary>
    public double SizeSkew { get; init; }

    /// <summary>The share of a cluster's edges that stay within small circles of its members, and so close triangles, from 0 to 1.</summary>
    public double Triangles { get; init; }

    /// <summary>The number of the finest groups.</summary>
    internal int PlantedCount => K * Subgroups;

    internal long EdgeCount => Edges ?? Math.Min(Pairs, Math.Clamp((long)Vertices * Vertices / K / 4, Vertices, 10L * Vertices));

    internal int EntriesPerVertex => FeaturesPerVertex ?? Math.Max(Views, Math.Min(20, Features / 10));

    private long Pairs => (long)Vertices * (Vertices - 1) / 2;

    internal void Validate()
    {
        Require(Vertices >= 1, "The number of vertices must be at least 1.");
        Require(K >= 1 && K <= Vertices, $"The number of clusters must be from 1 to the number of vertices, {Vertices}.");
        Require(Subgroups >= 1 && Subgroups <= Vertices / K, $"The number of subgroups must be from 1 to the vertices of a cluster, {Vertices / K}.");
        Require(EdgeCount >= 0 && EdgeCount <= Pairs, $"The number of edges must be from 0 to {Pairs}, the most that {Vertices} vertices can have.");
        Require(Features >= 0, "The number of features must not be negative.");
        Require(Features == 0 || (Views >= 1 && Views <= Features), $"The number of views must be from 1 to the number of features, {Features}.");
        Require(Features == 0 || (EntriesPerVertex >= Views && EntriesPerVertex <= Features), $"The features per vertex must be from {Views} (one a view) to {Features} (all).");
        foreach ((string name, double share) in new[] { ("edge noise", EdgeNoise), ("feature noise", FeatureNoise), ("overlap", Overlap), ("degree skew", DegreeSkew), ("size skew", SizeSkew), ("share of edges in triangles", Triangles) })
        {
            Require(share is >= 0 and <= 1, $"The {name} must be from 0 to 1.");
        }
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }
}
