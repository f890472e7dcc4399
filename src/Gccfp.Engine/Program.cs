using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Gccfp.Engine.Handover;
using Gccfp.IO.Reading;

namespace Gccfp.Engine;

/// <summary>
/// The command, kept warm for the Python package. Each line of standard input is a request in JSON. Standard error has
/// the command's own warnings and progress, and then a line "reply: JSON". The process ends when its input does.
/// </summary>
internal static class Program
{
    private const long MostIdleBytes = 128 << 20;

    private static volatile string? scratchInUse;

    private static void Main()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        Format.Guest = new HandoverFormat();
        using var requests = new BlockingCollection<string>();
        new Thread(() => Listen(requests)) { IsBackground = true }.Start();
        using Stream replies = Console.OpenStandardError();
        foreach (string line in requests.GetConsumingEnumerable())
        {
            JsonObject reply = Answer(JsonNode.Parse(line)!);
            replies.Write(Encoding.UTF8.GetBytes($"reply: {reply.ToJsonString()}\n"));

            // A notebook may now sit idle for days.
            if (GC.GetGCMemoryInfo().TotalCommittedBytes > MostIdleBytes || GC.GetTotalMemory(false) > MostIdleBytes)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }

    private static JsonObject Answer(JsonNode request)
    {
        try
        {
            scratchInUse = (string?)request["scratch"];

            // Handed files go by their bare names, so that messages and run.json hold no temporary path.
            Environment.CurrentDirectory = (string?)request["folder"] ?? AppContext.BaseDirectory;
            string[] arguments = [.. request["arguments"]!.AsArray().GetValues<string>()];
            return new JsonObject { ["value"] = Requests.Run(arguments) };
        }
        catch (Exception failure)
        {
            return Failures.Describe(failure);
        }
        finally
        {
            LeaveFolder();
            scratchInUse = null;
        }
    }

    /// <summary>Listens during a fit too: the input ends however Python dies, and then nobody wants the result.</summary>
    private static void Listen(BlockingCollection<string> requests)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        while (input.ReadLine() is { } line)
        {
            requests.Add(line);
        }

        try
        {
            if (scratchInUse is { } scratch)
            {
                LeaveFolder();
                Directory.Delete(scratch, recursive: true);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The fit may still be using it, and there is nobody left to tell.
        }

        Environment.Exit(0);
    }

    /// <summary>Windows cannot delete a folder that is some process's current one.</summary>
    private static void LeaveFolder() => Environment.CurrentDirectory = Path.GetPathRoot(AppContext.BaseDirectory)!;
}
