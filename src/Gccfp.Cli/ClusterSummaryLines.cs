using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

/// <summary>What <c>cluster</c> prints at the end: the verdict, the clusters and their levels, then how they were reached and how good they are.</summary>
internal static class ClusterSummaryLines
{
    private const int MostClusters = 12, MostItems = 12;

    private static readonly string[] ScoresOverRuns = ["NMI", "AMI", "ARI", "accuracy"];

    public static void Print(Terminal terminal, ClusterResult result)
    {
        Clustering clustering = result.Clustering;
        IReadOnlyList<string> findings = clustering.Tuning?.Findings ?? [];
        if (findings.Count > 0)
        {
            terminal.Line(findings[0]);
        }

        PrintClusters(terminal, clustering);
        PrintScale(terminal, clustering);
        foreach (string finding in findings.Skip(1))
        {
            terminal.Line(finding);
        }

        terminal.Line();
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

    private static void PrintScale(Terminal terminal, Clustering clustering)
    {
        if (clustering.KEvidence.Count > 0)
        {
            terminal.Line($"Chose K = {clustering.K} from the data; -k sets it.");
        }

        if (clustering.Levels.Count > 1)
        {
            int used = clustering.Clusters.Count(cluster => cluster.Size > 0);
            IEnumerable<string> levels = clustering.Levels.Select(level => level.K == used ? $"[{level.K}]" : $"{level.K}");
            terminal.Line($"Nested levels of {string.Join(", ", levels)} clusters are in levels.tsv; gccfp level makes another the result.");
        }
    }
}
