using System.CommandLine;
using System.Globalization;
using Gccfp.Cli.Shell;

namespace Gccfp.Cli;

internal static class Program
{
    private const int BadInput = 1, BadUsage = 2, Failure = 3;

    private static int Main(string[] arguments)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        ProcessGroup group = ProcessGroup.Alone;
        var terminal = new Terminal(speaks: group.Rank == 0);
        using var interruption = new Interruption(terminal);
        Command root = Commands(new Session(group, terminal, interruption.Token));

        // Without the replacer, a file whose name starts with @ is just a file.
        ParseResult parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            Usage.RefuseMistakes(parsed);
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null, Output = terminal.Output });
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            return interruption.Acknowledge();
        }
        catch (Exception failure)
        {
            (int code, string message) = Explain(failure, parsed.CommandResult.Command == root ? "gccfp" : $"gccfp {parsed.CommandResult.Command.Name}");
            terminal.Error(message);
            if (Environment.GetEnvironmentVariable("GCCFP_TRACE") == "1")
            {
                Console.Error.WriteLine(failure);
            }

            return code;
        }
    }

    private static Command Commands(Session session) => Usage.Root(
        "Finds the clusters in a graph whose vertices carry features.",
        "gccfp cluster my-graph -o out",
        [
            ClusterCommand.Create(session),
            InspectCommand.Create(session),
            ScoreCommand.Create(session),
            AssignCommand.Create(session),
            SweepCommand.Create(session),
            ExportCommand.Create(session),
            ConvertCommand.Create(session),
            GenerateCommand.Create(session),
        ]);

    private static (int Code, string Message) Explain(Exception failure, string command) => failure switch
    {
        AggregateException { InnerException: { } first } => Explain(first, command),
        InputException => (BadInput, failure.Message),
        UsageException => (BadUsage, $"{failure.Message} See '{command} --help'."),
        OutOfMemoryException => (Failure, "The memory ran out; try a smaller -k, fewer features, or a machine with more memory."),
        IOException or UnauthorizedAccessException => (Failure, $"A file could not be read or written, and any earlier result is as it was: {failure.Message}"),
        _ => (Failure, $"This is a fault in gccfp; please report it, with what GCCFP_TRACE=1 prints: {failure.Message}"),
    };
}
