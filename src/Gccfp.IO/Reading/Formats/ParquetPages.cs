using System.Buffers.Binary;

namespace Gccfp.IO.Reading;

/// <summary>
/// Checks a Parquet file's footer and page headers against the limits. The library takes memory for whatever they claim, so
/// they are read here first, with just enough of Thrift's compact protocol.
/// </summary>
internal sealed class ParquetPages(Stream file, Source source)
{
    private const int True = 1, False = 2, Byte = 3, Long = 6, Double = 7, Binary = 8, List = 9, Set = 10, Struct = 12;

    private string? rarePages;

    /// <summary>Names the kind of page, if the file has one, that the library reads for some types only.</summary>
    public static string? Check(Source source)
    {
        using Stream file = source.OpenSeekable();
        var pages = new ParquetPages(file, source);
        pages.Check();
        return pages.rarePages;
    }

    // Fields go by the numbers in parquet.thrift.
    private static long Number(Dictionary<int, object> fields, int id) => fields.GetValueOrDefault(id) as long? ?? 0;

    private static Dictionary<int, object> Child(Dictionary<int, object> fields, int id) => fields.GetValueOrDefault(id) as Dictionary<int, object> ?? [];

    private static IEnumerable<Dictionary<int, object>> Children(Dictionary<int, object> fields, int id) =>
        (fields.GetValueOrDefault(id) as List<object> ?? []).OfType<Dictionary<int, object>>();

    private void Check()
    {
        byte[] tail = new byte[8];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadExactly(tail);
        long footerStart = file.Length - tail.Length - BinaryPrimitives.ReadUInt32LittleEndian(tail);
        file.Position = tail.AsSpan().EndsWith("PAR1"u8) && footerStart >= 4
            ? footerStart
            : throw new InputException($"{source.Path} is truncated or encrypted: it does not end as a Parquet file does.");
        Dictionary<int, object> footer = ReadStruct(0);
        CheckSchemaDepth(footer);
        double bytes = 0, values = 0, walked = 0;
        foreach (Dictionary<int, object> group in Children(footer, 4))
        {
            Limits.CheckValues(source.Path, source.Length, Number(group, 3));
            foreach (Dictionary<int, object> chunk in Children(group, 1).Select(column => Child(column, 3)))
            {
                long start = Number(chunk, 11) > 0 ? Math.Min(Number(chunk, 11), Number(chunk, 9)) : Number(chunk, 9), end = start + Number(chunk, 7),
                    paged = 0;
                Require(start >= 0 && end >= start && end <= footerStart && (walked += end - start) <= file.Length);
                for (file.Position = start; file.Position < end;)
                {
                    Dictionary<int, object> page = ReadStruct(0);
                    (long plain, long entries) = (Number(Child(page, 5), 1) + Number(Child(page, 8), 1), Number(Child(page, 7), 1));
                    Require(Number(page, 2) >= 0 && Number(page, 3) >= 0 && Number(page, 3) <= end - file.Position && plain >= 0 && entries >= 0);
                    Limits.CheckTextExpansion(source.Path, source.Length, (long)(bytes += Number(page, 2)));
                    Limits.CheckValues(source.Path, source.Length, values += (double)plain + entries);
                    rarePages ??= page.ContainsKey(8) ? "data pages of version 2"
                        : Number(Child(page, 5), 2) is 5 or 6 or 7 or 9 ? "pages in a delta or split encoding" : null;
                    (paged, file.Position) = (paged + plain, file.Position + Number(page, 3));
                }

                Require(paged == Number(chunk, 5));
            }
        }
    }

    private void CheckSchemaDepth(Dictionary<int, object> footer)
    {
        Stack<long> open = [];
        foreach (Dictionary<int, object> element in Children(footer, 2))
        {
            if (open.TryPop(out long left))
            {
                open.Push(left - 1);
            }

            open.Push(Number(element, 5));
            Require(open.Count <= Limits.Nesting && open.Peek() <= Limits.Columns);
            while (open.TryPeek(out left) && left <= 0)
            {
                open.Pop();
            }
        }
    }

    private void Require(bool sound)
    {
        if (!sound)
        {
            throw new InputException($"{source.Path} is damaged: its Parquet metadata claims more than the file holds, or is nested past the limit.");
        }
    }

    private int NextByte() => file.ReadByte() is >= 0 and int next ? next : throw new EndOfStreamException();

    private long Varint(bool signed)
    {
        ulong value = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7)
        {
            Require(shift < 70);
            value |= (ulong)((next = NextByte()) & 0x7F) << shift;
        }

        return signed ? (long)(value >> 1) ^ -(long)(value & 1) : (long)value;
    }

    private Dictionary<int, object> ReadStruct(int depth)
    {
        Dictionary<int, object> fields = [];
        for (int id = 0, header; (header = NextByte()) != 0;)
        {
            id = header >> 4 == 0 ? (int)Varint(signed: true) : id + (header >> 4);
            fields[id] = (header & 0xF) is True or False ? 0L : ReadValue(header & 0xF, depth + 1);
        }

        return fields;
    }

    private object ReadValue(int type, int depth)
    {
        Require(depth <= Limits.Nesting && type is (>= True and <= Set) or Struct);
        if (type is <= Long or Struct)
        {
            return type == Struct ? ReadStruct(depth) : type <= Byte ? (long)NextByte() : Varint(signed: true);
        }

        int header = type is List or Set ? NextByte() : 0;
        long size = type == Double ? 8 : type == Binary || header >> 4 == 0xF ? Varint(signed: false) : header >> 4;
        Require(size >= 0 && size <= file.Length - file.Position && (type <= Binary || size <= Limits.Columns));
        file.Position += type <= Binary ? size : 0;
        return Enumerable.Range(0, type <= Binary ? 0 : (int)size).Select(_ => ReadValue(header & 0xF, depth + 1)).ToList();
    }
}
