using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Gccfp.IO.Exporting;

/// <summary>Writes the vertex table as Parquet, with typed columns.</summary>
internal static class ParquetTableWriter
{
    private const int RowsInGroup = 1 << 17;

    public static void Write(Stream output, ExportTable table) => Task.Run(() => WriteAsync(output, table)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream output, ExportTable table)
    {
        DataField[] fields = [.. table.Columns.Select(column => new DataField(column.Name, TypeOf(column.Kind), isNullable: true))];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), output);
        foreach (int[] vertices in table.Vertices().Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((ExportColumn column, DataField field) in table.Columns.Zip(fields))
            {
                string?[] cells = [.. vertices.Select(column.Cell)];
                await (column.Kind == CellKind.Text ? group.WriteAsync(field, cells)
                    : column.Kind == CellKind.Boolean ? WriteValues<bool>(group, field, cells)
                    : column.Kind == CellKind.Whole ? WriteValues<long>(group, field, cells)
                    : WriteValues<double>(group, field, cells));
            }
        }
    }

    private static Type TypeOf(CellKind kind) =>
        kind switch { CellKind.Text => typeof(string), CellKind.Boolean => typeof(bool), CellKind.Whole => typeof(long), _ => typeof(double) };

    private static Task WriteValues<T>(ParquetRowGroupWriter group, DataField field, string?[] cells)
        where T : struct,
            IParsable<T> => group.WriteAsync<T>(field, Array.ConvertAll<string?,
            T?>(cells, cell => cell is null ? null : T.Parse(cell, CultureInfo.InvariantCulture)));
}
