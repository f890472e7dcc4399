using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Reading;

/// <summary>The options that pick the parts of measured data. A model keeps them, so that new vertices get the same kinds of feature and edge.</summary>
internal sealed record MeasureChoices(IReadOnlyList<string> Matrices, string? Graph, IReadOnlyList<string> Coordinates, int? Neighbors, string? Section)
{
    public const int MostNeighbors = 1000;

    /// <summary>Whether edges are to come from positions, even where a file of cells has a graph.</summary>
    public bool AskForPositions => Graph is null && (Coordinates.Count > 0 || Neighbors is not null || Section is not null);

    /// <summary>The options, and the model's choices where they say nothing.</summary>
    public static MeasureChoices Of(ReadOptions options, MeasureChoices? earlier)
    {
        var given = new MeasureChoices(options.FeaturesFrom, options.EdgesFrom, options.Coordinates, options.Neighbors, options.Section);
        if (given.Neighbors is < 1 or > MostNeighbors || given.Coordinates.Count > 3)
        {
            throw new ArgumentException($"There can be 1 to {MostNeighbors} neighbours, and at most 3 coordinates.", nameof(options));
        }

        return earlier is null ? given : new MeasureChoices(
            given.Matrices.Count > 0 ? given.Matrices : earlier.Matrices,
            given.Graph ?? (given.AskForPositions ? null : earlier.Graph),
            given.Coordinates.Count > 0 ? given.Coordinates : earlier.Coordinates,
            given.Neighbors ?? earlier.Neighbors,
            given.Section ?? earlier.Section);
    }

    public static MeasureChoices Parse(JsonNode node)
    {
        string[] Texts(string key) => [.. node[key]?.AsArray().Select(text => (string?)text ?? throw new FormatException()) ?? []];
        var choices = new MeasureChoices(Texts("matrices"), (string?)node["graph"], Texts("coordinates"), (int?)node["neighbors"], (string?)node["section"]);
        return choices is { Neighbors: null or (>= 1 and <= MostNeighbors), Coordinates.Count: <= 3 } ? choices : throw new FormatException();
    }

    public JsonObject ToJson() => new()
    {
        ["matrices"] = Json.Array(Matrices, name => name),
        ["graph"] = Graph,
        ["coordinates"] = Json.Array(Coordinates, name => name),
        ["neighbors"] = Neighbors,
        ["section"] = Section,
    };
}
