using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Gccfp.IO.Reading;

/// <summary>A Parquet file as rows of text, a row group at a time. A list of texts or whole numbers is one cell, and a vector of reals a column each.</summary>
internal sealed class ParquetTable
{
    private readonly Source source;
    private readonly Draft draft;
    private readonly List<(int Field, int Items)> columns = [];
    private int groups;

    public ParquetTable(Source source, Draft draft)
    {
        (this.source, this.draft) = (source, draft);
        ParquetPages.Check(source);
        List<string> names = [];
        WithReader(reader =>
        {
            groups = reader.RowGroupCount;
            foreach ((int index, DataField field) in reader.Schema.GetDataFields().Index())
            {
                string name = field.MaxRepetitionLevel > 0 ? field.Path.FirstPart! : string.Join('.', field.Path.ToList());
                int items = field.MaxRepetitionLevel == 1 && IsReal(field) && groups > 0 ? VectorLength(reader, field) : 0;
                columns.Add((index, items));
                names.AddRange(items == 0 ? [name] : Enumerable.Range(0, items).Select(item => $"{name} {item}"));
            }
        });
        Names = [.. names];
    }

    public string[] Names { get; }

    public IEnumerable<string?[]> Rows()
    {
        for (int group = 0; group < groups; group++)
        {
            Func<int, string?>[] cells = [];
            long count = 0;
            WithReader(reader =>
            {
                using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
                DataField[] fields = reader.Schema.GetDataFields();
                count = rows.RowCount;
                cells = [.. columns.Select(column => Load(rows, fields[column.Field]))];
            });
            for (int row = 0; row < count; row++)
            {
                yield return Names.Length == cells.Length ? Array.ConvertAll(cells, cell => cell(row))
                    : [.. cells.Zip(columns).SelectMany(pair => pair.Second.Items == 0 ? [pair.First(row)] : Spread(pair.First(row), pair.Second.Items))];
            }
        }
    }

    private static bool IsReal(DataField field) => field.ClrType == typeof(float) || field.ClrType == typeof(double);

    private static string? Spell<T>(T value) => value switch
    {
        ReadOnlyMemory<char> text => text.ToString(),
        ReadOnlyMemory<byte> bytes => System.Text.Encoding.UTF8.GetString(bytes.Span),
        DateTime moment => Dates.Spell(moment),
        DateOnly day => Dates.Spell(day.ToDateTime(default)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private string?[] Spread(string? vector, int items) => string.IsNullOrEmpty(vector) ? new string?[items]
        : vector.Split(';') is { } values && values.Length == items ? values
        : throw new InputException($"{source.Path} has vectors of different lengths in one column.");

    private int VectorLength(ParquetReader reader, DataField field)
    {
        using ParquetRowGroupReader rows = reader.OpenRowGroupReader(0);
        Func<int, string?> cells = Load(rows, field);
        return Enumerable.Range(0, (int)rows.RowCount).Select(cells).FirstOrDefault(cell => !string.IsNullOrEmpty(cell))?.Split(';').Length ?? 0;
    }

    private void WithReader(Action<ParquetReader> use) => LibraryGuard.Run(source, "Parquet", stream =>
    {
        ParquetReader reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        use(reader);
        reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }, draft.Cancellation);

    private Func<int, string?> Load(ParquetRowGroupReader rows, DataField field)
    {
        using Parquet.Data.RawColumnData data = rows.ReadRawColumnDataBaseAsync(field, draft.Cancellation).AsTask().GetAwaiter().GetResult();
        return Cells((dynamic)data, field, rows);
    }

    private Func<int, string?> Cells<T>(Parquet.Data.RawColumnData<T> data, DataField field, ParquetRowGroupReader rows)
        where T : struct
    {
        // Only defined values are stored; the levels say which row each belongs to.
        int count = (int)(rows.GetMetadata(field)?.MetaData?.NumValues ?? rows.RowCount), stored = 0;
        List<int> starts = [];
        for (int at = 0; at < count; at++)
        {
            if (field.MaxRepetitionLevel == 0 || data.RepetitionLevels[at] == 0)
            {
                starts.Add(stored);
            }

            stored += field.MaxDefinitionLevel == 0 || data.DefinitionLevels[at] == field.MaxDefinitionLevel ? 1 : 0;
        }

        starts.Add(stored);
        T[] values = starts.Count == rows.RowCount + 1
            ? data.Values[..stored].ToArray()
            : throw new InputException($"{source.Path} is damaged: a column does not have a value for each of its {rows.RowCount:N0} rows.");
        if (values is ReadOnlyMemory<char>[] texts)
        {
            Limits.CheckValues(source.Path, source.Length, texts.Sum(text => text.Length / 16.0));
        }

        return row => starts[row + 1] - starts[row] == 1 ? Spell(values[starts[row]]) : string.Join(';', values[starts[row]..starts[row + 1]].Select(Spell));
    }
}
