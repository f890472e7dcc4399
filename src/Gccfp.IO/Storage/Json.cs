using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gccfp.IO.Storage;

/// <summary>JSON built node by node: no reflection, which would cost more at start-up than a small fit.</summary>
internal static class Json
{
    /// <summary>JSON has no NaN or infinity, so those become null.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);

    public static JsonObject Object<T>(IEnumerable<KeyValuePair<string, T>> pairs, Func<T, JsonNode?> node) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, node(pair.Value))));

    public static string Text(JsonNode node)
    {
        var bytes = new ArrayBufferWriter<byte>();

        // The relaxed encoder keeps names in any script readable, and still escapes control characters.
        using (var writer = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            node.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }
}
