using Gccfp.Auto.Nesting;
using Gccfp.Methods;

namespace Gccfp;

/// <summary>The result of a fit: the clusters, what sets each apart, and the evidence behind them.</summary>
public sealed class Clustering : Assignment
{
    internal Clustering(AttributedGraph graph, ClusterOptions options, ClusterModel model, Assignment clusters)
        : base(clusters)
    {
        Graph = graph;
        Options = options;
        Model = model;
    }

    /// <summary>The graph that was clustered.</summary>
    public AttributedGraph Graph { get; }

    /// <summary>The options as they were given.</summary>
    public ClusterOptions Options { get; }

    /// <summary>The fitted model, which places new vertices.</summary>
    public ClusterModel Model { get; }

    /// <summary>A description of each cluster, by number.</summary>
    public IReadOnlyList<ClusterSummary> Clusters { get; internal init; } = [];

    /// <summary>Up to eight nested clusterings, coarse to fine, of which this is one. Empty for the published method.</summary>
    public IReadOnlyList<ClusterLevel> Levels { get; internal init; } = [];

    /// <summary>The objective after each iteration of the kept run, the δ term included.</summary>
    public IReadOnlyList<double> Objective { get; internal init; } = [];

    /// <summary>The δ term alone after each iteration.</summary>
    public IReadOnlyList<double> Penalty { get; internal init; } = [];

    /// <summary>Every run that was made, the kept one included.</summary>
    public IReadOnlyList<RunSummary> Runs { get; internal init; } = [];

    /// <summary>The position of the kept run in <see cref="Runs"/>.</summary>
    public int KeptRun { get; internal init; }

    /// <summary>What the default method learnt; null for the published method.</summary>
    public TuningReport? Tuning { get; internal init; }

    /// <summary>The score of each K that was tried; empty when K was given.</summary>
    public IReadOnlyList<KEvidence> KEvidence { get; internal init; } = [];

    /// <summary>The time that the fit took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>What all processes together sent each other in an iteration of the solver.</summary>
    internal long BytesPerIteration { get; init; }

    /// <summary>The bytes that this process was expected to need.</summary>
    internal long EstimatedMemory { get; init; }

    /// <summary>Makes another level the result, with its own strengths, descriptions and model, and without a new search.</summary>
    /// <param name="k">The level's number of clusters.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The new result, which has the same levels.</returns>
    /// <exception cref="InputException">No level has that many clusters.</exception>
    public Clustering AtLevel(int k, CancellationToken cancellation = default)
    {
        var earlier = new EarlierFit([.. Levels.Select(level => new Level(level.LabelArray, level.Score))], Tuning ?? new TuningReport());
        return Clusterer.Fit(Graph, earlier.OptionsFor(k, Options), progress: null, cancellation);
    }
}

/// <summary>One run of a fit.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Objective">Its final objective. The published method keeps the lowest.</param>
/// <param name="Score">The default method's label-free score, of which it keeps the highest; null for the published method.</param>
/// <param name="Labels">The cluster of each vertex.</param>
public sealed record RunSummary(int Seed, double Objective, double? Score, IReadOnlyList<int> Labels);
