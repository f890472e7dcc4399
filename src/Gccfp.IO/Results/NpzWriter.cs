using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Gccfp.Algebra;
using Gccfp.Graphs;

namespace Gccfp.IO.Results;

/// <summary>Streams arrays into a NumPy .npz archive, of any size. Numbers are stored, as they hardly compress; text is deflated.</summary>
internal sealed class NpzWriter(Stream stream, CancellationToken cancellation) : IDisposable
{
    private const int BufferBytes = 1 << 18, CheapCharacters = 1 << 26, MostInflation = 8;

    private readonly ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true);

    public static string MatrixHeader(int rows, int columns) => Header("<f4", $"{rows}, {columns}");

    public void Scalar(string name, long value) => Write(name, Header("<i8", ""), CompressionLevel.NoCompression, data => data.Write(MemoryMarshal.AsBytes([value])));

    public void Vector(string name, double[] values) => Write(name, Header("<f8", $"{values.Length},"), CompressionLevel.NoCompression, data => WriteAll(data, values));

    public void Matrix(string name, DenseMatrix matrix) => Write(name, MatrixHeader(matrix.Rows, matrix.Columns), CompressionLevel.NoCompression, data =>
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            data.Write(MemoryMarshal.AsBytes(matrix.Row(row)));
        }

    });

    public void Bytes(string name, byte[] values) => Write(name, Header("|u1", $"{values.Length},"), CompressionLevel.Fastest, data => data.Write(values));

    /// <summary>
    /// NumPy's fixed-width text, where every string takes the room of the longest. When a few long strings would
    /// inflate a large array, they are cut.
    /// </summary>
    public void Strings(string name, IReadOnlyList<string> values)
    {
        long total = 0, longest = 1;
        foreach (string value in values)
        {
            total += value.Length;
            longest = Math.Max(longest, value.Length);
        }

        int width = (int)Math.Min(longest, Math.Max(CheapCharacters, MostInflation * (total + values.Count)) / Math.Max(1, values.Count));
        Write(name, Header($"<U{width}", $"{values.Count},"), CompressionLevel.Fastest, data =>
        {
            int[] cell = new int[width];
            foreach (string value in values)
            {
                cancellation.ThrowIfCancellationRequested();
                int length = 0;
                for (StringRuneEnumerator runes = value.EnumerateRunes(); length < width && runes.MoveNext();)
                {
                    cell[length++] = runes.Current.Value;
                }

                cell.AsSpan(length).Clear();
                data.Write(MemoryMarshal.AsBytes(cell.AsSpan()));
            }
        });
    }

    /// <summary>Text of any length without padding: each string in UTF-8, then the byte 255, which UTF-8 never uses.</summary>
    public void PackedStrings(string name, IReadOnlyList<NameTable> tables)
    {
        long bytes = tables.Sum(table => Enumerable.Range(0, table.Count).Sum(index => table.Utf8(index).Length + 1L));
        Write(name, Header("|u1", $"{bytes},"), CompressionLevel.Fastest, data =>
        {
            foreach (NameTable table in tables)
            {
                for (int index = 0; index < table.Count; index++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    data.Write(table.Utf8(index));
                    data.WriteByte(byte.MaxValue);
                }
            }
        });
    }

    public void Dispose() => archive.Dispose();

    private static string Header(string type, string shape) => $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}";

    private void WriteAll(Stream data, ReadOnlySpan<double> values)
    {
        for (; !values.IsEmpty; values = values[Math.Min(BufferBytes, values.Length)..])
        {
            cancellation.ThrowIfCancellationRequested();
            data.Write(MemoryMarshal.AsBytes(values[..Math.Min(BufferBytes, values.Length)]));
        }
    }

    private void Write(string name, string header, CompressionLevel compression, Action<Stream> content)
    {
        ZipArchiveEntry entry = archive.CreateEntry(name + ".npy", compression);

        // A fixed date makes equal models equal files.
        entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var data = new BufferedStream(entry.Open(), BufferBytes);

        // Version 1.0 of .npy: ten bytes, then a header padded so that the data starts at a multiple of 64.
        Span<byte> start = [0x93, .. "NUMPY"u8, 1, 0, 0, 0];
        header = header.PadRight(((start.Length + header.Length + 64) & -64) - start.Length - 1) + "\n";
        BinaryPrimitives.WriteUInt16LittleEndian(start[^2..], (ushort)header.Length);
        data.Write(start);
        data.Write(Encoding.ASCII.GetBytes(header));
        content(data);
    }
}
