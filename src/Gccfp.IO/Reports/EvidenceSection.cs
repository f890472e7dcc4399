using System.Text.Json;
using Gccfp.Scoring;

namespace Gccfp.IO.Reports;

/// <summary>The part of the report's data that is about the whole fit: what went in, and whether to believe what came out.</summary>
internal static class EvidenceSection
{
    private const int MostInputs = 12;
    private const int LongestFinding = 1000;
    private const int MostCurvePoints = 1000;
    private const int MostColumns = 12;
    private const int MostCrossViews = 12;
    private const int MostConfusionSides = 30;

    public static void Write(Utf8JsonWriter json, Clustering clustering, GraphScores scores, Comparisons comparisons, IReadOnlyList<string> inputs)
    {
        WriteInput(json, clustering.Graph, inputs);
        WriteFit(json, clustering, comparisons);
        json.Number("modularity", scores.Modularity);
        json.Number("conductance", scores.Conductance);
        json.Number("varianceExplained", scores.FeatureVarianceExplained);
        if (clustering.Tuning is { } tuning)
        {
            WriteTuning(json, tuning);
        }

        WriteScores(json, "truth", comparisons.Scores);
        WriteScores(json, "overlapTruth", comparisons.OverlapScores);
        if (comparisons.Confusion is { } table)
        {
            WriteConfusion(json, table, comparisons);
        }
    }

    private static void WriteInput(Utf8JsonWriter json, AttributedGraph graph, IReadOnlyList<string> inputs)
    {
        // A page that gets mailed should not carry its author's directory tree.
        static string[] Parts(string path) => path.Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
        string[][] paths = [.. inputs.Select(Parts).Where(parts => parts.Length > 0)];
        json.Text("source", paths switch { [] => "", [var one] => one[^1], [[.., not ("." or "..") and var folder, _], ..] => folder, _ => paths[0][^1] });
        json.List("inputs", paths.Take(MostInputs), parts => json.Text(parts[^1]));
        json.Number("inputCount", paths.Length);
        json.Number("vertexCount", graph.VertexCount);
        json.Number("edgeCount", graph.EdgeCount);
        json.Objects("views", graph.Views, view =>
        {
            json.Text("name", view.Name);
            json.Number("features", view.Features.Count);
        });
    }

    private static void WriteFit(Utf8JsonWriter json, Clustering clustering, Comparisons comparisons)
    {
        json.Text("version", typeof(Report).Assembly.GetName().Version!.ToString(3));
        json.Text("method", clustering.Options is PaperOptions ? "paper" : "auto");
        json.Number("seed", clustering.Options.Seed);
        json.Number("seconds", clustering.Elapsed.TotalSeconds);

        // A vertex's own cluster comes first, so each vertex with others has one entry just after its own.
        IEnumerable<Membership> seconds = clustering.Memberships.Zip(clustering.Memberships.Skip(1))
            .Where(pair => pair.First.Vertex == pair.Second.Vertex && pair.First.Cluster == clustering.LabelArray[pair.First.Vertex]).Select(pair => pair.Second);
        json.Number("overlapping", seconds.Count());
        json.List("kEvidence", clustering.KEvidence, tried => json.Row(tried.K, tried.Score));

        int iterations = clustering.Objective.Count, step = 1 + (iterations / MostCurvePoints);
        json.List("objective", Enumerable.Range(0, iterations).Where(at => at % step == 0 || at == iterations - 1), at => json.Row(at + 1, clustering.Objective[at]));
        json.Number("keptRun", clustering.KeptRun);
        json.Objects("runs", clustering.Runs.Index(), run =>
        {
            json.Number("seed", run.Item.Seed);
            json.Number("agreement", comparisons.Agreements[run.Index]);
        });
    }

    private static void WriteTuning(Utf8JsonWriter json, TuningReport tuning)
    {
        json.WriteStartObject("tuning");
        json.Text("structure", tuning.Structure.ToString().ToLowerInvariant());
        json.Number("columnCount", tuning.Columns.Count);
        json.Number("columnsLeftAside", tuning.Columns.Count(column => column.Weight == 0));
        json.Objects("columns", tuning.Columns.OrderByDescending(column => column.Weight).Take(MostColumns), column =>
        {
            json.Text("name", column.Name);
            json.Number("weight", column.Weight);
        });
        json.Number("graphShare", tuning.GraphShare);
        json.List("findings", tuning.Findings, finding => json.Text(finding, LongestFinding));
        json.List("balances", tuning.Balances, tried => json.Row(tried.GraphShare, tried.Score));
        KeyValuePair<string, double>[] weights = [.. tuning.ViewWeights.OrderByDescending(view => view.Value).ThenBy(view => view.Key, StringComparer.Ordinal)];
        json.Objects("viewWeights", weights, view =>
        {
            json.Text("name", view.Key);
            json.Number("weight", view.Value);
        });

        // Positions in viewWeights; the table of a hundred views would be unreadable, so it keeps the weightiest.
        var shown = weights.Take(MostCrossViews).Index().ToDictionary(view => view.Item.Key, view => view.Index);
        json.List("crossView", tuning.CrossView.Where(effect => shown.ContainsKey(effect.From) && shown.ContainsKey(effect.To)), effect => json.Row(shown[effect.From], shown[effect.To], effect.Explained));
        json.WriteEndObject();
    }

    private static void WriteScores(Utf8JsonWriter json, string name, TruthScores? scores)
    {
        if (scores is null)
        {
            return;
        }

        json.WriteStartObject(name);
        json.Number("nmi", scores.Nmi);
        json.Number("ami", scores.Ami);
        json.Number("ari", scores.Ari);
        json.Number("accuracy", scores.Accuracy);
        json.Number("overlappingNmi", scores.OverlappingNmi);
        json.Number("f1", scores.F1);
        json.Number("scored", scores.Scored);
        json.Number("withoutLabel", scores.WithoutLabel);
        json.Number("withoutCluster", scores.WithoutCluster);
        json.WriteEndObject();
    }

    /// <summary>The largest clusters against the labels commonest in them, ordered so that matches fall on the diagonal.</summary>
    private static void WriteConfusion(Utf8JsonWriter json, Contingency table, Comparisons comparisons)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(row => table.RowSizes[row] > 0).OrderByDescending(row => table.RowSizes[row]).Take(MostConfusionSides)];
        Cell[][] cells = Array.ConvertAll(rows, row => comparisons.LabelsIn(row).ToArray());
        IEnumerable<Cell> bestFirst = cells.Select(row => row[0]).Concat(cells.SelectMany(row => row).OrderByDescending(cell => cell.Count));
        int[] columns = [.. bestFirst.Select(cell => cell.Column).Distinct().Take(MostConfusionSides)];

        json.WriteStartObject("confusion");
        json.Number("clusterCount", table.RowSizes.Count(size => size > 0));
        json.Number("labelCount", table.ColumnSizes.Count(size => size > 0));
        json.List("labels", columns, column => json.Text(comparisons.LabelNames[column]));
        json.Objects("rows", Enumerable.Range(0, rows.Length).OrderBy(at => Array.IndexOf(columns, cells[at][0].Column)), at =>
        {
            json.Number("cluster", rows[at]);
            json.Number("labelled", table.RowSizes[rows[at]]);
            json.List("counts", columns, column => json.Number(Array.Find(cells[at], cell => cell.Column == column).Count));
        });
        json.WriteEndObject();
    }
}
