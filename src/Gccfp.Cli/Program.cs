using System.CommandLine;
using System.Globalization;
using Gccfp.Cli.Shell;
using Gccfp.Mpi;

namespace Gccfp.Cli;

internal static class Program
{
    private const int BadInput = 1, BadUsage = 2, Failure = 3;

    private static int Main(string[] arguments)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        MpiGroup? job;
        try
        {
            job = MpiGroup.Join();
        }
        catch (InvalidOperationException failure)
        {
            return new Exit(null).With(Failure, failure.Message);
        }

        if (job is not null)
        {
            // Open MPI gives each process a terminal, to which .NET would send set-up codes that end up in the job's output.
            Environment.SetEnvironmentVariable("TERM", "dumb");
        }

        return Run(arguments, job ?? ProcessGroup.Alone, new Exit(job));
    }

    private static int Run(string[] arguments, ProcessGroup group, Exit exit)
    {
        var terminal = new Terminal(speaks: group.Rank == 0);
        using var interruption = new Interruption(group, terminal, exit);
        Command root = Commands(interruption.Session);

        // Without the replacer, a file whose name starts with @ is just a file.
        ParseResult parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            Usage.RefuseMistakes(parsed);
            RefuseCopies(parsed, group);
            return exit.With(parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null, Output = terminal.Output }));
        }
        catch (Exception failure) when (interruption.Session.Cancellation.IsCancellationRequested || failure is OperationCanceledException)
        {
            return interruption.Acknowledge();
        }
        catch (Exception failure)
        {
            (int code, string message) = Explain(failure, parsed.CommandResult.Command == root ? "gccfp" : $"gccfp {parsed.CommandResult.Command.Name}");
            if (Environment.GetEnvironmentVariable("GCCFP_TRACE") == "1")
            {
                Console.Error.WriteLine(failure);
            }

            return exit.With(code, message);
        }
    }

    private static void RefuseCopies(ParseResult parsed, ProcessGroup group)
    {
        if (group.Size > 1 && parsed.CommandResult.Command is { Name: not ClusterCommand.Name, Action: { } action } command && parsed.Action == action)
        {
            throw new UsageException($"Only {ClusterCommand.Name} is shared among processes, and this would be {group.Size} copies of {command.Name}; run it without the launcher.");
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
        InsufficientMemoryException => (Failure, failure.Message),
        OutOfMemoryException => (Failure, "The memory ran out; try a smaller -k, fewer features, or a machine with more memory."),
        IOException or UnauthorizedAccessException => (Failure, $"A file could not be read or written, and any earlier result is as it was: {failure.Message}"),
        _ => (Failure, $"This is a fault in gccfp; please report it, with what GCCFP_TRACE=1 prints: {failure.Message}"),
    };
}
