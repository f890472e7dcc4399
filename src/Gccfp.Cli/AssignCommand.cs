using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class AssignCommand
{
    private const int MostClusters = 12;

    public static Command Create(Session session)
    {
        Argument<string> result = Flags.Path("RESULT_DIR", "A folder that gccfp cluster wrote, or its model.npz.");
        Argument<string> input = Flags.Path("INPUT", "The new vertices' features, and their edges to known or new vertices.");
        Option<string> output = Flags.Output("The folder for the new vertices' clusters.tsv and memberships.tsv.");
        var printing = new Printing("Print run.json in place of the summary.");
        var inputOptions = new InputOptions();

        Command command = Usage.Command(
            "assign",
            "Place new vertices in the clusters of an earlier result, which stay fixed.",
            "gccfp assign out new-edges.csv --features new-people.csv -o placed");
        command.Add(result);
        command.Add(input);
        command.Add(output);
        printing.AddTo(command);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            (_, Terminal terminal, CancellationToken cancellation) = session;
            printing.Apply(parsed, terminal);
            string folder = parsed.GetRequiredValue(output), path = parsed.GetRequiredValue(input);
            SavedModel saved = ModelFile.Load(parsed.GetRequiredValue(result), cancellation);
            GraphInput read = InputOptions.Read(path, inputOptions.Options(parsed, session) with { Preparation = saved.Preparation }, session);
            NewVertices placed = terminal.WithStatus("Placing", () => saved.Model.Assign(read.Graph, cancellation));
            TruthScores? scores = read.Truth is null ? null : Scorer.AgainstTruth(placed, read.Truth);
            terminal.Json(ResultFolder.WriteAssignment(placed, folder, read, scores, cancellation));
            Print(terminal, placed, known: read.Graph.Vertices.Count - placed.Vertices.Count);
            ScoreLines.Print(terminal, null, scores);
            terminal.Line($"Wrote {folder}.");
        });
        return command;
    }

    private static void Print(Terminal terminal, NewVertices placed, int known)
    {
        string[] counts = [.. placed.Labels.CountBy(label => label).OrderByDescending(count => count.Value).ThenBy(count => count.Key).Select(count => $"{count.Value:N0} in cluster {count.Key}")];
        terminal.Line($"Placed {Words.Count(placed.Vertices.Count, "new vertex", "new vertices")}: {Words.Some(counts, MostClusters)}.");
        if (known > 0)
        {
            terminal.Line($"Left {Words.Count(known, "known vertex", "known vertices")} unchanged.");
        }

        if (placed.UnseenFeatures > 0)
        {
            terminal.Line($"Ignored {Words.Count(placed.UnseenFeatures, "unseen feature")}, which the model was not fitted with.");
        }

        if (placed.Unplaced > 0)
        {
            terminal.Warning($"No known feature or neighbour places {Words.Vertices(placed.Unplaced)}; such a vertex is listed in cluster 0, with strength 1/K.");
        }
    }
}
