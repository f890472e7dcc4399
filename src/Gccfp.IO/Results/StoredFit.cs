using System.Text.Json.Nodes;
using Gccfp.Auto.Nesting;
using Gccfp.IO.Storage;
using Gccfp.Methods;

namespace Gccfp.IO.Results;

/// <summary>Reads back from run.json what <see cref="RunRecord"/> wrote of a fit, as far as taking another of its levels needs.</summary>
internal sealed class StoredFit(string folder, JsonObject manifest)
{
    /// <summary>The options that make the level with K clusters the result.</summary>
    public AutoOptions OptionsFor(int k, SavedResult saved, AttributedGraph graph)
    {
        if (saved.Levels.Count == 0)
        {
            throw new InputException($"'{folder}' has no levels; cluster again with the default method.");
        }

        if (!saved.Assignment.Vertices.SequenceEqual(graph.Vertices) || !SameShape(graph))
        {
            throw new InputException($"'{folder}' was made from other input; give the files and the options for reading that gccfp cluster was given.");
        }

        Level[] levels = [.. saved.Levels.Zip(Items("levels"), (labels, level) => new Level([.. labels], Number(level, "score")))];
        return new EarlierFit(levels, Report()).OptionsFor(k, Options(manifest["options"] as JsonObject ?? throw Damaged("options")));
    }

    private bool SameShape(AttributedGraph graph)
    {
        JsonObject now = RunRecord.Graph(graph, null);
        return Array.TrueForAll(["edges", "weighted", "views"], key => now[key]?.ToJsonString() == (manifest["inputs"] as JsonObject)?[key]?.ToJsonString());
    }

    private AutoOptions Options(JsonObject given) => new()
    {
        Seed = (int)Number(given, "seed"),
        Iterations = (int?)Manifest.NumberOf(given["iterations"]),
        Tolerance = Number(given, "tolerance"),
        GraphShare = Manifest.NumberOf(given["graph_share"]),
        ViewWeights = Weights(given),
        MinSize = (int)(Manifest.NumberOf(given["min_size"]) ?? 1),
    };

    private TuningReport Report() => new()
    {
        Reliability = Math.Clamp(Number(manifest, "reliability"), 0, 1),
        GraphShare = Math.Clamp(Number(manifest, "graph_share"), 0, 1),
        ViewWeights = Weights(manifest),
        Columns = [.. Items("columns").Select(one => new ColumnWeight(Text(one, "name"), Text(one, "view"), Number(one, "weight"), Number(one, "resemblance")))],
        CrossView = [.. Items("cross_view").Select(one => new CrossViewEffect(Text(one, "from"), Text(one, "to"), Number(one, "explained")))],
        Balances = [.. Items("balance_evidence").Select(one => new BalanceEvidence(Number(one, "graph_share"), Number(one, "score")))],
    };

    private Dictionary<string, double> Weights(JsonObject owner) => owner["view_weights"] is JsonObject weights
        ? weights.ToDictionary(view => view.Key, view => Number(weights, view.Key), StringComparer.Ordinal)
        : throw Damaged("view_weights");

    private IEnumerable<JsonObject> Items(string key) => (manifest[key] as JsonArray ?? throw Damaged(key)).Select(item => item as JsonObject ?? throw Damaged(key));

    private double Number(JsonObject owner, string key) => Manifest.NumberOf(owner[key]) ?? throw Damaged(key);

    private string Text(JsonObject owner, string key) => Manifest.TextOf(owner[key]) ?? throw Damaged(key);

    private InputException Damaged(string key) => new($"The {Manifest.FileName} of '{folder}' is damaged at '{key}'; copy it again, or cluster again.");
}
