using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Gccfp.IO.Reports;

/// <summary>Writes a page's data: JSON that is safe inside a script element, with long texts cut and numbers kept short.</summary>
internal static class PageJson
{
    public const int LongestText = 300;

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

    /// <summary>One object with the members of several, none of which is empty.</summary>
    public static ReadOnlyMemory<byte> Join(params ReadOnlySpan<ReadOnlyMemory<byte>> objects)
    {
        var buffer = new ArrayBufferWriter<byte>();
        foreach (ReadOnlyMemory<byte> part in objects)
        {
            buffer.Write(buffer.WrittenCount == 0 ? "{"u8 : ","u8);
            buffer.Write(part.Span[1..^1]);
        }

        buffer.Write("}"u8);
        return buffer.WrittenMemory;
    }

    public static void Text(this Utf8JsonWriter json, string text) => json.Text(text, LongestText);

    public static void Text(this Utf8JsonWriter json, string text, int longest) =>
        json.WriteStringValue(text.Length <= longest ? text : text[..(char.IsLowSurrogate(text[longest]) ? longest - 1 : longest)] + "…");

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

    /// <summary>Whole numbers from 0, as base64 of little-endian numbers that are no wider than they need be.</summary>
    public static void Packed(this Utf8JsonWriter json, string name, int[] values)
    {
        int width = values.DefaultIfEmpty().Max() switch { <= byte.MaxValue => 1, <= ushort.MaxValue => 2, _ => 4 };
        byte[] bytes = new byte[values.Length * width];
        for (int at = 0; at < bytes.Length; at++)
        {
            bytes[at] = (byte)(values[at / width] >> (8 * (at % width)));
        }

        json.WriteStartObject(name);
        json.Number("width", width);
        json.WriteBase64String("bytes", bytes);
        json.WriteEndObject();
    }

    /// <summary>What some bytes take as base64.</summary>
    public static long PackedBytes(long bytes) => 4 * ((bytes / 3) + 1);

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
