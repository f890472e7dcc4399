using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class ExportCommand
{
    public static Command Create(Session session)
    {
        Argument<string> result = Flags.Path("RESULT_DIR", "A folder that cluster or assign wrote.");
        Argument<string> input = InputOptions.Argument();
        Option<string> output = Flags.Output("The file to write: .graphml, .gexf, .csv, .xlsx or .parquet.", "FILE");
        Option<ExportFormat?> format = InputOptions.Choice("--format", "The format. Default: by the file's extension.", InputOptions.Named<ExportFormat>());
        Option<bool> exact = Flags.Switch("--exact-text", "In CSV, put no apostrophe before text that a spreadsheet would run as a formula.");
        Option<bool> quiet = Flags.Quiet();
        var inputOptions = new InputOptions();

        Command command = Usage.Command(
            "export",
            "Write the graph or its vertex table with the clusters, for another tool.",
            "gccfp export out my-graph -o clusters.gexf",
            "gccfp export out edges.csv --features people.xlsx -o clusters.xlsx");
        command.Add(result);
        command.Add(input);
        command.AddAll(output, format, exact, quiet);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            (_, Terminal terminal, CancellationToken cancellation) = session;
            terminal.Quiet = parsed.GetValue(quiet);
            string file = parsed.GetRequiredValue(output);
            ExportFormat chosen = parsed.GetValue(format) ?? GraphExporter.FormatOf(file)
                ?? throw new UsageException($"The name '{file}' does not end in .graphml, .gexf, .csv, .xlsx or .parquet; change it, or give --format.");
            SavedResult saved = ResultFolder.Read(parsed.GetRequiredValue(result), cancellation);
            ReadOptions reading = inputOptions.Options(parsed, session) with { RulesVersion = saved.RulesVersion };
            GraphInput read = InputOptions.Read(parsed.GetRequiredValue(input), reading, session);
            var options = new ExportOptions { Format = chosen, ClusterNames = saved.ClusterNames, Levels = saved.Levels, ExactText = parsed.GetValue(exact) };
            foreach (string warning in terminal.WithStatus("Writing", () => GraphExporter.Write(read, saved.Assignment, file, options, cancellation)))
            {
                terminal.Warning(warning);
            }

            terminal.Line($"Wrote {file}.");
        });
        return command;
    }
}
