using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class ScoreCommand
{
    public static Command Create(Session session)
    {
        Argument<string> clusters = Flags.Path("CLUSTERS", "A result folder, its clusters.tsv or memberships.tsv, or another tool's clustering.");
        var graph = new Option<string?>("--graph") { Description = "The graph, for label-free scores. Its own labels serve as truth unless --truth is given.", HelpName = "INPUT" };
        var clusterColumn = new Option<string?>("--cluster-column") { Description = "The column of CLUSTERS that holds the clusters.", HelpName = "NAME" };
        var printing = new Printing("Print the scores as JSON.");
        var inputOptions = new InputOptions();

        Command command = Usage.Command(
            "score",
            "Score a clustering, ours or another tool's, against true groups or the graph.",
            "gccfp score out/clusters.tsv --truth labels.tsv",
            "gccfp score leiden.csv --graph my-graph --json");
        command.Add(clusters);
        command.AddAll(graph, clusterColumn);
        printing.AddTo(command);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            (_, Terminal terminal, CancellationToken cancellation) = session;
            printing.Apply(parsed, terminal);
            string file = parsed.GetRequiredValue(clusters);
            ReadOptions reading = inputOptions.Options(parsed, session);
            GraphInput? input = parsed.GetValue(graph) is { } path ? InputOptions.Read(path, reading, session) : null;
            if (input is null && reading is { TruthFile: null, TruthColumn: null })
            {
                throw new UsageException("There is nothing to score against; give --truth FILE, --graph INPUT or both.");
            }

            if (input is null && reading.Features.Count > 0)
            {
                throw new UsageException("--features adds to a graph; give that with --graph INPUT.");
            }

            foreach (string flag in input is null ? inputOptions.GivenForGraph(parsed) : [])
            {
                terminal.Warning($"{flag} has no effect without --graph.");
            }

            // With --truth-column alone, the truth is another column of the same table.
            Grouping? truth = input is null ? GraphReader.ReadGrouping(reading.TruthFile ?? file, reading, cancellation: cancellation) : input.Truth;
            Grouping found = ReadClusters(file, reading, parsed.GetValue(clusterColumn), input?.Graph, cancellation);
            TruthScores? truthScores = truth is null ? null : Scorer.AgainstTruth(found, truth);
            GraphScores? graphScores = input is null ? null : Scorer.OnGraph(found, input.Graph);
            if (truthScores?.Scored is null or 0 && graphScores?.Scored is null or 0)
            {
                throw new InputException($"No vertex of '{file}' is in the {(input is null ? "truth" : "graph")}, so nothing can be scored; check that both use the same ids.");
            }

            terminal.Json(ScoreJson.Format(truthScores, graphScores));
            ScoreLines.Print(terminal, graphScores, truthScores);
        });
        return command;
    }

    private static Grouping ReadClusters(string path, ReadOptions reading, string? column, AttributedGraph? graph, CancellationToken cancellation)
    {
        // Options such as --separator describe the user's files, and would misread ours.
        bool ours = Directory.Exists(path) || Path.GetFileName(path) is "clusters.tsv" or "memberships.tsv";
        try
        {
            return GraphReader.ReadGrouping(path, (ours ? new ReadOptions() : reading) with { TruthColumn = column }, graph, cancellation);
        }
        catch (InputException refusal)
        {
            throw new InputException(refusal.Message.Replace("--truth-column", "--cluster-column", StringComparison.Ordinal), refusal);
        }
    }
}
