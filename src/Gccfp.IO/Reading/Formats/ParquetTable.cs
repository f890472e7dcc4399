using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Gccfp.IO.Reading;

/// <summary>A Parquet file as rows of text, a row group at a time. A list of texts or whole numbers is one cell, and a vector a column each.</summary>
internal sealed class ParquetTable
{
    private readonly Source source;
    private readonly Draft draft;
    private readonly List<(int Field, int Items)> columns = [];
    private readonly string? rarePages;
    private int groups;

    public ParquetTable(Source source, Draft draft)
    {
        (this.source, this.draft) = (source, draft);
        rarePages = ParquetPages.Check(source);
        List<string> names = [];
        WithReader(reader =>
        {
            groups = reader.RowGroupCount;
            RowCount = reader.RowGroups.Sum(group => group.RowCount);
            PandasMetadata = reader.CustomMetadata.GetValueOrDefault("pandas");
            DataField[] fields = reader.Schema.GetDataFields();

            // Lists that lie side by side under one name belong together item by item, as a map's keys and values do.
            IEnumerable<string> lists = fields.Where(field => field.MaxRepetitionLevel > 0).Select(field => field.Path.FirstPart!);
            Nested = draft.IsLegacy ? [] : [.. lists.CountBy(name => name).Where(count => count.Value > 1).Select(count => count.Key)];
            foreach ((int index, DataField field) in fields.Index().Where(field => !Nested.Contains(field.Item.Path.FirstPart)))
            {
                string name = field.MaxRepetitionLevel > 0 ? field.Path.FirstPart! : string.Join('.', field.Path.ToList());
                int items = field.MaxRepetitionLevel == 1 && groups > 0 ? VectorLength(reader, field) : 0;
                columns.Add((index, items));
                names.AddRange(items == 0 ? [name] : Enumerable.Range(0, items).Select(item => $"{name} {item}"));
                HasRawBytes = HasRawBytes || (!draft.IsLegacy && IsBinary(field) && AllCells(reader, field).Any(IsNoText));
            }
        });
        Names = [.. names];
    }

    public string[] Names { get; }

    public string Path => source.Path;

    public long RowCount { get; private set; }

    /// <summary>The columns of maps and the like, which are not among <see cref="Names"/>.</summary>
    public string[] Nested { get; private set; } = [];

    /// <summary>Whether a binary column holds bytes that are no text. Some writers store all text as binary, so only the values tell.</summary>
    public bool HasRawBytes { get; private set; }

    public string? PandasMetadata { get; private set; }

    /// <summary>Binary cells are spelled in hexadecimal, or else as text.</summary>
    public IEnumerable<string?[]> Rows(bool hexadecimal)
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
                cells = [.. columns.Select(column => Load(rows, fields[column.Field], hexadecimal))];
            });
            for (int row = 0; row < count; row++)
            {
                yield return Names.Length == cells.Length ? Array.ConvertAll(cells, cell => cell(row))
                    : [.. cells.Zip(columns).SelectMany(pair => pair.Second.Items == 0 ? [pair.First(row)] : Spread(pair.First(row), pair.Second.Items))];
            }
        }
    }

    private static bool IsReal(DataField field) => field.ClrType == typeof(float) || field.ClrType == typeof(double);

    private static bool IsWhole(DataField field) => field.ClrType.IsPrimitive && field.ClrType != typeof(bool) && !IsReal(field);

    private static bool IsBinary(DataField field) => field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>);

    private static bool IsNoText(string cell) => cell.Any(letter => letter == '\uFFFD' || (char.IsControl(letter) && !char.IsWhiteSpace(letter)));

    private static string? Spell<T>(T value, bool hexadecimal) => value switch
    {
        ReadOnlyMemory<byte> bytes when hexadecimal => Convert.ToHexStringLower(bytes.Span),
        ReadOnlyMemory<char> text => text.ToString(),
        ReadOnlyMemory<byte> bytes => System.Text.Encoding.UTF8.GetString(bytes.Span),
        DateTime moment => Dates.Spell(moment),
        DateOnly day => Dates.Spell(day.ToDateTime(default)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private string?[] Spread(string? vector, int items) => string.IsNullOrEmpty(vector) ? new string?[items]
        : vector.Split(';') is { } values && values.Length == items ? values
        : throw new InputException($"{source.Path} has vectors of different lengths in one column.");

    /// <summary>0 for a list of tags. Whole numbers are a vector if all lists are equally long, and some hold a number twice.</summary>
    private int VectorLength(ParquetReader reader, DataField field)
    {
        IEnumerable<string[]> lists = AllCells(reader, field).Select(cell => cell.Split(';'));
        bool isVector = IsReal(field)
            || (!draft.IsLegacy && IsWhole(field) && lists.DistinctBy(list => list.Length).Take(2).Count() == 1
                && lists.Any(list => list.Distinct().Count() < list.Length));
        return isVector ? lists.FirstOrDefault()?.Length ?? 0 : 0;
    }

    /// <summary>A column's cells that are not empty.</summary>
    private IEnumerable<string> AllCells(ParquetReader reader, DataField field)
    {
        for (int group = 0; group < groups; group++)
        {
            using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
            foreach (string? cell in Enumerable.Range(0, (int)rows.RowCount).Select(Load(rows, field, hexadecimal: false)).Where(cell => !string.IsNullOrEmpty(cell)))
            {
                yield return cell!;
            }
        }
    }

    private void WithReader(Action<ParquetReader> use) => LibraryGuard.Run(source, "Parquet", stream =>
    {
        ParquetReader reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        use(reader);
        reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }, draft.Cancellation, rarePages is null ? null : $"has Parquet {rarePages}, which cannot be read for a column of its types; "
        + "write it with version 1 pages and plain encodings, as pyarrow and DuckDB do by default");

    private Func<int, string?> Load(ParquetRowGroupReader rows, DataField field, bool hexadecimal)
    {
        using Parquet.Data.RawColumnData data = rows.ReadRawColumnDataBaseAsync(field, draft.Cancellation).AsTask().GetAwaiter().GetResult();
        return Cells((dynamic)data, field, rows, hexadecimal);
    }

    private Func<int, string?> Cells<T>(Parquet.Data.RawColumnData<T> data, DataField field, ParquetRowGroupReader rows, bool hexadecimal)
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

        return row => starts[row + 1] - starts[row] == 1
            ? Spell(values[starts[row]], hexadecimal)
            : string.Join(';', values[starts[row]..starts[row + 1]].Select(value => Spell(value, hexadecimal)));
    }
}
