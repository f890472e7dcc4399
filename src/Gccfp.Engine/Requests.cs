using System.CommandLine;
using System.Text.Json.Nodes;
using Gccfp.Cli.Shell;
using Gccfp.Engine.Handover;
using Gccfp.IO;
using Gccfp.IO.Storage;

namespace Gccfp.Engine;

/// <summary>What Python may ask: a few questions of its own, or else a command line for the command's parser.</summary>
internal static class Requests
{
    private static readonly Terminal Terminal = new(speaks: true);

    public static JsonNode? Run(string[] arguments)
    {
        switch (arguments)
        {
            case ["options"]:
                return ListOptions();
            case ["ends", string file, string source, string target, string twoMode]:
                return HandoverFormat.FindEnds(file, new ReadOptions
                {
                    SourceColumn = source is "" ? null : source,
                    TargetColumn = target is "" ? null : target,
                    TwoMode = bool.Parse(twoMode),
                });
            case ["check", string folder]:
                ResultFolder.Read(folder);
                return null;
            case ["writable", string folder]:
                ResultFolder.EnsureWritable(folder);
                return null;
            case ["save", string from, string to]:
                Save(from, to);
                return null;
            default:
                RunCommand(arguments);
                return null;
        }
    }

    /// <summary>Python stops a fit by ending this process, so nothing is ever cancelled.</summary>
    private static Command Commands() =>
        Cli.Program.Commands(new Session(ProcessGroup.Alone, Terminal, CancellationToken.None));

    private static void RunCommand(string[] arguments)
    {
        ParseResult parsed = Commands().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Usage.RefuseMistakes(parsed);
        parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    /// <summary>Python takes its keywords from this, so that an option is declared only in the command.</summary>
    private static JsonObject ListOptions()
    {
        JsonObject listing = [];
        foreach (Command command in Commands().Subcommands)
        {
            listing[command.Name] = Json.Array(command.Options, option => new JsonObject
            {
                ["name"] = option.Name,
                ["most_values"] = option.Arity.MaximumNumberOfValues,
                ["value_name"] = option.HelpName ?? "",
            });
        }

        return listing;
    }

    /// <summary>Copies a result under the rules of -o: whole or not at all, and over nothing but an earlier result.</summary>
    private static void Save(string from, string to)
    {
        JsonObject manifest = Manifest.Read(from)!;
        manifest.Remove("files");
        ResultFolder.EnsureWritable(to);
        AtomicFolder.Write(to, Manifest.KindOf(manifest)!, manifest, staged =>
        {
            foreach (FileInfo file in new DirectoryInfo(from).GetFiles().Where(file => file.Name != Manifest.FileName))
            {
                file.CopyTo(Path.Combine(staged, file.Name));
            }
        }, CancellationToken.None);
    }
}
