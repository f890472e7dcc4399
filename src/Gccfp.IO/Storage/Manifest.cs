using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gccfp.IO.Storage;

/// <summary>run.json: it says that gccfp wrote a folder, what kind of folder it is, which files belong to it, and how it was made.</summary>
internal static class Manifest
{
    public const string FileName = "run.json";
    public const int FormatVersion = 2;

    private const string Tool = "gccfp";
    private const long LargestFile = 1 << 28;

    public static string ToolVersion { get; } = typeof(Manifest).Assembly.GetName().Version!.ToString(3);

    /// <summary>Writes the manifest of the files that are in the folder now, and returns its text.</summary>
    public static string Write(string folder, string kind, JsonObject facts)
    {
        var manifest = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["tool"] = Tool,
            ["version"] = ToolVersion,
            ["kind"] = kind,
            ["files"] = Json.Array(new DirectoryInfo(folder).GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal), name => name),
        };
        foreach ((string name, JsonNode? value) in facts)
        {
            manifest[name] = value?.DeepClone();
        }

        string text = Json.Text(manifest);
        File.WriteAllText(Path.Combine(folder, FileName), text);
        return text;
    }

    /// <summary>Null when the folder has no run.json of ours. One from a newer format is refused.</summary>
    public static JsonObject? Read(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, FileName));
        if (file is not { Exists: true, Length: > 0 and < LargestFile } || Parse(file.FullName) is not { } manifest || TextOf(manifest["tool"]) != Tool
            || manifest["format_version"] is not JsonValue stored || !stored.TryGetValue(out long version))
        {
            return null;
        }

        return version <= FormatVersion
            ? manifest
            : throw new InputException($"'{folder}' has format version {version}, and this gccfp knows only up to {FormatVersion}; update gccfp to use it.");
    }

    public static string? KindOf(JsonObject manifest) => TextOf(manifest["kind"]);

    public static HashSet<string> FilesOf(JsonObject manifest) => [FileName, .. (manifest["files"] as JsonArray ?? []).Select(TextOf).OfType<string>()];

    public static string? TextOf(JsonNode? node) => node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public static double? NumberOf(JsonNode? node) => node is JsonValue value && value.TryGetValue(out double number) ? number : null;

    private static JsonObject? Parse(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            var manifest = JsonNode.Parse(stream) as JsonObject;
            Unfold(manifest);
            return manifest;
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>An object finds a repeated key only when it is first used. The parser's own check would load the system's libssl.</summary>
    private static void Unfold(JsonNode? node)
    {
        IEnumerable<JsonNode?> children = node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [];
        foreach (JsonNode? child in children)
        {
            Unfold(child);
        }
    }
}
