using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Gccfp.IO.Reading;

/// <summary>NumPy's .npy format, versions 1 to 3. Pickled and structured arrays are never read.</summary>
internal static partial class Npy
{
    private const int LongestHeader = 1 << 16;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Reads an array from a stream of <paramref name="length"/> bytes; null if its type is not plain numbers or text.</summary>
    public static NdArray? Read(Stream stream, long length, string name, CancellationToken cancellation)
    {
        Span<byte> lead = stackalloc byte[12];
        lead.Clear();
        stream.ReadExactly(lead[..10]);
        if (!lead.StartsWith(Magic) || lead[6] is < 1 or > 3)
        {
            throw new InputException($"{name} is not a NumPy array of a known version.");
        }

        stream.ReadExactly(lead[10..(lead[6] == 1 ? 10 : 12)]);
        byte[] header = new byte[BinaryPrimitives.ReadUInt32LittleEndian(lead[8..]) is <= LongestHeader and uint size ? size : throw Damaged(name)];
        stream.ReadExactly(header);
        string text = Encoding.Latin1.GetString(header);
        if (ShapePattern().Match(text) is not { Success: true } dimensions)
        {
            throw Damaged(name);
        }

        if (TypePattern().Match(text) is not { Success: true } type)
        {
            return null;
        }

        char kind = type.Groups[2].Value[0];
        int itemSize = int.Parse(type.Groups[3].Value, CultureInfo.InvariantCulture) * (kind == 'U' ? 4 : 1);
        if (kind is not ('U' or 'S') && itemSize is not (1 or 2 or 4 or 8) || (kind == 'f' && itemSize == 1) || itemSize == 0)
        {
            return null;
        }

        double[] shape = [.. dimensions.Groups[1].Captures.Select(capture => double.Parse(capture.Value, CultureInfo.InvariantCulture))];
        double bytes = shape.Aggregate((double)itemSize, (product, extent) => product * extent);
        if (!(bytes <= length - header.Length - 10) || shape.Any(extent => extent > int.MaxValue))
        {
            throw new InputException(
                $"{name} is truncated or damaged: its header claims {string.Join(" x ", shape.Select(extent => $"{extent:N0}"))} values, more than the file holds.");
        }

        byte[] data = ReadBytes(stream, bytes, name, cancellation);
        NdArray.ReverseEach(data, type.Groups[1].Value != ">" || kind == 'S' ? 1 : kind == 'U' ? 4 : itemSize);
        return new NdArray(Array.ConvertAll(shape, extent => (int)extent), kind, itemSize, data, FortranPattern().IsMatch(text));
    }

    /// <summary>Reads one array's bytes. Their pages are touched only as data arrives, so a false size costs no memory.</summary>
    public static byte[] ReadBytes(Stream stream, double count, string name, CancellationToken cancellation)
    {
        const int Step = 1 << 24;
        byte[] data = count <= Array.MaxLength ? GC.AllocateUninitializedArray<byte>((int)count)
            : throw new InputException($"{name} is larger than the limit of 2 GB for one array.");
        for (Span<byte> rest = data; !rest.IsEmpty; rest = rest[Math.Min(Step, rest.Length)..])
        {
            cancellation.ThrowIfCancellationRequested();
            stream.ReadExactly(rest[..Math.Min(Step, rest.Length)]);
        }

        return data;
    }

    private static InputException Damaged(string name) => new($"{name} has a damaged NumPy header.");

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?:\s*([0-9]{1,20})L?\s*(?:,|(?=\)))){0,32}\s*\)""")]
    private static partial Regex ShapePattern();

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)([fiubUS])([0-9]{1,8})['"]""")]
    private static partial Regex TypePattern();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*True""")]
    private static partial Regex FortranPattern();
}
