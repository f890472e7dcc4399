using System.IO.Compression;
using System.IO.Hashing;

namespace Gccfp.IO.Reading;

/// <summary>A zip member that is held to its declared size and checksum, which <see cref="ZipArchive"/> does not verify.</summary>
internal sealed class CheckedEntryStream(ZipArchiveEntry entry) : ForwardStream(entry.Open())
{
    private readonly Crc32 checksum = new();
    private long total;

    public override int Read(Span<byte> buffer)
    {
        int count = Inner.Read(buffer);
        checksum.Append(buffer[..count]);
        total += count;
        return total > entry.Length || (count == 0 && !buffer.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            ? throw new InvalidDataException($"the member {Phrase.Quote(entry.FullName)} does not match its checksum")
            : count;
    }
}
