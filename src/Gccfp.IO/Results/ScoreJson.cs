using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>Scores under the names that run.json, sweep.tsv and <c>gccfp score --json</c> give them.</summary>
public static class ScoreJson
{
    internal static readonly (string Name, Func<TruthScores, double?> Of)[] AgainstTruth =
    [
        ("nmi", scores => scores.Nmi),
        ("ami", scores => scores.Ami),
        ("ari", scores => scores.Ari),
        ("accuracy", scores => scores.Accuracy),
        ("overlapping_nmi", scores => scores.OverlappingNmi),
        ("f1", scores => scores.F1),
    ];

    internal static readonly (string Name, Func<GraphScores, double?> Of)[] OnGraph =
    [
        ("modularity", scores => scores.Modularity),
        ("conductance", scores => scores.Conductance),
        ("feature_variance_explained", scores => scores.FeatureVarianceExplained),
    ];

    /// <summary>Writes scores as one JSON object. A score that is not defined is null.</summary>
    /// <param name="truth">The scores against true groups, if any.</param>
    /// <param name="graph">The scores against the graph, if any.</param>
    /// <returns>The JSON text.</returns>
    public static string Format(TruthScores? truth, GraphScores? graph) => Json.Text(Node(truth, graph));

    internal static JsonObject Node(TruthScores? truth, GraphScores? graph)
    {
        var node = new JsonObject();
        if (truth is not null)
        {
            Array.ForEach(AgainstTruth, score => node[score.Name] = Json.Number(score.Of(truth)));
            node["truth_counts"] = new JsonObject { ["scored"] = truth.Scored, ["without_label"] = truth.WithoutLabel, ["without_cluster"] = truth.WithoutCluster };
        }

        if (graph is not null)
        {
            Array.ForEach(OnGraph, score => node[score.Name] = Json.Number(score.Of(graph)));
            node["graph_counts"] = new JsonObject { ["scored"] = graph.Scored, ["without_cluster"] = graph.WithoutCluster, ["not_in_graph"] = graph.NotInGraph };
        }

        return node;
    }
}
