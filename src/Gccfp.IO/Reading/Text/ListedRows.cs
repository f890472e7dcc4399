using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Rows whose cells are already strings: a sheet, a Parquet file, or the attributes in a graph file.</summary>
internal sealed class ListedRows(string file, IEnumerable<string?[]> rows, CancellationToken cancellation) : Rows(file)
{
    private readonly IEnumerator<string?[]> cursor = rows.GetEnumerator();

    public override bool OpensLikeProse => this[0] is [_, (byte)' ', ..];

    public override void Dispose() => cursor.Dispose();

    protected override bool Advance()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!cursor.MoveNext())
        {
            return false;
        }

        Line++;
        ClearCells();
        int used = 0;
        foreach (string? cell in cursor.Current)
        {
            long needed = used + (3L * (cell?.Length ?? 0));
            if (needed > Bytes.Length)
            {
                byte[] larger = new byte[needed <= 3L * Limits.LineBytes
                    ? needed + used
                    : throw Problem($"the row is longer than the limit of {Limits.LineBytes >> 20} MB")];
                Bytes.AsSpan(0, used).CopyTo(larger);
                Bytes = larger;
            }

            int length = Encoding.UTF8.GetBytes(cell, Bytes.AsSpan(used));
            AddCell(used, length);
            used += length;
        }

        IsMarked = this[0] is [(byte)'#', ..];
        return true;
    }
}
