using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Loads the numeric and sparse arrays of a version 5 MAT-file, those inside cells and structs included.</summary>
internal sealed class Matlab5(Source source, ArrayBundle arrays, CancellationToken cancellation)
{
    private const int MatrixElement = 14, CompressedElement = 15, CellClass = 1, StructClass = 2, SparseClass = 5, LastNumericClass = 15, ComplexFlag = 0x800,
        MostCells = 64;

    private readonly bool bigEndian = source.Head[126] == 'M';
    private double expanded;
    private int variables;

    public void Load()
    {
        using Stream file = source.OpenSeekable();
        byte[] tag = new byte[8];
        for (file.Position = 128; file.Position < file.Length;)
        {
            file.ReadExactly(tag);
            (uint type, uint size) = (Word(tag), Word(tag.AsSpan(4)));
            long next = file.Position + size;
            if (next > file.Length)
            {
                throw new InputException($"{source.Path} is truncated: a variable claims {size:N0} bytes, more than the file holds.");
            }

            using ZLibStream? packed = type == CompressedElement ? new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true) : null;
            packed?.ReadExactly(tag);
            if (Word(tag) == MatrixElement)
            {
                Limits.CheckArrayExpansion(source.Path, file.Length, expanded += Word(tag.AsSpan(4)));
                byte[] body = Npy.ReadBytes(packed ?? file, Word(tag.AsSpan(4)), source.Path, cancellation);

                // Reading on makes zlib verify its checksum.
                packed?.ReadByte();
                ReadArray(body, null, 0);
            }

            file.Position = next;
        }
    }

    private uint Word(ReadOnlySpan<byte> bytes) =>
        bytes.Length < 4 ? throw Damaged() : bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    private InputException Damaged() => new($"{source.Path} is damaged: a variable does not fit its own header.");

    /// <summary>Takes the next element off <paramref name="rest"/>. One of up to four bytes shares a word with its tag.</summary>
    private (uint Type, Memory<byte> Data) Take(ref Memory<byte> rest)
    {
        uint first = Word(rest.Span);
        (uint type, long size, int start) = first >> 16 != 0 ? (first & 0xFFFF, first >> 16, 4) : (first, Word(rest.Span[4..]), 8);
        Memory<byte> data = start + size <= rest.Length ? rest.Slice(start, (int)size) : throw Damaged();
        rest = rest[(int)Math.Min((start + size + 7) & ~7L, rest.Length)..];
        return (type, data);
    }

    private NdArray TakeNumbers(ref Memory<byte> rest, int[]? shape = null)
    {
        (uint type, Memory<byte> data) = Take(ref rest);
        (char kind, int size) = type switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 =>
                ('u', 8),
            _ => throw Damaged(),
        };
        NdArray.ReverseEach(data.Span, bigEndian ? size : 1);
        bool fits = shape is null || shape.Aggregate((double)size, (product, extent) => product * extent) == data.Length;
        return fits ? new NdArray(shape ?? [data.Length / size], kind, size, data[..(data.Length / size * size)], columnMajor: true) : throw Damaged();
    }

    private void ReadArray(Memory<byte> rest, string? path, int depth)
    {
        if (depth > Limits.Nesting || ++variables > Limits.Columns)
        {
            throw new InputException($"{source.Path} is past the limit of {Limits.Nesting} levels of nesting or {Limits.Columns:N0} arrays.");
        }

        uint flags = rest.IsEmpty ? 0 : Word(Take(ref rest).Data.Span), kind = flags & 0xFF;
        if (kind is 0 or > LastNumericClass)
        {
            return;
        }

        int[] shape = TakeNumbers(ref rest) is { Length: >= 2 and <= 32 } extents
            ? [.. extents.ToDoubles().Select(extent => extent >= 0 ? (int)extent : throw Damaged())]
            : throw Damaged();
        string own = Text(Take(ref rest).Data.Span), name = path ?? own;
        double count = shape.Aggregate(1.0, (product, extent) => product * extent);
        if (name.Length == 0)
        {
            return;
        }

        if ((kind == CellClass && count <= MostCells) || (kind == StructClass && count == 1))
        {
            foreach (string part in kind == CellClass ? Enumerable.Range(1, (int)count).Select(cell => Numbers.Spell(cell)) : TakeFieldNames(ref rest))
            {
                ReadArray(Take(ref rest).Data, count == 1 && kind == CellClass ? name : $"{name}.{part}", depth + 1);
            }
        }
        else if (kind < SparseClass || (flags & ComplexFlag) != 0)
        {
            arrays.Add(name, (Matrix?)null);
        }
        else if (kind == SparseClass)
        {
            (NdArray rows, NdArray starts) = (TakeNumbers(ref rest), TakeNumbers(ref rest));

            // A logical matrix's values are all true, and their tag does not always tell their true type.
            arrays.Add(name,
                Matrix.Compressed(arrays.Describe(name), shape[0], shape[1], byRow: false, starts, rows, (flags & 0x200) != 0 ? null : TakeNumbers(ref rest)));
        }
        else
        {
            arrays.Add(name, TakeNumbers(ref rest, shape));
        }
    }

    private string[] TakeFieldNames(ref Memory<byte> rest)
    {
        uint length = Word(Take(ref rest).Data.Span);
        Memory<byte> names = Take(ref rest).Data;
        return length is > 0 and <= 256 && names.Length / length <= Limits.Columns
            ? [.. names.ToArray().Chunk((int)length).Select(name => Text(name))]
            : throw Damaged();
    }

    private static string Text(ReadOnlySpan<byte> name) => Encoding.UTF8.GetString(name[..Math.Min(name.Length, 256)]).Split('\0')[0];
}
