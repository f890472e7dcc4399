using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

/// <summary>The options of every command that reads a graph.</summary>
internal sealed class InputOptions
{
    private readonly Option<string[]> features = new("--features") { Description = "A file of vertex features; repeat it for each view.", HelpName = "[VIEW=]FILE" };
    private readonly Option<string?> truth = new("--truth") { Description = "True groups to score against. They never reach the fit.", HelpName = "FILE" };
    private readonly Option<string?> truthColumn = new("--truth-column") { Description = "The column that holds the true groups. It is left out of the features.", HelpName = "NAME" };
    private readonly Option<int?> threads = Flags.Number("--threads", "The number of threads, which never changes the result. Default: all cores.", 1, 1024);

    /// <summary>The INPUT argument, which each command adds in its own place.</summary>
    public static Argument<string> Argument() => Flags.Path("INPUT", "A data folder, a graph file, or an edge list.");

    public void AddTo(Command command) => command.AddAll(features, truth, truthColumn, threads);

    public ReadOptions Options(ParseResult parsed, Session session) => new()
    {
        Features = [.. (parsed.GetValue(features) ?? []).Select(FeatureFileOf)],
        TruthFile = parsed.GetValue(truth),
        TruthColumn = parsed.GetValue(truthColumn),
        Threads = parsed.GetValue(threads),
        Group = session.Group,
    };

    /// <summary>Reads a graph, and prints what reading warns of.</summary>
    public static GraphInput Read(string path, ReadOptions options, Session session)
    {
        GraphInput input = session.Terminal.WithStatus("Reading", () => GraphReader.Read(path, options, session.Cancellation));
        foreach (string warning in input.Warnings)
        {
            session.Terminal.Warning(warning);
        }

        return input;
    }

    private static FeatureFile FeatureFileOf(string text) =>
        !Path.Exists(text) && text.Split('=', 2) is [{ Length: > 0 } view, string path] ? new FeatureFile(path, view) : new FeatureFile(text);
}
