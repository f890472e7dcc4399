using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;
using Gccfp.Mpi;

namespace Gccfp.Cli;

internal sealed class ClusterCommand(Session session)
{
    public const string Name = "cluster";

    private static readonly PaperOptions Defaults = new();

    private readonly Argument<string> input = InputOptions.Argument();
    private readonly Option<string> output = Flags.Output("The result folder: new, empty, or an earlier result.");

    // Text, because the parser cannot carry null as the value of an option that was given.
    private readonly Option<string> k = new("-k")
    {
        Description = "The number of clusters. Default: auto, which chooses it from the data.",
        HelpName = "N|auto",
        CustomParser = result => Flags.Parse(result, "auto or a whole number of at least 1", text => text == "auto" || Flags.NumberIn(text, 1, null) is not null ? text : null),
    };

    private readonly Option<double?> alpha = Flags.Number("--alpha", $"(paper) α, the weight of the graph. Default: {Defaults.Alpha}.", 0.0);
    private readonly Option<double?> lambda = Flags.Number("--lambda", $"(paper) λ, the weight of feature propagation. Default: {Defaults.Lambda}.", 0.0);
    private readonly Option<bool> noReport = Flags.Switch("--no-report", "Leave out report.html.");
    private readonly Option<bool> resume = Flags.Switch("--resume", "Carry on from DIR.checkpoint, and refuse one made from other input or options.");
    private readonly Option<double?> checkpointEvery = Flags.Number("--checkpoint-every", $"The seconds between checkpoints; Ctrl-C and SIGTERM also save one. Default: {CheckpointStore.DefaultInterval.TotalSeconds}.", 0.0, 1e9);
    private readonly Option<double?> memoryLimit = Flags.Number("--memory-limit", "The gigabytes that the job has on each machine; a fit that needs more is refused. Default: what is there.", 0.001, 1e9);
    private readonly Printing printing = new("Print run.json in place of the summary.");
    private readonly FitOptions fitOptions = new("auto tunes itself without labels; paper is GCCFP as published. Default: auto.");
    private readonly InputOptions inputOptions = new();

    public static Command Create(Session session) => new ClusterCommand(session).Build();

    private Command Build()
    {
        Command command = Usage.Command(
            Name,
            "Find the clusters, and write a result folder.",
            "gccfp cluster my-graph -o out",
            "gccfp cluster edges.csv --features people.xlsx -k 8 -o out",
            "gccfp cluster my-graph --method paper -k 8 --runs 10 -o out");
        command.Add(input);
        command.AddAll(output, k);
        fitOptions.AddTo(command, alpha, lambda);
        command.AddAll(noReport, resume, checkpointEvery, memoryLimit);
        printing.AddTo(command);
        inputOptions.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    /// <summary>Every process of a job takes the same steps; only process 0 touches the result folder.</summary>
    private void Run(ParseResult parsed)
    {
        (ProcessGroup group, Terminal terminal, CancellationToken cancellation) = session;
        printing.Apply(parsed, terminal);
        string folder = parsed.GetRequiredValue(output);
        ReadOptions reading = inputOptions.Options(parsed, session);
        CheckpointFolder checkpoints = session.Checkpoints = new CheckpointFolder(folder)
        {
            Interval = parsed.GetValue(checkpointEvery) is { } seconds ? TimeSpan.FromSeconds(seconds) : CheckpointStore.DefaultInterval,
            MustResume = parsed.GetValue(resume),
            Note = terminal.Note,
            Warning = terminal.Warning,
        };
        ClusterOptions options = Options(parsed, reading.Threads) with { Checkpoints = checkpoints };
        if (group.Rank == 0)
        {
            ResultFolder.EnsureWritable(folder);
        }

        reading = reading with { Threads = reading.Threads ?? (group as MpiGroup)?.Threads };
        GraphInput read = InputOptions.Read(parsed.GetRequiredValue(input), reading, session, resumed: checkpoints.MustResume ? folder : null);
        InputLines.Print(terminal, read);
        Clustering clustering = terminal.WithProgress(progress => Usage.Checked(() => Clusterer.Fit(read.Graph, options, progress, cancellation)));
        ClusterResult result = terminal.WithStatus("Scoring", () => new ClusterResult(clustering, read, report: !parsed.GetValue(noReport), cancellation: cancellation));
        if (group.Rank == 0)
        {
            terminal.Json(terminal.WithStatus("Writing", () => Write(result, folder)));
            checkpoints.Delete();
            ClusterSummaryLines.Print(terminal, result);
            terminal.Line();
            terminal.Line(parsed.GetValue(noReport) ? $"Wrote {folder}." : $"Wrote {folder}; open {Path.Combine(folder, "report.html")} to explore the clusters.");
        }
    }

    private ClusterOptions Options(ParseResult parsed, int? threads)
    {
        ClusterOptions options = fitOptions.Read(parsed, paperByDefault: false, threads) with { K = Flags.NumberIn(parsed.GetValue(k) ?? "auto", 1, null), MemoryLimit = (long?)(parsed.GetValue(memoryLimit) * 1e9) };
        return options is PaperOptions paper ? paper with { Alpha = parsed.GetValue(alpha) ?? paper.Alpha, Lambda = parsed.GetValue(lambda) ?? paper.Lambda } : options;
    }

    private string Write(ClusterResult result, string folder)
    {
        try
        {
            return ResultFolder.Write(result, folder, session.Cancellation);
        }
        catch (InputException refusal)
        {
            // Someone put files in the folder during the fit. Neither they nor the fit should be lost.
            string stem = Path.TrimEndingDirectorySeparator(folder);
            string spare = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{stem}-{number}").First(name => !Path.Exists(name));
            ResultFolder.Write(result, spare, session.Cancellation);
            throw new InputException($"{refusal.Message} The new result is in '{spare}'.", refusal);
        }
    }
}
