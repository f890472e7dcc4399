using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gccfp;

/// <summary>
/// The processes that share one job. Each holds a range of a graph's rows, and all of them make the same library calls
/// in the same order. A job on one machine has the group <see cref="Alone"/>.
/// </summary>
public abstract class ProcessGroup
{
    private const int LargestMessage = 1 << 30;

    private protected ProcessGroup()
    {
    }

    /// <summary>The group of this process alone.</summary>
    public static ProcessGroup Alone { get; } = new OneProcess();

    /// <summary>This process's number, from 0. Process 0 writes the results.</summary>
    public abstract int Rank { get; }

    /// <summary>The number of processes.</summary>
    public abstract int Size { get; }

    /// <summary>Replaces each value by its sum over all processes; all get the same bits.</summary>
    internal abstract void Sum(Span<double> values);

    internal double Sum(double value)
    {
        Sum(new Span<double>(ref value));
        return value;
    }

    /// <summary>Whether the condition holds on any process: the way to agree on a clock or a signal.</summary>
    internal bool Any(bool condition) => Sum(condition ? 1 : 0) > 0;

    /// <summary>Gives every process the root's data. All pass the same length.</summary>
    internal void Broadcast<T>(Span<T> data, int root)
        where T : unmanaged
    {
        for (int step = LargestMessage / Unsafe.SizeOf<T>(); Size > 1 && !data.IsEmpty; data = data[Math.Min(step, data.Length)..])
        {
            BroadcastBytes(MemoryMarshal.AsBytes(data[..Math.Min(step, data.Length)]), root);
        }
    }

    /// <summary>Returns the root's array on every process, whatever the others pass.</summary>
    internal T[] BroadcastArray<T>(T[] data, int root)
        where T : unmanaged
    {
        int length = data.Length;
        Broadcast(new Span<int>(ref length), root);
        T[] result = Rank == root ? data : new T[length];
        Broadcast(result.AsSpan(), root);
        return result;
    }

    /// <summary>Returns all processes' arrays, joined in rank order, on every process.</summary>
    internal T[] Concatenate<T>(T[] local)
        where T : unmanaged
    {
        if (Size == 1)
        {
            return local;
        }

        double[] lengths = new double[Size];
        lengths[Rank] = local.Length;
        Sum(lengths);
        var all = new T[checked((int)lengths.Sum())];
        for (int root = 0, start = 0; root < Size; start += (int)lengths[root++])
        {
            Span<T> part = all.AsSpan(start, (int)lengths[root]);
            if (root == Rank)
            {
                local.CopyTo(part);
            }

            Broadcast(part, root);
        }

        return all;
    }

    /// <summary>Sends to one process while receiving from another. Each side knows its length, which is under 2 GB.</summary>
    internal void Exchange<T>(ReadOnlySpan<T> send, int to, Span<T> receive, int from)
        where T : unmanaged => ExchangeBytes(MemoryMarshal.AsBytes(send), to, MemoryMarshal.AsBytes(receive), from);

    private protected abstract void BroadcastBytes(Span<byte> data, int root);

    private protected abstract void ExchangeBytes(ReadOnlySpan<byte> send, int to, Span<byte> receive, int from);

    private sealed class OneProcess : ProcessGroup
    {
        public override int Rank => 0;

        public override int Size => 1;

        internal override void Sum(Span<double> values)
        {
        }

        private protected override void BroadcastBytes(Span<byte> data, int root)
        {
        }

        private protected override void ExchangeBytes(ReadOnlySpan<byte> send, int to, Span<byte> receive, int from) => send.CopyTo(receive);
    }
}
