using System.Text.Json;
using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Reading;

/// <summary>What reading learnt about each source of features. It is stored with a model, and replayed for new vertices.</summary>
internal sealed class Preparation
{
    private readonly List<Input> learnt = [];
    private readonly List<Input>? earlier;

    public Preparation(string? json, int? rulesVersion = null)
    {
        Version = rulesVersion ?? RulesVersions.Current;
        try
        {
            earlier = json is null ? null : json.Length == 0 ? [] : Parse(JsonNode.Parse(json));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException("The model's record of how its features were prepared is damaged.", error);
        }
    }

    public bool IsReplay => earlier is not null;

    /// <summary>The version of the stored format, which is also that of the reading rules.</summary>
    public int Version { get; private set; }

    /// <summary>What the edges' numbers were said to be.</summary>
    public WeightKind Weights { get; set; }

    /// <summary>How distances became weights; null if there were none.</summary>
    public DistanceScale? Distances { get; set; }

    /// <summary>What stands before the ids of an edge's first and second end; null unless the graph has two modes.</summary>
    public string[]? ModePrefixes { get; set; }

    /// <summary>Null unless the input had cells or positions.</summary>
    public MeasureChoices? Choices { get; set; }

    /// <summary>What the values of the genes in a file of cells were; null if there were none.</summary>
    public ValueKind? GeneValues { get; set; }

    /// <summary>The spellings of a missing value that the user added.</summary>
    public List<string> MissingValues { get; } = [];

    /// <summary>The view of a source without columns. New vertices come in files of other names, so a replay matches them in order.</summary>
    public string ViewFor(FeatureRequest request)
    {
        List<Input> open = earlier?.FindAll(input =>
            input.Columns.All(column => column.Type is null or ColumnType.Amount) && !learnt.Exists(used => used.View == input.View)) ?? [];
        bool settled = request.IsNamed || (request.IsLayout && request.View != "features") || earlier?.Exists(input => input.View == request.View) != false;
        string view = settled || open.Count == 0 ? request.View : open[0].View;
        learnt.Add(new Input(view, "", []));
        return view;
    }

    /// <summary>The earlier table that shares the most column names, if this is a replay and one shares any.</summary>
    public Input? Recall(FeatureRequest request, string[] names)
    {
        HashSet<string> titles = earlier is null ? [] : [.. names.Select(Spelling.Fold)];
        return earlier?.Select(input => (Input: input, Shared: input.Columns.Count(column => titles.Contains(column.Title)))).Where(match => match.Shared > 0)
            .OrderByDescending(match => (match.Shared, match.Input.View == request.View, !learnt.Contains(match.Input))).Select(match => match.Input)
            .FirstOrDefault();
    }

    public void Remember(Input input) => learnt.Add(input);

    public string ToJson()
    {
        JsonObject root = WriteCommon();
        if (Choices is not null)
        {
            root["measured"] = Choices.ToJson();
            root["gene_values"] = GeneValues?.ToString();
        }

        return root.ToJsonString();
    }

    private JsonObject WriteCommon() => new()
    {
        ["format_version"] = Version,
        ["weights"] = Weights.ToString(),
        ["distances"] = Distances is null ? null : new JsonObject { ["typical"] = Distances.Typical, ["nearest"] = Distances.Nearest },
        ["modes"] = ModePrefixes is null ? null : Json.Array(ModePrefixes, prefix => prefix),
        ["missing"] = Json.Array(MissingValues, value => value),
        ["inputs"] = Json.Array(earlier ?? learnt, input =>
            new JsonObject { ["view"] = input.View, ["id"] = input.IdColumn, ["columns"] = Json.Array(input.Columns, Write) }),
    };

    private static JsonObject Write(ColumnPlan plan)
    {
        var node = new JsonObject { ["name"] = plan.Name, ["type"] = plan.Type?.ToString(), ["view"] = plan.View };
        (string Key, JsonNode? Value)[] optional =
        [
            ("labels", plan.Labels.Length == 0 ? null : Json.Array(plan.Labels, label => label)),
            ("cuts", plan.Cuts.Length == 0 ? null : Json.Array(plan.Cuts, cut => cut)),
            ("center", plan.Type == ColumnType.Centered ? plan.Center : null),
            ("scale", plan.Type == ColumnType.Centered ? plan.Scale : null),
            ("separator", plan.Type == ColumnType.List ? plan.ListSeparator : null),
            ("numbered", plan.Numbered ? true : null),
            ("decimal_comma", plan.DecimalComma ? true : null),
            ("day_first", plan.DayFirst ? true : null),
        ];
        foreach ((string key, JsonNode? value) in optional.Where(entry => entry.Value is not null))
        {
            node[key] = value;
        }

        return node;
    }

    private static JsonNode Need(JsonNode? node) => node ?? throw new FormatException();

    private static ColumnPlan ReadPlan(JsonNode? column)
    {
        JsonNode node = Need(column);
        ColumnType? type = (string?)node["type"] is { } name ? Enum.Parse<ColumnType>(name) : null;
        var plan = new ColumnPlan((string)Need(node["name"])!, type, type is null ? "not used by the model" : "as in the model")
        {
            View = (string)Need(node["view"])!,
            Labels = [.. node["labels"]?.AsArray().Select(label => (string)Need(label)!) ?? []],
            Cuts = [.. node["cuts"]?.AsArray().Select(cut => (double)Need(cut)) ?? []],
            Center = (double?)node["center"] ?? 0,
            Scale = (double?)node["scale"] ?? 1,
            ListSeparator = (string?)node["separator"] ?? ";",
            Numbered = (bool?)node["numbered"] ?? false,
            DecimalComma = (bool?)node["decimal_comma"] ?? false,
            DayFirst = (bool?)node["day_first"] ?? false,
        };
        bool whole = !plan.IsBinned || plan.Labels.Length - plan.Cuts.Length is 1 or 2;
        return whole && plan.Scale > 0 && double.IsFinite(plan.Center) ? plan : throw new FormatException();
    }

    private List<Input> Parse(JsonNode? root)
    {
        Version = (int)Need(Need(root)["format_version"]);
        if (Version > RulesVersions.Current)
        {
            throw new InputException($"The model's features were prepared by a newer gccfp (format {Version}; this one reads up to {RulesVersions.Current}); update gccfp.");
        }

        Weights = Enum.Parse<WeightKind>((string?)root!["weights"] ?? nameof(WeightKind.Auto));
        if (root["distances"] is { } distances)
        {
            double typical = (double)Need(distances["typical"]);
            Distances = typical > 0 ? new DistanceScale(typical, (int?)distances["nearest"]) : throw new FormatException();
        }

        if (root["modes"]?.AsArray() is { } modes)
        {
            ModePrefixes = modes.Count == 2 ? [.. modes.Select(prefix => (string)Need(prefix)!)] : throw new FormatException();
        }

        Choices = root["measured"] is { } measured ? MeasureChoices.Parse(measured) : null;
        GeneValues = (string?)root["gene_values"] is { } kind ? Enum.Parse<ValueKind>(kind) : null;
        MissingValues.AddRange(root["missing"]?.AsArray().Select(value => (string)Need(value)!) ?? []);
        return [.. Need(root["inputs"]).AsArray().Select(Need)
            .Select(input => new Input((string)Need(input["view"])!, (string?)input["id"] ?? "", [.. Need(input["columns"]).AsArray().Select(ReadPlan)]))];
    }

    /// <summary>One file, sheet or array of features.</summary>
    public sealed record Input(string View, string IdColumn, ColumnPlan[] Columns);
}
