using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Gccfp.Cli.Shell;

/// <summary>Makes options that check their own values, and those that several commands share.</summary>
internal static class Flags
{
    public static Option<string> Output(string description, string valueName = "DIR")
    {
        var option = new Option<string>("--output", "-o") { Description = description, HelpName = valueName, Required = true };
        option.CustomParser = result => Parse(result, "a path", text => text.Length > 0 ? text : null);
        return option;
    }

    public static Option<bool> Quiet() => Switch("--quiet", "Print only warnings and errors.");

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string> Path(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.CustomParser = result => Parse(result, "a path", text => text.Length > 0 ? text : null);
        return argument;
    }

    /// <summary>A number within bounds; null when the option is not given.</summary>
    public static Option<T?> Number<T>(string name, string description, T least, T? most = null)
        where T : struct, INumber<T> => new(name)
        {
            Description = description,
            HelpName = IsWhole<T>() ? "N" : "X",
            CustomParser = result => Parse(result, Describe(least, most), text => NumberIn(text, least, most)),
        };

    /// <summary>Numbers separated by commas, or given by repeating the option; null when the option is not given, and empty when it is <paramref name="noneWord"/>.</summary>
    public static Option<T[]?> List<T>(string name, string description, T least, string? noneWord = null)
        where T : struct, INumber<T> => new(name)
        {
            Description = description,
            HelpName = "LIST",
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result => result.Tokens is [{ } only] && only.Value == noneWord ? [] : Parse(result, $"a list with commas, each {Describe<T>(least, null)}", text =>
                Array.ConvertAll(text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries), part => NumberIn<T>(part, least, null)) is [_, ..] numbers
                && numbers.All(number => number is not null) ? Array.ConvertAll(numbers, number => number!.Value) : null),
        };

    public static T? NumberIn<T>(string text, T least, T? most)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && T.IsFinite(value) && value >= least && (most is not { } limit || value <= limit) ? value : null;

    /// <summary>Parses an option's values, joined by commas, and reports what was expected when the parser gives null.</summary>
    public static T? Parse<T>(ArgumentResult result, string expected, Func<string, T?> parse)
    {
        string text = string.Join(',', result.Tokens.Select(token => token.Value));
        T? value = parse(text);
        if (value is null)
        {
            result.AddError($"{(result.Parent as OptionResult)?.Option.Name ?? result.Argument.Name} needs {expected}, not '{text}'.");
        }

        return value;
    }

    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static bool IsWhole<T>() => typeof(T) != typeof(double);

    private static string Describe<T>(T least, T? most)
        where T : struct, INumber<T> => $"{(IsWhole<T>() ? "a whole number" : "a number")} {(most is null ? $"of at least {least}" : $"from {least} to {most}")}";
}
