using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>What the default method derives from a graph before any seed is involved.</summary>
internal sealed class PreparedGraph
{
    // Weights are raised to this share of their mean, so that single precision can still divide by a degree.
    private const double LeastWeight = 1e-12;

    private const int MostVerticesOfSmall = 150;
    private const int MostFeaturesOfNarrow = 64;

    public PreparedGraph(Workspace workspace, AttributedGraph graph, AutoOptions options)
    {
        (Workspace, Graph, Options) = (workspace, graph, options);
        Weighting = new FeatureWeighting(graph);
        MeasurementOf = DenseColumns.Number(graph, graph.Features.ColumnCounts());
        MeanEdgeWeight = graph.IsWeighted && graph.EdgeCount > 0 ? graph.Adjacency.AllRowSums(Team).Sum() / (2 * graph.EdgeCount) : 1;
        Edges = new EdgeSet(graph.IsWeighted ? graph.Adjacency.Select(Team, ScaledWeight) : graph.Adjacency, Team);
        SparseMatrix diffusion = DiffusionWeights.Compute(graph.Adjacency, Team);
        double[] neighborCounts = graph.IsWeighted ? diffusion.WithValues(null).AllRowSums(Team) : Edges.Degrees;
        TriangleDensity = TriangleDensity.Of(diffusion, neighborCounts, Team);
        Ties = new EdgeSet(TimesWeights(diffusion), Team);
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

    public Shortcuts Shortcuts => Options.Shortcuts;

    public FeatureWeighting Weighting { get; }

    /// <summary>See <see cref="DenseColumns.Number"/>.</summary>
    public int[] MeasurementOf { get; }

    public double MeanEdgeWeight { get; }

    /// <summary>The adjacency matrix, with weights of mean 1.</summary>
    public EdgeSet Edges { get; }

    /// <summary>The paper's D times the edge weights: an edge counts more when its ends share neighbours.</summary>
    public EdgeSet Ties { get; }

    public TriangleDensity TriangleDensity { get; }

    public bool UsesEdges { get; }

    public bool UsesFeatures { get; }

    /// <summary>Whether one hidden sample is too small to judge by, and hiding it changes the clusters.</summary>
    public bool IsSmall => Graph.VertexCount <= MostVerticesOfSmall;

    /// <summary>Whether a few features are all there is. Vertices then differ most in which of their entries were hidden.</summary>
    public bool IsNarrow => !UsesEdges && Graph.Features.ColumnCount <= MostFeaturesOfNarrow;

    public bool Omits(Omitted part) => Options.Omitted.HasFlag(part);

    private float ScaledWeight(int source, int target, float weight) => (float)Math.Max(LeastWeight, weight / MeanEdgeWeight);

    private SparseMatrix TimesWeights(SparseMatrix diffusion)
    {
        if (Edges.Matrix.Values is { } weights)
        {
            for (long entry = 0; entry < diffusion.EntryCount; entry++)
            {
                diffusion.Values![entry] *= weights[entry];
            }
        }

        return diffusion;
    }
}
