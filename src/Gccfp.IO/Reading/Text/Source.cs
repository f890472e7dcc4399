using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>A file that can be opened any number of times, as bytes or as UTF-8, whatever its compression and encoding.</summary>
internal sealed class Source
{
    private const int HeadBytes = 1 << 12;

    private readonly Draft draft;
    private readonly byte[]? piped;
    private readonly bool gzipped;

    public Source(string path, Draft draft)
    {
        CheckExists(path);
        this.draft = draft;
        Path = path;
        (Base, Extension) = FileRole.SplitName(path);
        using (FileStream file = OpenFile())
        {
            piped = file.CanSeek ? null : Buffer(file).ToArray();
            Length = piped?.Length ?? file.Length;
        }

        gzipped = ReadHead(OpenRaw()) is [0x1F, 0x8B, ..];
        if (gzipped)
        {
            // Expanding costs little beside parsing, and finds a bomb or a cut before any parser has built on it.
            using Stream whole = OpenBytes();
            whole.CopyTo(Stream.Null, 1 << 16);
        }

        Head = ReadHead(OpenBytes());
        if (Head.Length == 0)
        {
            throw new InputException($"{path} is empty.");
        }
    }

    public string Path { get; }

    /// <inheritdoc cref="Draft.IsLegacy"/>
    public bool IsLegacy => draft.IsLegacy;

    public CancellationToken Cancellation => draft.Cancellation;

    /// <summary>The file's name without its extension.</summary>
    public string Base { get; }

    /// <summary>In lower case, without the dot and without ".gz".</summary>
    public string Extension { get; }

    /// <summary>The size on disk.</summary>
    public long Length { get; }

    /// <summary>The first bytes, after gzip.</summary>
    public byte[] Head { get; }

    /// <summary>The first characters, from the first that is not white space.</summary>
    public string HeadText =>
        field ??= Encoding.UTF8.GetString(ReadHead(Decoding.ToUtf8(new MemoryStream(Head), this, draft.Options.Encoding, _ => { }))).TrimStart();

    public static void CheckExists(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? $"{path} is a folder, where a file is needed." : $"The file or folder '{path}' does not exist.");
        }
    }

    public Stream OpenBytes() => gzipped ? new GunzipStream(OpenRaw(), Path, draft.Cancellation) : OpenRaw();

    public Stream OpenSeekable() => gzipped ? Buffer(OpenBytes()) : OpenRaw();

    public ArraySegment<byte> ReadText() => Buffer(OpenText()).TryGetBuffer(out ArraySegment<byte> text) ? text : default;

    /// <summary>The file beside this one that has the given name, gzipped or not.</summary>
    public Source? Sibling(string name)
    {
        string path = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", name);
        return File.Exists(path) ? draft.Open(path) : File.Exists(path + ".gz") ? draft.Open(path + ".gz") : null;
    }

    public Stream OpenText()
    {
        draft.Used.Mark(nameof(ReadOptions.Encoding));
        return Decoding.ToUtf8(OpenBytes(), this, draft.Options.Encoding, draft.Warn, draft.Cancellation);
    }

    /// <summary>Opens a format that fixes its own separator.</summary>
    public DelimitedRows OpenRows(char separator, bool quotes = false) => new(OpenText(), Path, separator, quotes);

    /// <summary>The first lines that are not blank or comments.</summary>
    public IEnumerable<string> HeadLines() =>
        HeadText.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Where(line => line[0] is not ('#' or '%'));

    private static byte[] ReadHead(Stream stream)
    {
        using (stream)
        {
            byte[] head = new byte[HeadBytes];
            return head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)).ToArray();
        }
    }

    // Spreadsheets keep their file open for writing while the user looks at it.
    private FileStream OpenFile() => new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private Stream OpenRaw() => piped is null ? OpenFile() : new MemoryStream(piped, writable: false);

    private MemoryStream Buffer(Stream stream)
    {
        using Stream owned = stream;
        var memory = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0; memory.Write(block, 0, count))
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            if (memory.Length + count > Limits.BufferedBytes)
            {
                throw new InputException(
                    $"{Path} is past the limit of {Limits.BufferedBytes >> 20} MB for a pipe, JSON or a gzipped binary file; save it as a plain table.");
            }
        }

        memory.Position = 0;
        return memory;
    }
}
