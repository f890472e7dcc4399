using System.Globalization;
using System.Text;

namespace Gccfp.IO.Storage;

/// <summary>
/// Reads back exactly what <see cref="TsvWriter"/> wrote. The readers of users' files guess at comments, titles and
/// padding, and an id may look like any of those.
/// </summary>
internal sealed class TsvReader : IDisposable
{
    private readonly string path;
    private readonly FileStream stream;
    private readonly CancellationToken cancellation;
    private readonly List<int> ends = [];
    private byte[] row = new byte[256];
    private long line;

    public TsvReader(string path, IReadOnlyList<string> header, CancellationToken cancellation)
    {
        this.path = path;
        this.cancellation = cancellation;
        stream = File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 16)
            : throw new InputException($"'{path}' is missing; give a folder that gccfp cluster or gccfp assign wrote.");
        if (!Next() || !Enumerable.Range(0, ends.Count).Take(header.Count).Select(Text).SequenceEqual(header))
        {
            Dispose();
            throw Damaged($"the header is not {string.Join(", ", header)}");
        }
    }

    public bool Next()
    {
        cancellation.ThrowIfCancellationRequested();
        line++;
        ends.Clear();
        int length = 0;
        bool quoted = false, fieldStarts = true, afterQuote = false;
        for (int next; (next = stream.ReadByte()) >= 0;)
        {
            if (next == '"' && (fieldStarts || quoted))
            {
                (quoted, afterQuote, fieldStarts) = (fieldStarts, quoted, false);
                continue;
            }

            if (!quoted && next is '\t' or '\n')
            {
                ends.Add(length);
                if (next == '\n')
                {
                    return true;
                }
            }
            else if (quoted || next != '\r')
            {
                if (length == row.Length)
                {
                    Array.Resize(ref row, checked(2 * length));
                }

                row[length++] = (byte)next;
            }

            // A quote right after a closing one is a quote in the text.
            quoted |= afterQuote && next == '"';
            (fieldStarts, afterQuote) = (!quoted && next == '\t', false);
        }

        return length == 0 && ends.Count == 0 ? false : throw Damaged("the file ends in the middle of a row");
    }

    public ReadOnlySpan<byte> Utf8(int field) =>
        field < ends.Count ? row.AsSpan((field == 0 ? 0 : ends[field - 1])..ends[field]) : throw Damaged("a column is missing");

    public string Text(int field) => Encoding.UTF8.GetString(Utf8(field));

    public int Cluster(int field, int k) =>
        int.TryParse(Utf8(field), CultureInfo.InvariantCulture, out int cluster) && cluster >= 0 && cluster < k ? cluster : throw Damaged($"the cluster is not a number from 0 to {k - 1}");

    public float Share(int field) =>
        float.TryParse(Utf8(field), NumberStyles.Float, CultureInfo.InvariantCulture, out float share) && share is >= 0 and <= 1 ? share : throw Damaged("the last column is not a number from 0 to 1");

    public InputException Damaged(string cause) => new($"'{path}', line {line}: {cause}, so the file is not as gccfp wrote it; copy it again, or cluster again.");

    public void Dispose() => stream.Dispose();
}
