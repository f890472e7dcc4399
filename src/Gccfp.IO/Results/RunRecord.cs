using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Results;

/// <summary>What run.json says about a fit. These names are a stored format: add to them, and never rename one.</summary>
internal static class RunRecord
{
    public static JsonObject Of(ClusterResult result)
    {
        Clustering clustering = result.Clustering;
        TuningReport? tuning = clustering.Tuning;
        return new JsonObject
        {
            ["inputs"] = Inputs(clustering.Graph, result.Input),
            ["options"] = Options(clustering.Options),
            ["vertices"] = clustering.Vertices.Count,
            ["k"] = clustering.K,
            ["empty_clusters"] = Json.Array(clustering.Clusters.Where(cluster => cluster.Size == 0), cluster => cluster.Cluster),
            ["iterations"] = clustering.Objective.Count,
            ["fit_seconds"] = clustering.Elapsed.TotalSeconds,
            ["processes"] = result.Usage.Node(),
            ["scores"] = ScoreJson.Node(result.TruthScores, result.GraphScores),
            ["membership_scores"] = result.MembershipScores is null ? null : ScoreJson.Node(result.MembershipScores, null),
            ["structure"] = tuning?.Structure.ToString().ToLowerInvariant(),
            ["findings"] = Texts(tuning?.Findings ?? []),
            ["graph_share"] = Json.Number(tuning?.GraphShare),
            ["view_weights"] = tuning is null ? null : Weights(tuning.ViewWeights),
            ["columns"] = Json.Array(tuning?.Columns ?? [], Column),
            ["reliability"] = Json.Number(tuning?.Reliability),
            ["levels"] = Json.Array(clustering.Levels, Level),
            ["cross_view"] = Json.Array(tuning?.CrossView ?? [], effect => new JsonObject { ["from"] = effect.From, ["to"] = effect.To, ["explained"] = Json.Number(effect.Explained) }),
            ["balance_evidence"] = Json.Array(tuning?.Balances ?? [], tried => new JsonObject { ["graph_share"] = Json.Number(tried.GraphShare), ["score"] = Json.Number(tried.Score) }),
            ["k_evidence"] = Json.Array(clustering.KEvidence, tried => new JsonObject { ["k"] = tried.K, ["score"] = Json.Number(tried.Score) }),
            ["runs"] = Json.Array(clustering.Runs.Index(), run => Run(run.Item, result.RunScores.ElementAtOrDefault(run.Index))),
            ["kept_run"] = clustering.KeptRun,
            ["stability"] = Json.Number(result.Stability),
            ["scores_over_runs"] = Json.Object(result.ScoresOverRuns, spread => new JsonObject { ["mean"] = spread.Mean, ["deviation"] = spread.Deviation }),
            ["objective"] = Json.Array(clustering.Objective, value => Json.Number(value)),
            ["penalty"] = Json.Array(clustering.Penalty, value => Json.Number(value)),
        };
    }

    public static JsonObject Graph(AttributedGraph graph, IReadOnlyList<string>? files) => new()
    {
        ["files"] = Texts(files ?? []),
        ["vertices"] = graph.Vertices.Count,
        ["edges"] = graph.EdgeCount,
        ["weighted"] = graph.IsWeighted,
        ["views"] = Json.Array(graph.Views, view => new JsonObject { ["name"] = view.Name, ["features"] = view.Features.Count, ["entries"] = view.EntryCount }),
    };

    public static JsonObject Inputs(AttributedGraph graph, GraphInput? input)
    {
        JsonObject inputs = Graph(graph, input?.Files);
        if (input is not null)
        {
            inputs["format"] = input.Format;
            inputs["columns"] = Json.Array(input.Columns, column => new JsonObject
            {
                ["file"] = column.File,
                ["name"] = column.Name,
                ["type"] = column.Type?.ToString().ToLowerInvariant(),
                ["view"] = column.View,
                ["detail"] = column.Detail,
            });
            inputs["counts"] = new JsonObject
            {
                ["edge_records"] = input.Counts.EdgeRecords,
                ["merged_edges"] = input.Counts.MergedEdges,
                ["self_loops"] = input.Counts.SelfLoops,
                ["zero_weight_edges"] = input.Counts.ZeroWeightEdges,
                ["vertices_left_out"] = input.Counts.VerticesLeftOut,
            };
            inputs["notes"] = Texts(input.Notes);
            inputs["warnings"] = Texts(input.Warnings);
        }

        return inputs;
    }

    /// <summary>The options as they were given; null is the method's own choice.</summary>
    public static JsonObject Options(ClusterOptions options)
    {
        var node = new JsonObject
        {
            ["method"] = options is PaperOptions ? "paper" : "auto",
            ["k"] = options.K,
            ["seed"] = options.Seed,
            ["runs"] = options.Runs,
            ["iterations"] = options.Iterations,
            ["tolerance"] = Json.Number(options.Tolerance),
            ["threads"] = options.Threads,
        };
        if (options is PaperOptions paper)
        {
            (node["alpha"], node["lambda"], node["delta"], node["rank"]) = (Json.Number(paper.Alpha), Json.Number(paper.Lambda), Json.Number(paper.Delta), paper.Rank);
        }
        else if (options is AutoOptions auto)
        {
            (node["graph_share"], node["view_weights"]) = (Json.Number(auto.GraphShare), Weights(auto.ViewWeights));

            // Only when given: a checkpoint is matched by these, and an earlier one lacks it.
            if (auto.MinSize > 1)
            {
                node["min_size"] = auto.MinSize;
            }
        }

        return node;
    }

    private static JsonObject Column(ColumnWeight column) => new()
    {
        ["name"] = column.Name,
        ["view"] = column.View,
        ["weight"] = Json.Number(column.Weight),
        ["resemblance"] = Json.Number(column.Resemblance),
    };

    private static JsonObject Level(ClusterLevel level) => new()
    {
        ["k"] = level.K,
        ["score"] = Json.Number(level.Score),
        ["clusters"] = Json.Array(level.Clusters, cluster => new JsonObject { ["name"] = cluster.Name, ["size"] = cluster.Size }),
    };

    private static JsonObject Run(RunSummary run, TruthScores? scores) => new()
    {
        ["seed"] = run.Seed,
        ["objective"] = Json.Number(run.Objective),
        ["label_free_score"] = Json.Number(run.Score),
        ["scores"] = scores is null ? null : ScoreJson.Node(scores, null),
    };

    private static JsonObject Weights(IReadOnlyDictionary<string, double> weights) =>
        Json.Object(weights.OrderBy(view => view.Key, StringComparer.Ordinal), weight => Json.Number(weight));

    private static JsonArray Texts(IEnumerable<string> texts) => Json.Array(texts, text => text);
}
