using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Gccfp.Cli.Shell;

/// <summary>Makes commands whose help ends with examples, and turns mistakes on the command line into one sentence.</summary>
internal static class Usage
{
    public static Command Command(string name, string description, params string[] examples) => new CommandWithExamples(name, description, examples);

    /// <summary>Not a <see cref="RootCommand"/>, which would take the assembly's name in place of the tool's.</summary>
    public static Command Root(string description, string example, IEnumerable<Command> commands)
    {
        Command root = Command("gccfp", description, example);
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Add(help);
        root.Add(new VersionOption());
        foreach (Command command in commands)
        {
            root.Add(command);
        }

        return root;
    }

    public static bool AsksForHelp(ParseResult parsed) => parsed.Action is HelpWithExamples;

    public static void RefuseMistakes(ParseResult parsed)
    {
        if (AsksForHelp(parsed))
        {
            return;
        }

        if (parsed.CommandResult.Command.Subcommands is { Count: > 0 } commands && parsed.UnmatchedTokens is [[not '-', ..] first, ..])
        {
            throw new UsageException($"There is no command '{first}'; the commands are {string.Join(", ", commands.Select(command => command.Name))}.");
        }

        // The parser would take a misspelt option for a path, and then complain of the real path.
        IEnumerable<Token> paths = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        if (paths.Select(token => token.Value).Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word)) is { } unknown)
        {
            throw new UsageException($"There is no option '{unknown}'.");
        }

        if (parsed.Errors is [ParseError error, ..])
        {
            throw new UsageException(error.SymbolResult switch
            {
                ArgumentResult { Parent: CommandResult, Tokens: [] } missing => $"{missing.Argument.Name} is missing.",
                OptionResult { IdentifierToken: null, Option: { Required: true } missing } => $"{missing.Aliases.FirstOrDefault(missing.Name)} {missing.HelpName} is missing.",
                _ => error.Message,
            });
        }
    }

    /// <summary>Runs a library call that checks the options which it is given, and reports its complaint as bad usage.</summary>
    public static T Checked<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException complaint) when (complaint.ParamName == "options" || complaint.GetType() == typeof(ArgumentException))
        {
            throw new UsageException(complaint.Message.Split(" (Parameter '")[0]);
        }
    }

    private sealed class CommandWithExamples(string name, string description, string[] examples) : Command(name, description)
    {
        public string[] Examples => examples;
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = standard.Invoke(parseResult);
            if (parseResult.CommandResult.Command is CommandWithExamples { Examples: var examples })
            {
                parseResult.InvocationConfiguration.Output.WriteLine($"{(examples.Length == 1 ? "Example" : "Examples")}:\n  {string.Join("\n  ", examples)}");
            }

            return code;
        }
    }
}
