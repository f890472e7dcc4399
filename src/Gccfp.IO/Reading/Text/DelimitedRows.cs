namespace Gccfp.IO.Reading;

/// <summary>
/// Splits UTF-8 text into rows and cells in place. Lines end in LF, CRLF or CR; cells lose the spaces around them; quoting
/// follows RFC 4180. A space as separator means any run of spaces and tabs.
/// </summary>
internal sealed class DelimitedRows : Rows
{
    private const int NeedMore = -1, NotQuoted = -2, LongestQuotedBlock = 1 << 20;

    private readonly Stream text;
    private readonly byte separator;
    private readonly bool quotes;
    private readonly bool[] stops = new bool[256];
    private readonly List<int> escaped = [];
    private int rowStart, position, end, innerLines;
    private long nextLine = 1;
    private bool exhausted;

    public DelimitedRows(Stream text, string file, char separator, bool quotes)
        : base(file)
    {
        (this.text, this.separator, this.quotes) = (text, (byte)separator, quotes);
        stops['\n'] = stops['\r'] = stops[separator] = true;
        stops['\t'] |= separator == ' ';
        Bytes = new byte[1 << 16];
    }

    /// <summary>Told of a quoted cell that holds both a tab and a line end, which may be two stray quotation marks.</summary>
    public Action<long>? OnDoubtfulQuote { get; init; }

    public override bool OpensLikeProse => rowStart + 1 >= end || Bytes[rowStart + 1] == ' ' || (separator == ' ' && stops[Bytes[rowStart + 1]]);

    public override void Dispose() => text.Dispose();

    protected override bool Advance()
    {
        Line = nextLine;
        while (position == end || !Split())
        {
            if (exhausted)
            {
                return false;
            }

            Fill();
        }

        if (escaped.Count > 0)
        {
            Unescape();
        }

        nextLine += 1 + innerLines;
        return true;
    }

    /// <summary>Finds the cells of the next row, or returns false if it goes on past the buffer.</summary>
    private bool Split()
    {
        ReadOnlySpan<byte> bytes = Bytes.AsSpan(0, end);
        ReadOnlySpan<bool> stop = stops;
        ClearCells();
        escaped.Clear();
        innerLines = 0;
        int at = rowStart = SkipBlanks(bytes, position);
        IsMarked = at < bytes.Length && bytes[at] is (byte)'#' or (byte)'%';
        while (true)
        {
            int after = at < bytes.Length && bytes[at] == '"' && quotes && !(IsMarked && OpensLikeProse) ? TakeQuoted(bytes, at) : NotQuoted;
            if (after == NotQuoted)
            {
                for (after = at; after < bytes.Length && !stop[bytes[after]]; after++)
                {
                }

                int last = after;
                while (last > at && bytes[last - 1] == ' ')
                {
                    last--;
                }

                AddCell(at, last - at);
            }

            if (after == NeedMore || (after >= bytes.Length - 1 && !exhausted))
            {
                return false;
            }

            if (after == bytes.Length || bytes[after] is (byte)'\n' or (byte)'\r')
            {
                position = Math.Min(after + (bytes[after..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1), bytes.Length);
                EndsWithLineEnd = after < bytes.Length;
                return true;
            }

            at = SkipBlanks(bytes, after + 1);
        }
    }

    private int SkipBlanks(ReadOnlySpan<byte> bytes, int at)
    {
        while (at < bytes.Length && (bytes[at] == ' ' || (bytes[at] == '\t' && separator == ' ')))
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// Adds the quoted cell at <paramref name="open"/> and returns what follows it. A quote that opens no well-formed cell is an ordinary
    /// character.
    /// </summary>
    private int TakeQuoted(ReadOnlySpan<byte> bytes, int open)
    {
        int close = open + 1;
        bool doubled = false;
        while (true)
        {
            int next = bytes[close..].IndexOf((byte)'"');
            close = next < 0 ? bytes.Length : close + next;
            if (bytes[close..] is not [_, (byte)'"', ..])
            {
                break;
            }

            (close, doubled) = (close + 2, true);
        }

        ReadOnlySpan<byte> inside = bytes[(open + 1)..close];
        int after = close == bytes.Length ? close : separator == ' ' ? close + 1 : SkipBlanks(bytes, close + 1);
        bool spansLines = inside.ContainsAny((byte)'\n', (byte)'\r'), tooLong = spansLines && inside.Length > LongestQuotedBlock;
        if (after == bytes.Length && !exhausted && !tooLong)
        {
            return NeedMore;
        }

        if (close == bytes.Length || tooLong || (after < bytes.Length && !stops[bytes[after]]))
        {
            bool lost = separator is not ((byte)'\t' or (byte)' ') && (spansLines || close == bytes.Length);
            return lost ? throw Problem("a quotation mark is never closed; if quotation marks are part of the text, pass --ignore-quotes") : NotQuoted;
        }

        if (spansLines)
        {
            innerLines += Math.Max(inside.Count((byte)'\n'), inside.Count((byte)'\r'));
            if (separator is (byte)'\t' or (byte)' ' && inside.Contains(separator))
            {
                OnDoubtfulQuote?.Invoke(Line);
            }
        }

        if (doubled)
        {
            escaped.Add(Written);
        }

        AddCell(open + 1, inside.Length);
        return after;
    }

    private void Unescape()
    {
        foreach (int column in escaped)
        {
            Span<byte> cell = Bytes.AsSpan(Cells[column].Start, Cells[column].Length);
            int length = 0;
            for (int from = 0; from < cell.Length; from += cell[from] == '"' ? 2 : 1)
            {
                cell[length++] = cell[from];
            }

            Cells[column] = Cells[column] with { Length = length };
        }
    }

    private void Fill()
    {
        int kept = end - position;
        if (kept >= Limits.LineBytes)
        {
            throw Problem($"the line is longer than the limit of {Limits.LineBytes >> 20} MB");
        }

        byte[] target = kept > Bytes.Length / 2 && Bytes.Length < Limits.LineBytes ? new byte[Bytes.Length * 2] : Bytes;
        Bytes.AsSpan(position, kept).CopyTo(target);
        (Bytes, position) = (target, 0);
        end = kept + text.ReadAtLeast(target.AsSpan(kept), target.Length - kept, throwOnEndOfStream: false);
        exhausted = end < target.Length;
    }
}
