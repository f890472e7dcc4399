using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.Filters;

namespace Gccfp.IO.Reading;

/// <summary>
/// Expands the LZF chunks that h5py offers beside gzip. A chunk that would not shrink is stored as it is, with a mark to skip this filter.
/// PureHDF takes that mark for the one before, so such chunks come here all the same.
/// </summary>
internal sealed class LzfFilter : IH5Filter
{
    private const ushort Id = 32000;

    public ushort FilterId => Id;

    public string Name => "lzf";

    /// <summary>Refuses a filter before this one, since skipping it would garble the values unseen. The library does not make its list of filters public.</summary>
    public static void CheckPipeline(IH5Dataset dataset)
    {
        static object? Get(object? owner, string name) => owner?.GetType().InvokeMember(
            name, BindingFlags.GetProperty | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, null, owner, null, null);
        if (Get(Get(dataset, "InternalFilterPipeline"), "FilterDescriptions") is IEnumerable filters
            && filters.Cast<object>().Skip(1).Any(filter => Get(filter, "Identifier") is Id))
        {
            throw new NotSupportedException("LZF after shuffling is not read, so save it with gzip");
        }
    }

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
        {
            throw new NotSupportedException("This LZF filter only reads.");
        }

        byte[] chunk = new byte[info.ChunkSize];
        return TryExpand(info.Buffer.Span, chunk) ? chunk
            : info.Buffer.Length == chunk.Length ? info.Buffer.ToArray()
            : throw new InvalidDataException("a chunk does not expand to its declared size");
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];

    /// <summary>Whether the bytes are sound LZF that fills the chunk exactly.</summary>
    private static bool TryExpand(ReadOnlySpan<byte> packed, Span<byte> chunk)
    {
        int at = 0, written = 0;
        while (at + 1 < packed.Length)
        {
            // Three bits give the length of a copy of earlier bytes, or else are 0 before bytes that stand for themselves.
            (int code, int low) = (packed[at] >> 5, packed[at++] & 31);
            int length = code == 0 ? low + 1 : code + 2 + (code == 7 ? packed[at++] : 0);
            if (written + length > chunk.Length || at + (code == 0 ? length : 1) > packed.Length)
            {
                return false;
            }

            if (code == 0)
            {
                packed.Slice(at, length).CopyTo(chunk[written..]);
                (at, written) = (at + length, written + length);
                continue;
            }

            int distance = (low << 8) + packed[at++] + 1;
            if (distance > written)
            {
                return false;
            }

            for (int end = written + length; written < end; written++)
            {
                chunk[written] = chunk[written - distance];
            }
        }

        return at == packed.Length && written == chunk.Length;
    }
}
