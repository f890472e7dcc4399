using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>What the default method derives from a graph before any seed is involved.</summary>
internal sealed class PreparedGraph
{
    // Weights are raised to this share of their mean, so that single precision can still divide by a degree.
    private const double LeastWeight = 1e-12;

    private EdgeSet? ties;

    public PreparedGraph(Workspace workspace, AttributedGraph graph, AutoOptions options)
    {
        (Workspace, Graph, Options) = (workspace, graph, options);
        Sources = SourceFinder.Find(graph);
        RefuseUnknownWeights();
        MeanEdgeWeight = graph.IsWeighted && graph.EdgeCount > 0 ? graph.Adjacency.AllRowSums(Team).Sum() / (2 * graph.EdgeCount) : 1;
        Edges = new EdgeSet(graph.IsWeighted ? graph.Adjacency.Select(Team, ScaledWeight) : graph.Adjacency, Team);
        UsesEdges = graph.EdgeCount > 0 && options.GraphShare != 0;
        UsesFeatures = options.GraphShare != 1 && Sources.Any(source => GivenWeight(source) != 0);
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

    public FeatureSource[] Sources { get; }

    public double MeanEdgeWeight { get; }

    /// <summary>The adjacency matrix, with weights of mean 1.</summary>
    public EdgeSet Edges { get; }

    /// <summary>Collective. The paper's D times the edge weights: an edge counts more when its ends share neighbours.</summary>
    public EdgeSet Ties => ties ??= new EdgeSet(TimesWeights(DiffusionWeights.Compute(Graph.Adjacency, Team)), Team);

    public bool UsesEdges { get; }

    public bool UsesFeatures { get; }

    /// <summary>The user's weight for a source, by its own name or else by its view's.</summary>
    public double? GivenWeight(FeatureSource source) =>
        Options.ViewWeights.TryGetValue(source.Name, out double weight) || Options.ViewWeights.TryGetValue(source.View.Name, out weight) ? weight : null;

    public bool Omits(Omitted part) => Options.Omitted.HasFlag(part);

    private void RefuseUnknownWeights()
    {
        string[] known = [.. Sources.SelectMany(source => new[] { source.View.Name, source.Name }).Distinct()];
        if (Options.ViewWeights.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            string choices = known.Length == 0 ? "the graph has no features" : "its views and columns are " + string.Join(", ", known.Select(name => $"'{name}'"));
            throw new InputException($"The graph has no view '{unknown}' to weigh: {choices}.");
        }
    }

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
