using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

/// <summary>What <c>cluster</c> prints at the end: the answer first, then how it was reached, then how good it is.</summary>
internal static class ClusterSummaryLines
{
    private const int MostClusters = 12, MostViews = 8, MostItems = 12;

    private static readonly string[] ScoresOverRuns = ["NMI", "AMI", "ARI", "accuracy"];

    public static void Print(Terminal terminal, ClusterResult result)
    {
        Clustering clustering = result.Clustering;
        if (clustering.KEvidence.Count > 0)
        {
            terminal.Line($"Chose K = {clustering.K}, having tried {string.Join(", ", clustering.KEvidence.Select(tried => tried.K).Order())}; -k sets it.");
        }

        PrintClusters(terminal, clustering);
        if (clustering.Tuning is { } tuning)
        {
            PrintTuning(terminal, tuning);
            terminal.Line();
        }

        ScoreLines.Print(terminal, result.GraphScores, result.TruthScores);
        if (clustering.Runs.Count > 1)
        {
            terminal.Line($"Kept the run with seed {clustering.Runs[clustering.KeptRun].Seed} of {clustering.Runs.Count} runs, whose agreement with it (ARI) averages {result.Stability:0.000}.");
            string[] spreads = [.. from name in ScoresOverRuns
                                   let spread = result.ScoresOverRuns.GetValueOrDefault(name.ToLowerInvariant())
                                   where spread is not null
                                   select $"{name} {spread.Mean:0.000} ± {spread.Deviation:0.000}"];
            if (spreads.Length > 0)
            {
                terminal.Line($"  Over the runs: {string.Join(", ", spreads)}");
            }
        }
    }

    private static void PrintClusters(Terminal terminal, Clustering clustering)
    {
        ClusterSummary[] filled = [.. clustering.Clusters.Where(cluster => cluster.Size > 0)];
        ClusterSummary[] shown = filled.Length <= MostClusters ? filled : [.. filled.OrderByDescending(cluster => cluster.Size).Take(MostClusters)];
        terminal.Line($"Found {Words.Count(filled.Length, "cluster")} in {Words.Duration(clustering.Elapsed)}{(shown.Length < filled.Length ? $"; the {shown.Length} largest" : "")}:");
        terminal.Table([["cluster", "size", "name"], .. shown.Select(cluster => new[] { $"{cluster.Cluster}", $"{cluster.Size:N0}", Words.Short(cluster.Name) })]);
        string[] empty = [.. clustering.Clusters.Where(cluster => cluster.Size == 0).Select(cluster => $"{cluster.Cluster}")];
        if (empty.Length > 0)
        {
            terminal.Warning($"{empty.Length} of the {clustering.K} clusters ended empty: {Words.Some(empty, MostItems)}.");
        }

        terminal.Line();
    }

    private static void PrintTuning(Terminal terminal, TuningReport tuning)
    {
        foreach (string finding in tuning.Findings)
        {
            terminal.Line(finding);
        }

        terminal.Line($"Graph share: {tuning.GraphShare:0.00} (0 is features only, 1 is graph only)");
        string[] views = [.. tuning.ViewWeights.OrderByDescending(view => view.Value).Select(view => view.Key)];
        if (views.Length < 2)
        {
            return;
        }

        terminal.Line($"View weights: {Words.Some([.. views.Select(view => $"{view} {tuning.ViewWeights[view]:0.00}")], MostItems)}");
        if (tuning.CrossView.Count > 0)
        {
            string[] shown = [.. views.Take(MostViews)];
            string Cell(string from, string to) => $"{tuning.CrossView.FirstOrDefault(effect => effect.From == from && effect.To == to)?.Explained:0.00}";

            terminal.Line($"How well the neighbours' view (row) predicts a vertex's view (column){(shown.Length < views.Length ? $", for the {shown.Length} heaviest" : "")}:");
            terminal.Table([["", .. shown.Select(Words.Short)], .. shown.Select(from => (string[])[Words.Short(from), .. shown.Select(to => Cell(from, to))])]);
        }
    }
}
