using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Checkpoints;

/// <summary>
/// Carries values to or from process 0's stream. Each call takes what to write, which is null when reading, and returns
/// what the tape holds, so one description of a format serves both directions. Every call is collective.
/// </summary>
internal sealed class Tape(Stream stream, ProcessGroup group, bool reads)
{
    private const int MessageFloats = 1 << 18;
    private const int StreamStep = 1 << 20;

    private ExceptionDispatchInfo? failure;

    public bool Reads => reads;

    public T Value<T>(T? value)
        where T : unmanaged
    {
        T carried = value ?? default;
        Shared(new Span<T>(ref carried));
        return carried;
    }

    public T[] Array<T>(T[]? values)
        where T : unmanaged
    {
        int length = Value(values?.Length);
        T[] carried = reads ? new T[length] : values!;
        Shared(carried.AsSpan());
        return carried;
    }

    public string Text(string? text) => new(Array(text?.ToCharArray()));

    public List<T> List<T>(IReadOnlyList<T>? items, Func<T?, T> carry) =>
        [.. Enumerable.Range(0, Value(items?.Count)).Select(index => carry(reads ? default : items![index]))];

    public T? Optional<T>(T? item, Func<T?, T> carry)
        where T : class => Value<bool>(item is not null) ? carry(item) : null;

    /// <summary>A matrix that every process holds whole.</summary>
    public void Whole(DenseMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            Shared(matrix.Row(row));
        }
    }

    /// <summary>A matrix whose rows are dealt to the processes. They pass through process 0 in order, a few at a time.</summary>
    public void Rows(DenseMatrix local, RowSpace space)
    {
        int step = Math.Max(1, MessageFloats / local.Columns);
        float[] buffer = new float[step * local.Columns];
        foreach (int owner in group.Rank == 0 ? Enumerable.Range(0, group.Size) : [group.Rank])
        {
            for (int count = space.FirstOf(owner + 1) - space.FirstOf(owner), first = 0; first < count; first += step)
            {
                int rows = Math.Min(step, count - first);
                Span<float> message = buffer.AsSpan(0, rows * local.Columns);
                DenseMatrix own = owner == group.Rank ? local.Slice(first, rows) : default;
                if (reads)
                {
                    Transfer(message);
                    Pass(message, 0, owner);
                    Copy(own, message);
                }
                else
                {
                    Copy(own, message);
                    Pass(message, owner, 0);
                    Transfer(message);
                }
            }
        }
    }

    /// <summary>A write that failed is held back until now, so that the processes have stayed in step.</summary>
    public void Finish() => failure?.Throw();

    private void Copy(DenseMatrix rows, Span<float> message)
    {
        for (int row = 0; row < rows.Rows; row++)
        {
            Span<float> packed = message.Slice(row * rows.Columns, rows.Columns);
            (reads ? packed : rows.Row(row)).CopyTo(reads ? rows.Row(row) : packed);
        }
    }

    private void Pass(Span<float> message, int from, int to)
    {
        if (from != to)
        {
            bool sends = group.Rank == from;
            group.Exchange<float>(sends ? message : [], sends ? to : from, sends ? [] : message, sends ? to : from);
        }
    }

    private void Shared<T>(Span<T> values)
        where T : unmanaged
    {
        Transfer(values);
        if (reads)
        {
            group.Broadcast(values, 0);
        }
    }

    private void Transfer<T>(Span<T> values)
        where T : unmanaged
    {
        for (; group.Rank == 0 && failure is null && !values.IsEmpty; values = values[Math.Min(StreamStep, values.Length)..])
        {
            Span<byte> bytes = MemoryMarshal.AsBytes(values[..Math.Min(StreamStep, values.Length)]);
            if (reads)
            {
                stream.ReadExactly(bytes);
                continue;
            }

            try
            {
                stream.Write(bytes);
            }
            catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
            {
                // .NET reports a file past the system's size limit as an argument out of range.
                failure = ExceptionDispatchInfo.Capture(error as IOException ?? new IOException("The file is too large.", error));
            }
        }
    }
}
