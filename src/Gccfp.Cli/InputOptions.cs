using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

/// <summary>The options of every command that reads a graph.</summary>
internal sealed class InputOptions
{
    private static readonly (string, Answer)[] YesNo = [("yes", Answer.True), ("no", Answer.False)];

    private readonly Option<string[]> features = Texts("--features", "[VIEW=]FILE", "A file of vertex features; repeat it for each view.");
    private readonly Option<string?> truth = Text("--truth", "FILE", "True groups to score against. They never reach the fit.");
    private readonly Option<string?> truthColumn = Text("--truth-column", "NAME", "The column that holds the true groups. It is left out of the features.");
    private readonly Option<int?> threads = Flags.Number("--threads", "The number of threads, which never changes the result. Default: all cores.", 1, 1024);
    private readonly Option<Answer?> header = Choice("--header", "Whether INPUT's table has a header.", YesNo);
    private readonly Option<Answer?> featuresHeader = Choice("--features-header", "Whether feature and truth tables have a header.", YesNo);
    private readonly Option<char?> separator = Choice("--separator", "What is between the cells of text tables.", ("tab", '\t'), ("comma", ','),
        ("semicolon", ';'), ("space", ' '), ("bar", '|'));
    private readonly Option<bool> ignoreQuotes = Flags.Switch("--ignore-quotes", "Read quotation marks as ordinary characters.");
    private readonly Option<string?> encoding = Text("--encoding", "NAME", "The encoding of text without a byte-order mark, such as windows-1251.");
    private readonly Option<Answer?> decimalComma = Choice("--decimal", "The decimal mark, where 1,234 could be either.", ("point", Answer.False), ("comma", Answer.True));
    private readonly Option<Answer?> dayFirst = Choice("--date-order", "How to read 01/02/2024.", ("dmy", Answer.True), ("mdy", Answer.False));
    private readonly Option<string[]> missing = Texts("--missing", "TEXT", "Another spelling of a missing value, such as -999; repeatable.");
    private readonly Option<string?> sourceColumn = Text("--source-column", "NAME", "The column of an edge's first end.");
    private readonly Option<string?> targetColumn = Text("--target-column", "NAME", "The column of an edge's other end.");
    private readonly Option<string?> weightColumn = Text("--weight-column", "NAME", "The column or attribute of edge weights.");
    private readonly Option<bool> ignoreWeights = Flags.Switch("--ignore-weights", "Count every edge as 1.");
    private readonly Option<WeightKind?> weights = Choice("--weights", "What the numbers on the edges mean.", Named<WeightKind>());
    private readonly Option<bool> twoMode = Flags.Switch("--two-mode", "An edge's ends are two kinds of vertex, such as users and films.");
    private readonly Option<string?> edgesFrom = Text("--edges-from", "NAME", "The sheet, array, network or obsp key that holds the edges.");
    private readonly Option<string[]> featuresFrom = Texts("--features-from", "NAME", "A sheet, array, layer, obsm key or 10x feature type with features; repeatable.");
    private readonly Option<string?> idColumn = Text("--id-column", "NAME", "The column or attribute of vertex ids.");
    private readonly Option<string?> idPrefix = Text("--id-prefix", "TEXT", "Put this before each cell's barcode, to tell a new sample's from a model's.");
    private readonly Option<string?> coordinates = Text("--coordinates", "X,Y[,Z]", "The columns, or the obsm key, of positions. They give the edges if there are none.");
    private readonly Option<int?> neighbors = Flags.Number("--neighbors", "How many of the nearest positions each vertex is joined to. Default: 6.", 1, 1000);
    private readonly Option<string?> section = Text("--section", "COLUMN", "The column of samples; positions give edges only within each.");
    private readonly Option<FeaturesForm?> form = Choice("--features-form",
        "A row for each vertex and feature, for each vertex, the same without ids, or a column for each vertex.",
        Named<FeaturesForm>());
    private readonly Option<KeepVertices?> keep = Choice("--keep-vertices", "Whether ids with features but no edge are vertices.", Named<KeepVertices>());
    private readonly Option<string[]> columns = Texts("--column", "NAME", "Use only the columns so named; repeatable.");
    private readonly Option<string[]> dropped = Texts("--drop-column", "NAME", "Leave a column out; repeatable.");
    private readonly Option<string[]> types = Texts("--column-type", "NAME=TYPE",
        $"Read a column as {string.Join(", ", Named<ColumnType>().Select(type => type.Name))}; repeatable.");
    private readonly Option<string[]> views = Texts("--column-view", "NAME=VIEW", "Put a column in a view; repeatable.");
    private readonly Option<int?> bins = Flags.Number("--bins", "The number of separate bins for numbers and dates. Default: up to 11 that overlap.", 2, 1000);

    /// <summary>Stands in for bool, whose options the parser lets take no word but "true" and "false".</summary>
    private enum Answer
    {
        False,
        True,
    }

    /// <summary>The INPUT argument, which each command adds in its own place.</summary>
    public static Argument<string> Argument() => Flags.Path("INPUT", "A data folder, a graph file, or an edge list.");

