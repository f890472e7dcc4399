using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text;
using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Results;

/// <summary>The arrays of a model file, each held to its checksum, type and shape. Damage is an <see cref="InvalidDataException"/>.</summary>
internal sealed class ModelArchive(string path, CancellationToken cancellation) : IDisposable
{
    private readonly ZipArchive zip = ZipFile.OpenRead(path);

    public long Scalar(string name) => Read(name) is { Length: 1, IsText: false } array ? (long)array[0] : throw Unexpected(name);

    public double[] Vector(string name) =>
        Read(name) is { Shape.Length: 1, IsText: false } array && array.ToDoubles() is var values && !values.Any(double.IsNaN) ? values : throw Unexpected(name);

    public ReadOnlySpan<byte> Bytes(string name) => Read(name) is { Kind: 'u', ItemSize: 1 } array ? array.Bytes : throw Unexpected(name);

    /// <summary>The counterpart of <see cref="NpzWriter.PackedStrings"/>.</summary>
    public NameTable PackedStrings(string name)
    {
        var names = new NameTable();
        for (ReadOnlySpan<byte> rest = Bytes(name); !rest.IsEmpty;)
        {
            int length = rest.IndexOf(byte.MaxValue);
            names.Add(length >= 0 ? rest[..length] : throw Unexpected(name));
            rest = rest[(length + 1)..];
        }

        return names;
    }

    public (int Rows, int Columns) ShapeOf(string name) => Read(name) is { Shape: [int rows, int columns] } ? (rows, columns) : throw Unexpected(name);

    /// <summary>Streams a factor into place: V can pass the 2 GB of one array, and should not be held twice.</summary>
    public DenseMatrix Factor(string name, int rows, int columns)
    {
        ZipArchiveEntry entry = Entry(name);
        using var data = new BufferedStream(new CheckedEntryStream(entry), 1 << 18);
        byte[] lead = new byte[10];
        data.ReadExactly(lead);
        byte[] header = new byte[BinaryPrimitives.ReadUInt16LittleEndian(lead.AsSpan(8))];
        data.ReadExactly(header);
        if (Encoding.ASCII.GetString(header).TrimEnd() != NpzWriter.MatrixHeader(rows, columns) || entry.Length != lead.Length + header.Length + ((long)rows * columns * sizeof(float)))
        {
            throw new InvalidDataException($"{name} is not a single-precision matrix of {rows} by {columns}");
        }

        var factor = new DenseMatrix(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<float> values = factor.Row(row);
            data.ReadExactly(MemoryMarshal.AsBytes(values));
            if (!TensorPrimitives.IsFiniteAll<float>(values) || TensorPrimitives.Min<float>(values) < 0)
            {
                throw new InvalidDataException($"{name} holds a value that is negative or not a finite number");
            }
        }

        data.CopyTo(Stream.Null);
        return factor;
    }

    /// <summary>Checks an array that only other programs read.</summary>
    public void Verify(string name)
    {
        using var data = new CheckedEntryStream(Entry(name));
        data.CopyTo(Stream.Null);
    }

    public void Dispose() => zip.Dispose();

    private static InvalidDataException Unexpected(string name) => new($"{name} has the wrong type, shape or values");

    private ZipArchiveEntry Entry(string name)
    {
        ZipArchiveEntry entry = zip.GetEntry(name + ".npy") ?? throw new InvalidDataException($"it has no array {name}");

        // Deflate cannot shrink anything more than about a thousand times.
        return entry.Length >= 0 && entry.Length / 1100 <= new FileInfo(path).Length ? entry : throw Unexpected(name);
    }

    private NdArray? Read(string name)
    {
        ZipArchiveEntry entry = Entry(name);
        using var data = new CheckedEntryStream(entry);
        try
        {
            NdArray? array = Npy.Read(data, entry.Length, name, cancellation);
            data.CopyTo(Stream.Null);
            return array;
        }
        catch (InputException)
        {
            throw Unexpected(name);
        }
    }
}
