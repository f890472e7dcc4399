using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp.Tuning;

/// <summary>The parts of the default method that an ablation can switch off.</summary>
[Flags]
internal enum Omitted
{
    Nothing = 0,
    ViewWeights = 1,
    Propagation = 2,
    Pooling = 4,
    Refinement = 8,
}

/// <summary>What the default method derives from a graph before any seed is involved.</summary>
internal sealed class Study
{
    // Weights are raised to this share of their mean, so that single precision can still divide by a degree.
    private const double LeastWeight = 1e-12;

    private const int MostVerticesOfSmall = 150;
    private const int MostFeaturesOfNarrow = 64;

    public Study(Workspace workspace, AttributedGraph graph, AutoOptions options)
    {
        (Workspace, Graph, Options) = (workspace, graph, options);
        Weighting = new FeatureWeighting(graph);
        MeasurementOf = Measurements.Number(graph, graph.Features.ColumnCounts());
        MeanEdgeWeight = graph.IsWeighted && graph.EdgeCount > 0 ? graph.Adjacency.AllRowSums(Team).Sum() / (2 * graph.EdgeCount) : 1;
        Edges = graph.IsWeighted ? graph.Adjacency.Select(Team, (_, _, weight) => (float)Math.Max(LeastWeight, weight / MeanEdgeWeight)) : graph.Adjacency;
        Diffusion = DiffusionWeights.Compute(graph.Adjacency, Team);
        Closure = Closure.Of(Diffusion, Team);
        UsesEdges = graph.EdgeCount > 0 && options.GraphShare != 0;
        UsesFeatures = options.GraphShare != 1 && graph.Views.Any(view => options.ViewWeights.GetValueOrDefault(view.Name, 1) > 0);
        if (!UsesEdges && !UsesFeatures)
        {
            throw new InputException(graph.EdgeCount == 0
                ? "The graph has no edges, and the graph's share or the view weights switch its features off; leave them out."
                : "The graph's share is 0, but no features are there to cluster by; raise it or leave it out.");
        }
    }

    public Workspace Workspace { get; }

    public Team Team => Workspace.Team;

    public AttributedGraph Graph { get; }

    public AutoOptions Options { get; }

    public FeatureWeighting Weighting { get; }

    /// <summary>See <see cref="Measurements.Number"/>.</summary>
    public int[] MeasurementOf { get; }

    public double MeanEdgeWeight { get; }

    /// <summary>The adjacency matrix, with weights of mean 1.</summary>
    public SparseMatrix Edges { get; }

    /// <summary>The paper's D for the 0/1 graph.</summary>
    public SparseMatrix Diffusion { get; }

    public Closure Closure { get; }

    public bool UsesEdges { get; }

    public bool UsesFeatures { get; }

    /// <summary>Whether one hidden sample is too small to judge by, and hiding it changes the clusters.</summary>
    public bool IsSmall => Graph.VertexCount <= MostVerticesOfSmall;

    /// <summary>Whether a few features are all there is. Vertices then differ most in which of their entries were hidden.</summary>
    public bool IsNarrow => !UsesEdges && Graph.Features.ColumnCount <= MostFeaturesOfNarrow;

    public bool Omits(Omitted part) => Options.Omitted.HasFlag(part);
}
