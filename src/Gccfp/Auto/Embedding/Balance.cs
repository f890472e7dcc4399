namespace Gccfp.Auto.Embedding;

/// <summary>How the graph by itself places vertices.</summary>
internal enum Topology
{
    /// <summary>Its leading eigenvectors: best for small dense groups in a noisy whole, such as protein complexes.</summary>
    Eigenvectors,

    /// <summary>Those, spread over the graph: large communities stay whole, and the fringe joins them.</summary>
    Diffused,

    /// <summary>Modularity communities: best where there are far more communities than eigenvectors.</summary>
    Modularity,
}

/// <summary>A recipe for placing vertices.</summary>
/// <param name="Spread">How much of a vertex's features comes from its surroundings, up to 1. Below 0, its neighbours' mean is taken away: where edges
/// join different clusters, what their ends share is a nuisance.</param>
/// <param name="Structure">How much of its place comes from the graph by itself, from 0 to 1.</param>
/// <param name="Topology">What that part is.</param>
internal readonly record struct Balance(double Spread, double Structure, Topology Topology = Topology.Eigenvectors)
{
    public static Balance Communities => new(1, 1, Topology.Modularity);

    /// <summary>About half a vertex's own features, and half those of its surroundings.</summary>
    public static Balance Even => new(0.55, 0);

    /// <summary>The recipes that are tried. Those that share an embedding stand together, so that it can go after them.</summary>
    public static IReadOnlyList<Balance> Ladder { get; } =
    [
        new(0, 0), new(0.15, 0), new(0.3, 0), Even, new(0.4, 0.3), new(0.7, 0.5, Topology.Diffused),
        new(1, 1), new(1, 1, Topology.Diffused), Communities,
    ];

    /// <summary>The features, less a little of what the neighbours have.</summary>
    public static Balance Contrast { get; } = new(-0.2, 0);

    public bool UsesFeatures => Structure < 1;

    /// <summary>The share of a vertex's place that comes from propagated features.</summary>
    public double Reach => (1 - Structure) * Math.Max(0, Spread);

    /// <summary>Propagated features are half the graph's doing; its structure is all of it.</summary>
    public double GraphShare => Structure + (Reach / 2);

    /// <summary>The recipe that a user's share stands for.</summary>
    public static Balance Of(double graphShare) => graphShare <= 0.5 ? new(2 * graphShare, 0) : new(1, (2 * graphShare) - 1, Topology.Diffused);
}
