using System.Globalization;
using System.Text;

namespace Gccfp.IO.Storage;

/// <summary>Streams a UTF-8, tab-separated table, cell by cell.</summary>
internal sealed class TsvWriter
{
    private readonly Stream stream;
    private readonly CancellationToken cancellation;
    private readonly byte[] digits = new byte[32];
    private bool inRow;

    private TsvWriter(Stream stream, CancellationToken cancellation)
    {
        this.stream = stream;
        this.cancellation = cancellation;
    }

    public static void Write(string path, IEnumerable<string> header, Action<TsvWriter> rows, CancellationToken cancellation)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1 << 16);
        var table = new TsvWriter(stream, cancellation);
        foreach (string name in header)
        {
            table.Text(name);
        }

        table.EndRow();
        rows(table);
    }

    public TsvWriter Text(string text) => Text(Encoding.UTF8.GetBytes(text));

    public TsvWriter Text(ReadOnlySpan<byte> utf8)
    {
        StartCell();
        TsvCell.Write(stream, utf8);
        return this;
    }

    public TsvWriter Integer(long value) => Format(value, default);

    /// <summary>Six significant digits; a missing value is an empty cell.</summary>
    public TsvWriter Number(double? value) => value is { } number && double.IsFinite(number) ? Format(number, "G6") : Text([]);

    /// <summary>The shortest digits that read back as the same number.</summary>
    public TsvWriter Exact(double? value) => value is { } number && double.IsFinite(number) ? Format(number, default) : Text([]);

    public void EndRow()
    {
        cancellation.ThrowIfCancellationRequested();
        stream.WriteByte((byte)'\n');
        inRow = false;
    }

    private TsvWriter Format<T>(T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        StartCell();
        value.TryFormat(digits, out int length, format, CultureInfo.InvariantCulture);
        stream.Write(digits, 0, length);
        return this;
    }

    private void StartCell()
    {
        if (inRow)
        {
            stream.WriteByte((byte)'\t');
        }

        inRow = true;
    }
}
