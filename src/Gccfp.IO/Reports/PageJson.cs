using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Gccfp.IO.Reports;

/// <summary>Writes a page's data: JSON that is safe inside a script element, with long texts cut and numbers kept short.</summary>
internal static class PageJson
{
    private const int LongestText = 300;

    /// <summary>One object, whose members <paramref name="write"/> supplies.</summary>
    public static ReadOnlyMemory<byte> Of(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // This encoder escapes <, >, & and quotes whatever ranges it allows.
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }))
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }

    public static void Text(this Utf8JsonWriter json, string text) =>
        json.WriteStringValue(text.Length <= LongestText ? text : text[..(char.IsLowSurrogate(text[LongestText]) ? LongestText - 1 : LongestText)] + "…");

    public static void Text(this Utf8JsonWriter json, string name, string text)
    {
        json.WritePropertyName(name);
        json.Text(text);
    }

    /// <summary>JSON has no NaN or infinity, so these are null too.</summary>
    public static void Number(this Utf8JsonWriter json, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.Number(value);
    }

    public static void Share(this Utf8JsonWriter json, double value) => json.Number(Math.Round(value, 4));

    /// <summary>An array with one value for each item; a null name makes it an element of another array.</summary>
    public static void List<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    /// <summary>An array with one object for each item, whose members <paramref name="write"/> supplies.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write) => json.List(name, items, item =>
    {
        json.WriteStartObject();
        write(item);
        json.WriteEndObject();
    });

    public static void Row(this Utf8JsonWriter json, params ReadOnlySpan<double> values)
    {
        json.WriteStartArray();
        foreach (double value in values)
        {
            json.Number(value);
        }

        json.WriteEndArray();
    }
}
