using System.IO.Compression;
using PureHDF.Filters;

namespace Gccfp.IO.Reading;

/// <summary>
/// HDF5's deflate filter, held to the chunk's declared size; PureHDF's own expands whatever it is given. Filters are
/// registered for the whole process, so this one changes nothing for sound files or for writing.
/// </summary>
internal sealed class BoundedDeflate : IH5Filter
{
    // Filters that run before this one may add a checksum or a small header.
    private const int Slack = 64;

    private readonly DeflateFilter standard = new();

    public ushort FilterId => standard.FilterId;

    public string Name => standard.Name;

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
        {
            return standard.Filter(info);
        }

        using var packed = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = new byte[info.ChunkSize + Slack];
        int length = packed.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return length < chunk.Length ? chunk.AsMemory(0, length) : throw new InvalidDataException("a chunk expands past its declared size");
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        standard.GetParameters(chunkDimensions, typeSize, options);
}
