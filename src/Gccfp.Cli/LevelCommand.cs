using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class LevelCommand
{
    public static Command Create(Session session)
    {
        Argument<string> result = Flags.Path("RESULT_DIR", "A folder that gccfp cluster wrote.");
        Argument<string> input = InputOptions.Argument();
        Option<int?> k = Flags.Number("-k", "The level's number of clusters, as in the headings of levels.tsv.", 1);
        Option<string> output = Flags.Output("The result folder: new, empty, or an earlier result.");
        Option<bool> noReport = Flags.Switch("--no-report", "Leave out report.html.");
        var printing = new Printing("Print run.json in place of the summary.");
        var inputOptions = new InputOptions();
        k.Required = true;

        Command command = Usage.Command(
            "level",
            "Make another level of an earlier result the result, without a new search.",
            "gccfp level out my-graph -k 2 -o coarse");
        command.Add(result);
        command.Add(input);
        command.AddAll(k, output, noReport);
        printing.AddTo(command);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            (_, Terminal terminal, CancellationToken cancellation) = session;
            printing.Apply(parsed, terminal);
            string earlier = parsed.GetRequiredValue(result), folder = parsed.GetRequiredValue(output);
            ReadOptions reading = inputOptions.Options(parsed, session) with { RulesVersion = ResultFolder.Read(earlier, cancellation).RulesVersion };
            ResultFolder.EnsureWritable(folder);
            GraphInput read = InputOptions.Read(parsed.GetRequiredValue(input), reading, session);
            Clustering clustering = terminal.WithStatus("Describing", () => ResultFolder.AtLevel(earlier, read.Graph, parsed.GetValue(k)!.Value, reading.Threads, cancellation));
            var scored = new ClusterResult(clustering, read, report: !parsed.GetValue(noReport), cancellation: cancellation);
            terminal.Json(terminal.WithStatus("Writing", () => ResultFolder.Write(scored, folder, cancellation)));
            ClusterSummaryLines.Print(terminal, scored);
            terminal.Line();
            terminal.Line($"Wrote {folder}.");
        });
        return command;
    }
}
