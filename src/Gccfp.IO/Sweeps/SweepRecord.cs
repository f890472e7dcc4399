using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Sweeps;

/// <summary>What a sweep measures at each point, and how points are stored in sweep.tsv and in JSON.</summary>
internal static class SweepRecord
{
    private static readonly string[] Settings = ["k", "alpha", "lambda"];

    public static SweepPoint Measure(Clustering fit, Grouping? truth, CancellationToken cancellation)
    {
        List<(string Name, double? Value)> measures = [];
        if (truth is not null)
        {
            TruthScores[] runs = ClusterResult.ScoreRuns(fit, truth, cancellation);
            measures.AddRange(ScoreJson.AgainstTruth.Select(score => (score.Name, score.Of(runs[fit.KeptRun]))));
            ScoreSpread? spread = ScoreSpread.Of(runs.Select(run => run.Nmi));
            measures.AddRange([("nmi_mean", spread?.Mean), ("nmi_deviation", spread?.Deviation)]);
        }

        GraphScores onGraph = Scorer.OnGraph(fit);
        measures.AddRange(ScoreJson.OnGraph.Select(score => (score.Name, score.Of(onGraph))));
        measures.AddRange([("empty_clusters", fit.K - fit.Labels.Distinct().Count()), ("objective", fit.Runs[fit.KeptRun].Objective), ("iterations", fit.Objective.Count), ("fit_seconds", fit.Elapsed.TotalSeconds)]);
        var paper = fit.Options as PaperOptions;
        return new SweepPoint(fit.K, paper?.Alpha, paper?.Lambda, Defined(measures));
    }

    public static void WriteTable(string path, IReadOnlyList<SweepPoint> points, bool hasTruth, bool severalRuns, CancellationToken cancellation)
    {
        string[] columns =
        [
            .. hasTruth ? ScoreJson.AgainstTruth.Select(score => score.Name) : [],
            .. hasTruth && severalRuns ? ["nmi_mean", "nmi_deviation"] : Array.Empty<string>(),
            .. ScoreJson.OnGraph.Select(score => score.Name),
            "empty_clusters", "objective", "iterations", "fit_seconds",
        ];
        TsvWriter.Write(path, [.. Settings, .. columns], table =>
        {
            foreach (SweepPoint point in points)
            {
                table.Integer(point.K).Exact(point.Alpha).Exact(point.Lambda);
                Array.ForEach(columns, column => table.Exact(MeasureOf(point, column)));
                table.EndRow();
            }
        }, cancellation);
    }

    public static double? MeasureOf(SweepPoint point, string name) => point.Measures.TryGetValue(name, out double value) ? value : null;

    public static JsonObject Node(SweepPoint point) => new([
        new("k", point.K),
        new("alpha", point.Alpha),
        new("lambda", point.Lambda),
        .. point.Measures.Select(measure => KeyValuePair.Create(measure.Key, (JsonNode?)measure.Value))]);

    /// <summary>Null for anything that <see cref="Node"/> did not make.</summary>
    public static SweepPoint? Parse(JsonNode? node) =>
        node is JsonObject point && Manifest.NumberOf(point["k"]) is >= 1 and double k
            ? new SweepPoint(
                (int)k,
                Manifest.NumberOf(point["alpha"]),
                Manifest.NumberOf(point["lambda"]),
                Defined(point.Where(pair => !Settings.Contains(pair.Key)).Select(pair => (pair.Key, Manifest.NumberOf(pair.Value)))))
            : null;

    private static Dictionary<string, double> Defined(IEnumerable<(string Name, double? Value)> measures) =>
        measures.Where(measure => measure.Value is { } value && double.IsFinite(value)).ToDictionary(measure => measure.Name, measure => measure.Value!.Value);
}
