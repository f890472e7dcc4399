using System.IO.Compression;

namespace Gccfp.IO.Reading;

/// <summary>Expands gzip within the limit, and notices a file that is cut short, which <see cref="GZipStream"/> takes for a clean end.</summary>
internal sealed class GunzipStream(Stream packed, string file, CancellationToken cancellation) : ForwardStream(new GZipStream(new Feed(packed), CompressionMode.Decompress))
{
    private long expanded;
    private bool ended;

    private Feed Input => (Feed)((GZipStream)Inner).BaseStream;

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        int count = ended ? 0 : Inner.Read(buffer);
        Limits.CheckTextExpansion(file, Input.Consumed, expanded += count);
        if (count == 0 && !ended && !buffer.IsEmpty)
        {
            ended = true;
            if (!EndsCleanly())
            {
                throw new InputException($"{file} is truncated: its gzip data is cut short.");
            }
        }

        return count;
    }

    /// <summary>Feeds one more gzip member. It comes out intact only if the file's last member was whole.</summary>
    private bool EndsCleanly()
    {
        ReadOnlySpan<byte> probe = "end of file"u8;
        var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
        {
            packer.Write(probe);
        }

        member.Position = 0;
        Input.Sequel = member;
        Span<byte> output = stackalloc byte[64];
        try
        {
            int count = Inner.ReadAtLeast(output, output.Length, throwOnEndOfStream: false);
            return member.Position == 0 || output[..count].SequenceEqual(probe);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private sealed class Feed(Stream packed) : ForwardStream(packed)
    {
        public long Consumed { get; private set; }

        public Stream? Sequel { get; set; }

        public override int Read(Span<byte> buffer)
        {
            int count = (Sequel ?? Inner).Read(buffer);
            Consumed += count;
            return count;
        }
    }
}
