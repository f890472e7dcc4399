using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>An array from NumPy or MATLAB, in its stored type and order, little-endian.</summary>
/// <param name="shape">The dimensions; none for a single value.</param>
/// <param name="kind">NumPy's letter: f, i, u or b for numbers, U or S for text.</param>
/// <param name="itemSize">The bytes of one item.</param>
/// <param name="data">The items.</param>
/// <param name="columnMajor">Whether the first index runs fastest.</param>
internal sealed class NdArray(int[] shape, char kind, int itemSize, ReadOnlyMemory<byte> data, bool columnMajor = false)
{
    public int[] Shape => shape;

    public char Kind => kind;

    public int ItemSize => itemSize;

    public bool IsColumnMajor => columnMajor;

    public bool IsText => kind is 'U' or 'S';

    public ReadOnlySpan<byte> Bytes => data.Span;

    public int Length { get; } = data.Length / itemSize;

    /// <summary>An item by its place in storage.</summary>
    public double this[int index] => (kind, itemSize) switch
    {
        ('f', 8) => At<double>(index),
        ('f', 4) => At<float>(index),
        ('f', _) => (double)At<Half>(index),
        ('i', 8) => At<long>(index),
        ('i', 4) => At<int>(index),
        ('i', 2) => At<short>(index),
        ('i', _) => At<sbyte>(index),
        (_, 8) => At<ulong>(index),
        (_, 4) => At<uint>(index),
        (_, 2) => At<ushort>(index),
        _ => At<byte>(index),
    };

    public static void ReverseEach(Span<byte> bytes, int size)
    {
        for (int at = 0; size > 1 && at + size <= bytes.Length; at += size)
        {
            bytes.Slice(at, size).Reverse();
        }
    }

    /// <summary>An item as text; whole numbers keep every digit.</summary>
    public string Text(int index)
    {
        ReadOnlySpan<byte> item = Bytes.Slice(index * itemSize, itemSize);
        return (kind, itemSize) switch
        {
            ('U', _) => Encoding.UTF32.GetString(item).TrimEnd('\0'),
            ('S', _) => Encoding.UTF8.GetString(item).TrimEnd('\0'),
            ('i', 8) => $"{BinaryPrimitives.ReadInt64LittleEndian(item)}",
            ('u', 8) => $"{BinaryPrimitives.ReadUInt64LittleEndian(item)}",
            ('f', 4) => At<float>(index).ToString(System.Globalization.CultureInfo.InvariantCulture),
            _ => Numbers.Spell(this[index]),
        };
    }

    public string[] ToStrings() => [.. Enumerable.Range(0, Length).Select(Text)];

    public double[] ToDoubles() => [.. Enumerable.Range(0, Length).Select(index => this[index])];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T At<T>(int index)
        where T : struct => MemoryMarshal.Read<T>(Bytes[(index * itemSize)..]);
}
