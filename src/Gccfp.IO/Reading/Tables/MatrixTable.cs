using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Reads a table whose cells are the edges between its rows and its columns.</summary>
internal static class MatrixTable
{
    public static void ReadSquare(Table table, MatrixShape shape, Draft draft)
    {
        int first = shape.HasRowNames ? 1 : 0;
        int[] vertices = draft.Vertices.Order = shape.Columns is null ? draft.Vertices.Number(table.Width, 0) : [.. shape.Columns.Select(draft.Builder.Vertex)];
        int count = ReadCells(table, first, shape.SkipsFirstRow, vertices, (rows, row) => shape.RowsGoByName ? draft.Builder.Vertex(rows[0]) : vertices[row], draft);
        draft.Note(count == vertices.Length
            ? $"{table.Name} was read as an adjacency matrix."
            : throw new InputException($"{table.Name} is an adjacency matrix with {vertices.Length:N0} columns but {count:N0} rows, so it is probably truncated."));
    }

    /// <summary>Whether a table of two-mode data has a row for each vertex of one kind, and a column of numbers for each of the other.</summary>
    public static bool IsIncidence(Table table) =>
        table.HasHeader && table.Width > 3 && table.Cells(0).Distinct().Count() == table.Sample.Count
        && table.Sample.TrueForAll(row => row.Skip(1).Take(50).All(cell => Numbers.IsNumber(cell) || MissingValues.IsUsual(cell)));

    public static void ReadIncidence(Table table, Draft draft)
    {
        draft.Modes.Settle(table.Name, "", "", table.Records().Select(row => row[0]).Intersect(table.Names.Skip(1)).FirstOrDefault());
        int[] columns = [.. table.Names.Skip(1).Select(name => draft.Modes.Vertex(1, Encoding.UTF8.GetBytes(name)))];
        ReadCells(table, 1, skipFirstRow: false, columns, (rows, _) => draft.Modes.Vertex(0, rows[0]), draft);
        draft.Note($"{table.Name} was read as a matrix of the ties between its rows and its columns.");
    }

    private static int ReadCells(Table table, int first, bool skipFirstRow, int[] vertices, Func<Rows, int, int> vertexOfRow, Draft draft)
    {
        NumberColumn[] columns = [.. Enumerable.Range(0, first + vertices.Length).Select(column => new NumberColumn(table, column, "weight", draft))];
        using Rows rows = table.Open();
        if (skipFirstRow)
        {
            rows.Next();
        }

        int row = 0;
        for (; rows.Next(); row++)
        {
            if (rows.Count > columns.Length)
            {
                table.CheckWidth(rows);
            }

            int vertex = vertexOfRow(rows, row);
            for (int column = first; column < rows.Count; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    draft.Edges.AddCell(vertex, vertices[column - first], columns[column].Read(rows), table.Name, rows.Line);
                }
            }
        }

        return row;
    }
}