    /// <summary>An option that takes one of a few words; null when it is not given.</summary>
    public static Option<T?> Choice<T>(string name, string description, params (string Name, T Value)[] choices)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Select(choice => choice.Name)),
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => Flags.Parse(result, string.Join(" or ", choices.Select(choice => choice.Name)), text => Pick(choices, text)),
        };

    public static (string Name, T Value)[] Named<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => (value.ToString().ToLowerInvariant(), value))];

    /// <summary>Reads a graph, and prints what reading warns of. Work that carries on from a checkpoint names its result folder.</summary>
    public static GraphInput Read(string path, ReadOptions options, Session session, string? resumed = null)
    {
        GraphInput input = session.Terminal.WithStatus("Reading", () =>
            resumed is null ? GraphReader.Read(path, options, session.Cancellation) : ResumedInput.Read(path, options, resumed, session.Cancellation));
        foreach (string warning in input.Warnings)
        {
            session.Terminal.Warning(warning);
        }

        return input;
    }

    public void AddTo(Command command) => command.AddAll(
        threads, features, truth, truthColumn, header, featuresHeader, separator, ignoreQuotes, encoding, decimalComma, dayFirst, missing, sourceColumn,
            targetColumn,
        weightColumn, ignoreWeights, weights, twoMode, edgesFrom, featuresFrom, idColumn, idPrefix, coordinates, neighbors, section, form, keep, columns,
        dropped, types, views, bins);

    /// <summary>The given options that are about edges or features, and so say nothing about a table of groups.</summary>
    public IEnumerable<string> GivenForGraph(ParseResult parsed)
    {
        Option[] forGraph = [header, sourceColumn, targetColumn, weightColumn, ignoreWeights, weights, twoMode, coordinates, neighbors, section, form, keep,
            columns, dropped, types, views, bins];
        return forGraph.Where(option => parsed.GetResult(option) is { Implicit: false }).Select(option => option.Name);
    }

    public ReadOptions Options(ParseResult parsed, Session session) => new()
    {
        Features = [.. (parsed.GetValue(features) ?? []).Select(FeatureFileOf)],
        TruthFile = parsed.GetValue(truth),
        TruthColumn = parsed.GetValue(truthColumn),
        Header = IsTrue(parsed.GetValue(header)),
        FeaturesHeader = IsTrue(parsed.GetValue(featuresHeader)),
        Separator = parsed.GetValue(separator),
        IgnoreQuotes = parsed.GetValue(ignoreQuotes),
        Encoding = parsed.GetValue(encoding),
        DecimalComma = IsTrue(parsed.GetValue(decimalComma)),
        DayFirst = IsTrue(parsed.GetValue(dayFirst)),
        MissingValues = parsed.GetValue(missing) ?? [],
        SourceColumn = parsed.GetValue(sourceColumn),
        TargetColumn = parsed.GetValue(targetColumn),
        WeightColumn = parsed.GetValue(weightColumn),
        IgnoreWeights = parsed.GetValue(ignoreWeights),
        Weights = parsed.GetValue(weights) ?? WeightKind.Auto,
        TwoMode = parsed.GetValue(twoMode),
        EdgesFrom = parsed.GetValue(edgesFrom),
        FeaturesFrom = parsed.GetValue(featuresFrom) ?? [],
        IdColumn = parsed.GetValue(idColumn),
        IdPrefix = parsed.GetValue(idPrefix),
        Coordinates = parsed.GetValue(coordinates) is { } axes ? AxesOf(axes) : [],
        Neighbors = parsed.GetValue(neighbors),
        Section = parsed.GetValue(section),
        FeaturesForm = parsed.GetValue(form) ?? FeaturesForm.Auto,
        KeepVertices = parsed.GetValue(keep) ?? KeepVertices.Auto,
        Columns = parsed.GetValue(columns) ?? [],
        DropColumns = parsed.GetValue(dropped) ?? [],
        ColumnTypes = ByColumn(parsed, types, type => Pick(Named<ColumnType>(), type)
            ?? throw new UsageException(
                $"There is no column type '{type}'; the types are {string.Join(", ", Named<ColumnType>().Select(known => known.Name))}.")),
        ColumnViews = ByColumn(parsed, views, view => view),
        Bins = parsed.GetValue(bins),
        Threads = parsed.GetValue(threads),
        Group = session.Group,
    };

    private static bool? IsTrue(Answer? answer) => answer is null ? null : answer == Answer.True;

    private static Option<string?> Text(string name, string valueName, string description) => new(name) { Description = description, HelpName = valueName };

    private static Option<string[]> Texts(string name, string valueName, string description) => new(name) { Description = description, HelpName = valueName };

    /// <summary>A choice goes by its name, or by its value: "true" for yes, and ";" for semicolon.</summary>
    private static T? Pick<T>((string Name, T Value)[] choices, string text)
        where T : struct => choices.Where(choice =>
            text.Equals(choice.Name, StringComparison.OrdinalIgnoreCase) || text.Equals(choice.Value.ToString(), StringComparison.OrdinalIgnoreCase))
        .Select(choice => (T?)choice.Value).FirstOrDefault();

    private static Dictionary<string, T> ByColumn<T>(ParseResult parsed, Option<string[]> option, Func<string, T> parse)
    {
        Dictionary<string, T> settings = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            int equals = text.LastIndexOf('=');
            settings[equals > 0 && equals < text.Length - 1
                ? text[..equals]
                : throw new UsageException($"{option.Name} needs {option.HelpName}, not '{text}'.")] = parse(text[(equals + 1)..]);
        }

        return settings;
    }

    private static string[] AxesOf(string text) => text.Split(',', StringSplitOptions.TrimEntries) is { Length: <= 3 } axes && !axes.Contains("")
        ? axes
        : throw new UsageException($"--coordinates needs two or three columns, such as x,y, or one obsm key, not '{text}'.");

    private static FeatureFile FeatureFileOf(string text) =>
        !Path.Exists(text) && text.Split('=', 2) is [{ Length: > 0 } view, string path] ? new FeatureFile(path, view) : new FeatureFile(text);
}
