using System.Globalization;
using System.Text;

namespace Gccfp.IO.Results;

/// <summary>
/// Streams a UTF-8, tab-separated table. Text is written as it is, unless a tab, a line break or an opening quote would
/// break the table: then it is quoted as in CSV.
/// </summary>
internal sealed class TsvWriter
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = new byte[1 << 16];
    private readonly Stream stream;
    private readonly CancellationToken cancellation;
    private int used;

    private TsvWriter(Stream stream, CancellationToken cancellation)
    {
        this.stream = stream;
        this.cancellation = cancellation;
    }

    public static void Write(string path, IEnumerable<string> header, Action<TsvWriter> rows, CancellationToken cancellation)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        var table = new TsvWriter(stream, cancellation);
        foreach (string name in header)
        {
            table.Text(name);
        }

        table.EndRow();
        rows(table);
        table.Flush();
    }

    public TsvWriter Text(string text) => Text(Encoding.UTF8.GetBytes(text));

    public TsvWriter Text(ReadOnlySpan<byte> utf8)
    {
        if (utf8.ContainsAny((byte)'\t', (byte)'\n', (byte)'\r') || utf8.StartsWith((byte)'"'))
        {
            utf8 = Encoding.UTF8.GetBytes($"\"{Encoding.UTF8.GetString(utf8).Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
        }

        if (utf8.Length >= buffer.Length - used)
        {
            Flush();
            stream.Write(utf8);
        }
        else
        {
            utf8.CopyTo(buffer.AsSpan(used));
            used += utf8.Length;
        }

        return EndField();
    }

    public TsvWriter Integer(long value) => Format(value, default);

    /// <summary>Six significant digits; a missing value is an empty field.</summary>
    public TsvWriter Number(double? value) => value is { } number && double.IsFinite(number) ? Format(number, "G6") : Text([]);

    /// <summary>The shortest digits that read back as the same number.</summary>
    public TsvWriter Exact(double? value) => value is { } number && double.IsFinite(number) ? Format(number, default) : Text([]);

    /// <summary>Ends a row that has at least one field, by turning its last tab into a line break.</summary>
    public void EndRow() => buffer[used - 1] = (byte)'\n';

    private TsvWriter Format<T>(T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        if (buffer.Length - used <= LongestNumber)
        {
            Flush();
        }

        value.TryFormat(buffer.AsSpan(used), out int written, format, CultureInfo.InvariantCulture);
        used += written;
        return EndField();
    }

    private TsvWriter EndField()
    {
        buffer[used++] = (byte)'\t';
        return this;
    }

    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        stream.Write(buffer, 0, used);
        used = 0;
    }
}
