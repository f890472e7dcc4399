using System.Text;
using System.Text.Json;
using Gccfp.IO.Reading;
using Gccfp.Scoring;

namespace Gccfp.IO.Reports;

/// <summary>The part of the report's data that holds the true labels and the input's own columns, as many as there is room for.</summary>
internal static class ColumnSection
{
    public static void Write(Utf8JsonWriter json, InputTables tables, Comparisons comparisons, VertexDirectory directory, long room)
    {
        int leftOut = 0;
        bool Fits(ReadOnlyMemory<byte> column)
        {
            bool fits = column.Length <= room;
            room -= fits ? column.Length : 0;
            leftOut += fits ? 0 : 1;
            return fits;
        }

        PageColumn? truth = comparisons.Labels is { } labels ? TrueLabels(labels, comparisons.LabelNames, directory) : null;
        ReadOnlyMemory<byte> truthJson = truth is { IsEmpty: false } ? truth.ToJson(isMissing: _ => false) : default;
        if (!truthJson.IsEmpty && Fits(truthJson))
        {
            json.WritePropertyName("truthColumn");
            json.WriteRawValue(truthJson.Span, skipInputValidation: true);
        }

        json.WriteStartArray("columns");
        foreach (VertexColumns table in tables.Narrow)
        {
            PageColumn?[] columns = Read(tables, table, directory, room);
            leftOut += columns.Where((column, at) => column is null && tables.IsShown(table, at)).Count();
            IEnumerable<PageColumn> filled = columns.OfType<PageColumn>().Where(column => !column.IsEmpty);
            foreach (ReadOnlyMemory<byte> column in filled.Select(column => column.ToJson(tables.IsMissing)).Where(Fits))
            {
                json.WriteRawValue(column.Span, skipInputValidation: true);
            }
        }

        json.WriteEndArray();
        json.Number("columnsLeftOut", leftOut);
    }

    private static PageColumn TrueLabels(Cover labels, IReadOnlyList<string> names, VertexDirectory directory)
    {
        var column = new PageColumn("true label", ColumnType.Category, directory.Vertices.Length);
        foreach ((int row, int vertex) in directory.Vertices.Index().Where(held => !labels[held.Item].IsEmpty))
        {
            IEnumerable<string> own = labels[vertex].ToArray().Select(label => names[label]).Order(StringComparer.Ordinal);
            column.Set(row, Encoding.UTF8.GetBytes(string.Join("; ", own)));
        }

        return column;
    }

    /// <summary>
    /// Null stands for a column that is not shown, or has no room. The largest goes as soon as they outgrow the room,
    /// which bounds the memory.
    /// </summary>
    private static PageColumn?[] Read(InputTables tables, VertexColumns table, VertexDirectory directory, long room)
    {
        int rowCount = directory.Vertices.Length;
        int most = (int)(room / PageJson.PackedBytes(rowCount));
        var columns = new PageColumn?[table.Table.Width];
        foreach (int at in Enumerable.Range(0, columns.Length).Where(at => tables.IsShown(table, at)).Take(most))
        {
            columns[at] = new PageColumn(table.Table.Names[at], tables.TypeOf(table, at), rowCount);
        }

        bool read = most == 0 || tables.TryRead(table, (vertex, rows) =>
        {
            int row = directory.PositionOf(vertex);
            if (row < 0)
            {
                return;
            }

            long bytes = 0;
            for (int at = 0; at < columns.Length; at++)
            {
                if (!rows[at].IsEmpty)
                {
                    columns[at]?.Set(row, rows[at]);
                }

                bytes += columns[at]?.Bytes ?? 0;
            }

            if (bytes > room)
            {
                columns[Array.IndexOf(columns, columns.MaxBy(column => column?.Bytes))] = null;
            }
        });
        return read ? columns : [];
    }
}
