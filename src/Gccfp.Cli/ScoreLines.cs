using Gccfp.Cli.Shell;

namespace Gccfp.Cli;

/// <summary>Scores as the summaries of all commands print them.</summary>
internal static class ScoreLines
{
    public static void Print(Terminal terminal, GraphScores? graph, TruthScores? truth)
    {
        if (graph is not null)
        {
            Print(terminal, graph);
        }

        if (truth is not null)
        {
            Print(terminal, truth);
        }
    }

    private static void Print(Terminal terminal, TruthScores scores)
    {
        string leftOut = Counts((scores.WithoutLabel, "without a label"), (scores.WithoutCluster, "without a cluster"));
        if (scores.Scored == 0)
        {
            terminal.Warning("No vertex has both a cluster and a label, so there are no scores against the truth; check that both use the same ids.");
            return;
        }

        terminal.Line($"Against the truth, on {Words.Vertices(scores.Scored)}{leftOut}:");
        terminal.Line("  " + Join(("NMI", scores.Nmi), ("AMI", scores.Ami), ("ARI", scores.Ari), ("accuracy", scores.Accuracy), ("overlapping NMI", scores.OverlappingNmi), ("F1", scores.F1)));
    }

    private static void Print(Terminal terminal, GraphScores scores)
    {
        string line = Join(("modularity", scores.Modularity), ("conductance", scores.Conductance), ("feature variance explained", scores.FeatureVarianceExplained));
        if (scores.Scored == 0)
        {
            terminal.Warning("No vertex of the graph has a cluster, so there are no scores on the graph; check that both use the same ids.");
        }
        else if (line.Length > 0)
        {
            terminal.Line($"On the graph{Counts((scores.WithoutCluster, "without a cluster"), (scores.NotInGraph, "not in the graph"))}:");
            terminal.Line("  " + line);
        }
    }

    /// <summary>The scores that are defined, on one line.</summary>
    private static string Join(params (string Name, double? Value)[] scores) =>
        string.Join(", ", scores.Where(score => score.Value is not null).Select(score => $"{score.Name} {score.Value:0.000}"));

    private static string Counts(params (int Count, string What)[] leftOut) =>
        leftOut.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.What}").ToArray() is [_, ..] parts ? $" (left out: {string.Join(", ", parts)})" : "";
}
