using System.Runtime.InteropServices;
using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>
/// The plan for fetching the dense rows that this process's sparse rows refer to. They arrive in global order, so a
/// product sums in the same order however the rows are dealt.
/// </summary>
internal sealed class Halo
{
    private const int MessageFloats = 1 << 18;

    // Past this share of all rows, fetching the rest costs less than a renumbered copy of the columns.
    private const double FetchAllFrom = 0.75;

    private readonly ProcessGroup group;
    private readonly int[] arrivalStarts;
    private readonly int[][] wantedBy;
    private readonly AlignedBuffer<float> outbox = new(MessageFloats);

    public Halo(SparseMatrix matrix, RowSpace sourceSpace)
    {
        group = sourceSpace.Group;
        int[] needed = NeededRows(matrix);
        Columns = needed.Length == matrix.ColumnCount ? matrix.Columns : Renumber(matrix, needed);
        arrivalStarts = [.. Enumerable.Range(0, group.Size + 1).Select(rank => needed.AsSpan().BinarySearch(sourceSpace.FirstOf(rank)) is var at && at < 0 ? ~at : at)];
        wantedBy = new int[group.Size][];
        for (int step = 0; step < group.Size; step++)
        {
            int owner = (group.Rank + step) % group.Size, asker = (group.Rank - step + group.Size) % group.Size;
            int[] request = Array.ConvertAll(needed[arrivalStarts[owner]..arrivalStarts[owner + 1]], row => row - sourceSpace.FirstOf(owner));
            if (step == 0)
            {
                wantedBy[asker] = request;
                continue;
            }

            int asked = 0;
            group.Exchange([request.Length], owner, new Span<int>(ref asked), asker);
            group.Exchange<int>(request, owner, wantedBy[asker] = new int[asked], asker);
        }

        LongestRequest = group.Concatenate([wantedBy.Max(request => request.Length)]).Max();
    }

    /// <summary>The sparse matrix's columns as positions among the fetched rows.</summary>
    public AlignedBuffer<int> Columns { get; }

    public int Rows => arrivalStarts[^1];

    private int LongestRequest { get; }

    /// <summary>Fills <paramref name="fetched"/>, which has no gaps between rows, from all processes' rows of the source.</summary>
    public void Fetch(DenseMatrix source, DenseMatrix fetched)
    {
        int width = source.Width, messageRows = MessageFloats / width;
        Pack(source, wantedBy[group.Rank], fetched.Slice(arrivalStarts[group.Rank], wantedBy[group.Rank].Length));
        for (int step = 1; step < group.Size; step++)
        {
            int to = (group.Rank + step) % group.Size, from = (group.Rank - step + group.Size) % group.Size;
            int arriving = arrivalStarts[from + 1] - arrivalStarts[from];
            for (int start = 0; start < LongestRequest; start += messageRows)
            {
                ReadOnlySpan<int> rows = wantedBy[to].AsSpan(Math.Min(start, wantedBy[to].Length), Math.Clamp(wantedBy[to].Length - start, 0, messageRows));
                Pack(source, rows, DenseMatrix.Over(outbox, rows.Length, width));
                ref float firstArrival = ref fetched.StartOf(arrivalStarts[from] + Math.Min(start, arriving));
                Span<float> inbox = MemoryMarshal.CreateSpan(ref firstArrival, Math.Clamp(arriving - start, 0, messageRows) * width);
                group.Exchange<float>(outbox.Slice(0, rows.Length * width), to, inbox, from);
            }
        }
    }

    private static void Pack(DenseMatrix source, ReadOnlySpan<int> rows, DenseMatrix target)
    {
        int width = source.Width;
        for (int at = 0; at < rows.Length; at++)
        {
            MemoryMarshal.CreateSpan(ref source.StartOf(rows[at]), width).CopyTo(MemoryMarshal.CreateSpan(ref target.StartOf(at), width));
        }
    }

    private static int[] NeededRows(SparseMatrix matrix)
    {
        bool[] used = new bool[matrix.ColumnCount];
        for (long entry = 0; entry < matrix.EntryCount; entry++)
        {
            used[matrix.Columns[entry]] = true;
        }

        bool all = used.AsSpan().Count(true) > FetchAllFrom * used.Length;
        return [.. Enumerable.Range(0, used.Length).Where(row => all || used[row])];
    }

    private static AlignedBuffer<int> Renumber(SparseMatrix matrix, int[] needed)
    {
        int[] positionOf = new int[matrix.ColumnCount];
        for (int position = 0; position < needed.Length; position++)
        {
            positionOf[needed[position]] = position;
        }

        var columns = new AlignedBuffer<int>(matrix.EntryCount);
        for (long entry = 0; entry < matrix.EntryCount; entry++)
        {
            columns[entry] = positionOf[matrix.Columns[entry]];
        }

        return columns;
    }
}
