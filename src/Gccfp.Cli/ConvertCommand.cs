using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class ConvertCommand
{
    public static Command Create(Session session)
    {
        Argument<string> input = InputOptions.Argument();
        Option<string> output = Flags.Output("The folder to write: new, empty, or an earlier conversion.");
        Option<bool> quiet = Flags.Quiet();
        var inputOptions = new InputOptions();

        Command command = Usage.Command("convert", "Write any input in the folder layout: edges.tsv, a table for each view, and labels.tsv.",
            "gccfp convert network.gexf -o my-graph");
        command.Add(input);
        command.AddAll(output, quiet);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            session.Terminal.Quiet = parsed.GetValue(quiet);
            string folder = parsed.GetRequiredValue(output);
            GraphInput read = InputOptions.Read(parsed.GetRequiredValue(input), inputOptions.Options(parsed, session), session);
            InputLines.Print(session.Terminal, read);
            GraphWriter.Convert(read, folder, session.Cancellation);
            session.Terminal.Line($"Wrote {folder}.");
        });
        return command;
    }
}
