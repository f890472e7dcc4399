namespace Gccfp;

/// <summary>GCCFP exactly as published: edges and features by presence, a random start, and at most 300 iterations.</summary>
public sealed record PaperOptions : ClusterOptions
{
    /// <summary>α, the weight of the graph term ‖D − VVᵀ‖².</summary>
    public double Alpha { get; init; } = 5;

    /// <summary>λ, the weight that ties the propagation factors to the clusters.</summary>
    public double Lambda { get; init; } = 1;

    /// <summary>δ, the weight that keeps the maps C and W orthogonal.</summary>
    public double Delta { get; init; } = 1e5;

    /// <summary>S, the number of propagation factors, at most K; null takes K.</summary>
    public int? Rank { get; init; }
}
