using Gccfp.IO.Reading;

namespace Gccfp.Engine.Handover;

/// <summary>
/// The rows of a data frame, numbered from 1. None of them is a comment. Nearly every id of a large table misses the
/// cache, so cells are spelt in batches, column by column, where the misses overlap.
/// </summary>
internal sealed class ColumnRows : Rows
{
    private const int BatchBytes = 1 << 16, MostBatchRows = 256;

    private readonly Column[] columns;
    private readonly int batchRows;
    private readonly int[] columnStarts, lengths;
    private readonly int[]?[] vertexPlusOneByCode;

    public ColumnRows(string file, Column[] columns)
        : base(file)
    {
        this.columns = columns;
        int rowBytes = Math.Max(1, columns.Sum(column => column.Longest));
        batchRows = Math.Clamp(BatchBytes / rowBytes, 1, MostBatchRows);
        Bytes = new byte[batchRows * rowBytes];
        lengths = new int[batchRows * columns.Length];
        vertexPlusOneByCode = new int[columns.Length][];
        columnStarts = new int[columns.Length];
        for (int column = 1; column < columns.Length; column++)
        {
            columnStarts[column] = columnStarts[column - 1] + (batchRows * columns[column - 1].Longest);
        }
    }

    public override bool OpensLikeProse => false;

    /// <summary>Each id is looked up once.</summary>
    public override int Vertex(int column, GraphBuilder builder)
    {
        int code = columns[column].Code((int)Line - 1);
        if (code < 0)
        {
            return base.Vertex(column, builder);
        }

        vertexPlusOneByCode[column] ??= new int[columns[column].CodeCount];
        ref int known = ref vertexPlusOneByCode[column]![code];
        if (known == 0)
        {
            known = base.Vertex(column, builder) + 1;
        }

        return known - 1;
    }

    public override void Dispose()
    {
    }

    protected override bool Advance()
    {
        int row = (int)Line;
        if (row == columns[0].Count)
        {
            return false;
        }

        int rowInBatch = row % batchRows;
        if (rowInBatch == 0)
        {
            SpellBatch(row);
        }

        Line++;
        ClearCells();
        for (int column = 0; column < columns.Length; column++)
        {
            AddCell(Start(column, rowInBatch), lengths[(column * batchRows) + rowInBatch]);
        }

        return true;
    }

    private int Start(int column, int rowInBatch) => columnStarts[column] + (rowInBatch * columns[column].Longest);

    private void SpellBatch(int firstRow)
    {
        int count = Math.Min(batchRows, columns[0].Count - firstRow);
        for (int column = 0; column < columns.Length; column++)
        {
            Span<int> spelt = lengths.AsSpan(column * batchRows, count);
            columns[column].Spell(firstRow, Bytes.AsSpan(columnStarts[column]), spelt);
        }
    }
}
