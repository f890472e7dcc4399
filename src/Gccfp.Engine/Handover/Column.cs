using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Gccfp.IO.Reading;

namespace Gccfp.Engine.Handover;

/// <summary>A data frame's column, which spells its cells as a file would hold them. A missing value is empty.</summary>
internal abstract class Column
{
    public abstract int Count { get; }

    /// <summary>The most bytes that a cell takes.</summary>
    public abstract int Longest { get; }

    /// <summary>The number of different texts; 0 for a column of numbers.</summary>
    public virtual int CodeCount => 0;

    public static Column OfNumbers(NdArray values) => (values.Kind, values.ItemSize) switch
    {
        ('f', 4) => new Numbers<float>(values),
        ('f', 8) => new Numbers<double>(values),
        ('i', 8) => new Numbers<long>(values),
        _ => throw new InvalidOperationException($"A column of type {values.Kind}{values.ItemSize} was handed over."),
    };

    /// <param name="codes">Each row's place among the texts, or -1.</param>
    /// <param name="texts">The texts in UTF-8, each followed by the byte 255.</param>
    public static Column OfTexts(NdArray codes, NdArray texts) => new Texts(codes, texts.Bytes.ToArray());

    /// <summary>Writes a cell in UTF-8 for each of the lengths, <see cref="Longest"/> bytes apart.</summary>
    public abstract void Spell(int firstRow, Span<byte> cells, Span<int> lengths);

    /// <summary>A row's place among the texts, or -1.</summary>
    public virtual int Code(int row) => -1;

    private sealed class Numbers<T>(NdArray values) : Column
        where T : struct, INumber<T>
    {
        public override int Count => values.Length;

        public override int Longest => 32;

        public override void Spell(int firstRow, Span<byte> cells, Span<int> lengths)
        {
            ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(values.Bytes).Slice(firstRow, lengths.Length);
            lengths.Clear();
            for (int row = 0; row < numbers.Length; row++)
            {
                if (!T.IsNaN(numbers[row]))
                {
                    numbers[row].TryFormat(cells[(row * Longest)..], out lengths[row], default, CultureInfo.InvariantCulture);
                }
            }
        }
    }

    private sealed class Texts : Column
    {
        private readonly NdArray codes;
        private readonly byte[] texts;
        private readonly int[] starts;

        public Texts(NdArray codes, byte[] texts)
        {
            this.codes = codes;
            this.texts = texts;
            starts = new int[texts.AsSpan().Count(byte.MaxValue) + 1];
            for (int code = 0; code + 1 < starts.Length; code++)
            {
                int length = texts.AsSpan(starts[code]).IndexOf(byte.MaxValue);
                starts[code + 1] = starts[code] + length + 1;
                Longest = Math.Max(Longest, length);
            }
        }

        public override int Count => codes.Length;

        public override int Longest { get; }

        public override int CodeCount => starts.Length - 1;

        public override int Code(int row) => MemoryMarshal.Cast<byte, int>(codes.Bytes)[row];

        public override void Spell(int firstRow, Span<byte> cells, Span<int> lengths)
        {
            ReadOnlySpan<int> places = MemoryMarshal.Cast<byte, int>(codes.Bytes).Slice(firstRow, lengths.Length);
            for (int row = 0; row < places.Length; row++)
            {
                int code = places[row];
                lengths[row] = code < 0 ? 0 : starts[code + 1] - starts[code] - 1;
            }

            for (int row = 0; row < places.Length; row++)
            {
                int start = starts[Math.Max(places[row], 0)];
                texts.AsSpan(start, lengths[row]).CopyTo(cells[(row * Longest)..]);
            }
        }
    }
}
