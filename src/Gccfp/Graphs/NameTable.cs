using System.Buffers.Binary;
using System.Collections;
using System.Text;

namespace Gccfp.Graphs;

/// <summary>Names packed as UTF-8: millions of ids cost a few bytes each, and give the collector nothing to trace.</summary>
internal sealed class NameTable : IReadOnlyList<string>
{
    private const int PageBytes = 1 << 16;

    private readonly List<byte[]> pages = [];
    private readonly List<(int Page, int Start, int Length)> places = [];
    private int used;

    public int Count => places.Count;

    public string this[int index] => Encoding.UTF8.GetString(Utf8(index));

    public ReadOnlySpan<byte> Utf8(int index)
    {
        (int page, int start, int length) = places[index];
        return pages[page].AsSpan(start, length);
    }

    public int Add(string name) => Add(Encoding.UTF8.GetBytes(name));

    public int Add(ReadOnlySpan<byte> name)
    {
        if (pages.Count == 0 || name.Length > pages[^1].Length - used)
        {
            pages.Add(new byte[Math.Max(name.Length, Math.Min(PageBytes, 256 << Math.Min(pages.Count, 8)))]);
            used = 0;
        }

        name.CopyTo(pages[^1].AsSpan(used));
        places.Add((pages.Count - 1, used, name.Length));
        used += name.Length;
        return places.Count - 1;
    }

    /// <summary>The position of a name in a sorted table, or -1.</summary>
    public int IndexOf(string name) => IndexOf(Encoding.UTF8.GetBytes(name));

    public int IndexOf(ReadOnlySpan<byte> name)
    {
        for (int low = 0, high = Count - 1; low <= high;)
        {
            int middle = low + ((high - low) / 2), order = Utf8(middle).SequenceCompareTo(name);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }

    /// <summary>Sorts positions by their names' code points, the order that no locale changes.</summary>
    public void Sort(int[] positions)
    {
        ulong[] prefixes = Array.ConvertAll(positions, position => BinaryPrimitives.ReverseEndianness(Prefix(Utf8(position))));
        Array.Sort(prefixes, positions);
        Comparison<int> byName = (a, b) => Utf8(a).SequenceCompareTo(Utf8(b));
        for (int start = 0, end = 1; start < positions.Length; start = end++)
        {
            while (end < positions.Length && prefixes[end] == prefixes[start])
            {
                end++;
            }

            positions.AsSpan(start, end - start).Sort(byName);
        }
    }

    public NameTable Subset(IEnumerable<int> positions)
    {
        var subset = new NameTable();
        foreach (int position in positions)
        {
            subset.Add(Utf8(position));
        }

        return subset;
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The first eight bytes, the first in the lowest place, padded with zeros.</summary>
    internal static ulong Prefix(ReadOnlySpan<byte> name) => name.Length switch
    {
        >= 8 => BinaryPrimitives.ReadUInt64LittleEndian(name),
        >= 4 => BinaryPrimitives.ReadUInt32LittleEndian(name) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(name[^4..]) << (8 * (name.Length - 4))),
        > 0 => name[0] | ((ulong)name[name.Length / 2] << (8 * (name.Length / 2))) | ((ulong)name[^1] << (8 * (name.Length - 1))),
        _ => 0,
    };
}
