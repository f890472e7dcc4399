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
            job = MpiGroup.LaunchedProcesses > 1 && IsFit(arguments) ? MpiGroup.Join() : null;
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

        ParseResult parsed = Parse(root, arguments);
        try
        {
            Usage.RefuseMistakes(parsed);
            RefuseCopies(parsed);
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

    /// <summary>Without the replacer, a file whose name starts with @ is just a file.</summary>
    private static ParseResult Parse(Command root, string[] arguments) =>
        root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>Joining waits for all the other processes, which a command that only one of them runs would do for ever.</summary>
    private static bool IsFit(string[] arguments)
    {
        var silent = new Session(ProcessGroup.Alone, new Terminal(speaks: false), CancellationToken.None);
        ParseResult parsed = Parse(Commands(silent), arguments);
        return parsed.CommandResult.Command.Name == ClusterCommand.Name && !Usage.AsksForHelp(parsed);
    }

    /// <summary>Copies of a sweep would take all the machines' time, and fight over one checkpoint.</summary>
    private static void RefuseCopies(ParseResult parsed)
    {
        if (parsed.CommandResult.Command.Name == "sweep" && !Usage.AsksForHelp(parsed) && MpiGroup.LaunchedProcesses is > 1 and int copies)
        {
            throw new UsageException($"Only {ClusterCommand.Name} is shared among processes, and this would be {copies} copies of sweep; "
                + "run it without the launcher, or set GCCFP_MPI_LIBRARY=none if this process is to run alone.");
        }
    }

    internal static Command Commands(Session session) => Usage.Root(
        "Finds the clusters in a graph whose vertices carry features.",
        "gccfp cluster my-graph -o out",
        [
            ClusterCommand.Create(session),
            LevelCommand.Create(session),
            InspectCommand.Create(session),
            ScoreCommand.Create(session),
            AssignCommand.Create(session),
            SweepCommand.Create(session),
            ExportCommand.Create(session),
            ConvertCommand.Create(session),
            GenerateCommand.Create(session),
        ]);

    internal static (int Code, string Message) Explain(Exception failure, string command) => failure switch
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
