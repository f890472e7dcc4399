using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Gccfp.IO.Reading;

/// <summary>The one place where encodings are solved: every reader above it sees valid UTF-8 without a byte-order mark.</summary>
internal static class Decoding
{
    public static Stream ToUtf8(Stream bytes, Source source, string? named, Action<string> warn, CancellationToken cancellation = default)
    {
        try
        {
            (Encoding? encoding, int mark) = source.Head switch
            {
                [0xEF, 0xBB, 0xBF, ..] => (null, 3),
                [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
                [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
                [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
                [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
                _ when named is not null => (Find(named)
                    ?? throw new InputException($"The encoding {Phrase.Quote(named)} is unknown; try a name such as windows-1251 or shift_jis."), 0),
                [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
                [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
                _ => (Declared(source.Head), 0),
            };
            bytes.ReadExactly(stackalloc byte[mark]);
            Stream utf8 = encoding is null or UTF8Encoding ? bytes : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8);
            return new RepairStream(utf8, source.Path, warn, cancellation);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    private static Encoding? Find(string name)
    {
        try
        {
            name = name.StartsWith("cp125", StringComparison.OrdinalIgnoreCase) ? "windows-" + name[2..]
                : name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8"
                : name;
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? (int.TryParse(name.TrimStart('c', 'p', 'C', 'P'), out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                : Encoding.GetEncoding(name));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding in an XML declaration. One that says UTF-16 in single bytes is left over from an earlier save.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        if (!head.StartsWith("<?xml"u8) || head.IndexOf("?>"u8) is not (> 0 and int end))
        {
            return null;
        }

        string[] words = Encoding.ASCII.GetString(head[..end]).Split([' ', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        int at = Array.IndexOf(words, "encoding") + 1;
        return at > 0 && at < words.Length && Find(words[at]) is not (null or UnicodeEncoding or UTF32Encoding or ASCIIEncoding) and Encoding declared
            ? declared
            : null;
    }

    /// <summary>Passes UTF-8 through, and reads any byte that is not part of it as Windows-1252.</summary>
    private sealed class RepairStream(Stream inner, string file, Action<string> warn, CancellationToken cancellation) : ForwardStream(inner)
    {
        private readonly byte[] block = new byte[1 << 15];
        private ReadOnlyMemory<byte> ready;
        private int heldFrom, heldCount;
        private Encoding? western;

        public override int Read(Span<byte> buffer)
        {
            if (ready.IsEmpty)
            {
                Fill();
            }

            int count = Math.Min(buffer.Length, ready.Length);
            ready.Span[..count].CopyTo(buffer);
            ready = ready[count..];
            return count;
        }

        private void Fill()
        {
            cancellation.ThrowIfCancellationRequested();
            block.AsSpan(heldFrom, heldCount).CopyTo(block);
            int filled = heldCount + Inner.ReadAtLeast(block.AsSpan(heldCount), block.Length - heldCount, throwOnEndOfStream: false);

            // The block's last character may go on in the next one, so it waits.
            heldFrom = filled;
            for (int back = 1; filled == block.Length && back <= 3 && heldFrom == filled; back++)
            {
                heldFrom = block[filled - back] >= 0xC0 ? filled - back : filled;
            }

            heldCount = filled - heldFrom;
            ready = Utf8.IsValid(block.AsSpan(0, heldFrom)) ? block.AsMemory(0, heldFrom) : Repair(block.AsSpan(0, heldFrom));
        }

        private ReadOnlyMemory<byte> Repair(ReadOnlySpan<byte> text)
        {
            if (western is null)
            {
                western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
                warn($"{file} is not UTF-8 and was read as Windows-1252; if names look wrong, give its encoding with --encoding.");
            }

            var repaired = new ArrayBufferWriter<byte>(text.Length * 2);
            for (int used; !text.IsEmpty; text = text[used..])
            {
                bool valid = Rune.DecodeFromUtf8(text, out _, out used) == OperationStatus.Done;
                repaired.Write(valid ? text[..used] : Encoding.UTF8.GetBytes(western.GetString(text[..used])));
            }

            return repaired.WrittenMemory;
        }
    }
}
