using System.CommandLine;

namespace Gccfp.Cli.Shell;

/// <summary>The options <c>--json</c> and <c>--quiet</c>.</summary>
internal sealed class Printing(string jsonHelp)
{
    private readonly Option<bool> json = Flags.Switch("--json", jsonHelp);
    private readonly Option<bool> quiet = Flags.Quiet();

    public void AddTo(Command command) => command.AddAll(json, quiet);

    public void Apply(ParseResult parsed, Terminal terminal) => (terminal.PrintsJson, terminal.Quiet) = (parsed.GetValue(json), parsed.GetValue(quiet));
}
