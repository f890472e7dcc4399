using System.Numerics;
using Gccfp.Algebra;

namespace Gccfp.Graphs;

/// <summary>
/// Numbers names in order of first sight. Names of up to eight bytes sit in their slot, so looking one up costs a single
/// cache miss, which is most of the cost of reading a large edge list.
/// </summary>
internal sealed class NameIndex
{
    private AlignedBuffer<Slot> slots = new(16);

    public NameTable Names { get; } = new();

    public int Count => Names.Count;

    public int Intern(ReadOnlySpan<byte> name)
    {
        ulong key = KeyOf(name);
        ref Slot slot = ref Locate(name, key);
        if (slot.NumberPlusOne != 0)
        {
            return slot.NumberPlusOne - 1;
        }

        slot = new Slot(key, name.Length, Names.Add(name) + 1);
        if (Count * 2L > slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <summary>The number of a name, or -1.</summary>
    public int Find(ReadOnlySpan<byte> name) => Locate(name, KeyOf(name)).NumberPlusOne - 1;

    private static ulong KeyOf(ReadOnlySpan<byte> name)
    {
        if (name.Length <= sizeof(ulong))
        {
            return NameTable.Prefix(name);
        }

        var hash = default(HashCode);
        hash.AddBytes(name);
        return (uint)hash.ToHashCode();
    }

    private long Home(ulong key) => (long)(((key ^ (key >> 29)) * 0x9E3779B97F4A7C15) >> (BitOperations.LeadingZeroCount((ulong)slots.Length) + 1));

    private ref Slot Locate(ReadOnlySpan<byte> name, ulong key)
    {
        for (long at = Home(key); ; at = (at + 1) & (slots.Length - 1))
        {
            ref Slot slot = ref slots[at];
            if (slot.NumberPlusOne == 0 || (slot.Key == key && slot.Length == name.Length
                && (name.Length <= sizeof(ulong) || Names.Utf8(slot.NumberPlusOne - 1).SequenceEqual(name))))
            {
                return ref slot;
            }
        }
    }

    private void Grow()
    {
        AlignedBuffer<Slot> old = slots;
        slots = new AlignedBuffer<Slot>(old.Length * 2);
        for (long from = 0; from < old.Length; from++)
        {
            if (old[from].NumberPlusOne != 0)
            {
                long at = Home(old[from].Key);
                while (slots[at].NumberPlusOne != 0)
                {
                    at = (at + 1) & (slots.Length - 1);
                }

                slots[at] = old[from];
            }
        }
    }

    private readonly record struct Slot(ulong Key, int Length, int NumberPlusOne);
}
