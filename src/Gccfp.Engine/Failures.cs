using System.Text.Json.Nodes;
using Gccfp.Cli.Shell;

namespace Gccfp.Engine;

/// <summary>Sorts failures into the kinds that Python has exceptions for, each with the command's sentence.</summary>
internal static class Failures
{
    public static JsonObject Describe(Exception failure) => failure switch
    {
        AggregateException { InnerException: { } first } => Describe(first),
        InputException or UsageException => Reply("input", failure.Message),
        OutOfMemoryException => Reply("memory", Sentence(failure)),
        IOException or UnauthorizedAccessException => Reply("file", Sentence(failure)),
        _ => Reply("fault", $"This is a fault in gccfp; please report it: {failure}"),
    };

    private static string Sentence(Exception failure) => Cli.Program.Explain(failure, "gccfp").Message;

    private static JsonObject Reply(string kind, string message) => new() { ["error"] = kind, ["message"] = message };
}
