namespace Gccfp.IO.Reading;

/// <summary>
/// Decodes the tables and matrices of an .h5ad file. From anndata 0.8 each element names its encoding. In 0.7 categories lay in a group
/// beside their columns. Before that, tables were lists of records, with their categories in uns.
/// </summary>
internal sealed class AnnDataElements(Hdf5File file, Draft draft)
{
    public string[] Index(string table)
    {
        CellColumn? index = file.HoldsRecords(table) ? RecordColumns(table).FirstOrDefault()
            : Column(table, file.Attribute(table, "_index").FirstOrDefault("_index"));
        return index is null ? throw file.Damaged(table, "has no index that can be read")
            : [.. Enumerable.Range(0, index.Length).Select(row => index.Cell(row) ?? "")];
    }

    public string[] ColumnNames(string table) => file.HoldsRecords(table) ? [.. file.Fields(table).Skip(1).Select(field => field.Name)] : file.Attribute(table, "column-order");

    /// <summary>The columns beside the index. One that cannot be read is left out, with a note.</summary>
    public CellColumn[] Columns(string table, Func<string, bool>? isWanted = null)
    {
        string[] names = [.. ColumnNames(table).Distinct().Where(isWanted ?? (_ => true))];
        CellColumn[] columns = [.. file.HoldsRecords(table)
            ? RecordColumns(table).Skip(1).OfType<CellColumn>().Where(column => names.Contains(column.Name))
            : names.Select(name => Column(table, name)).OfType<CellColumn>()];
        if (columns.Length < names.Length)
        {
            draft.Note($"{file.Describe(table)}: left out for an unknown encoding: {Phrase.Some(names.Except(columns.Select(column => column.Name)))}.");
        }

        return columns;
    }

    /// <summary>The paths of the members of obsm, layers and their like.</summary>
    public IEnumerable<string> Members(string group) =>
        (file.HoldsRecords(group) ? file.Fields(group).Select(field => field.Name) : file.Children(group)).Select(name => $"{group}/{name}");

    public Matrix Matrix(string path)
    {
        if (!file.Has(path))
        {
            string[] parts = path.Split('/', 2);
            NdArray? field = Array.Find(file.Fields(parts[0]), field => field.Name == parts[1]).Values;
            return (field is null ? null : Reading.Matrix.Of(field)) ?? throw NoMatrix(path);
        }

        return Encoding(path) switch
        {
            "csr_matrix" or "csr" => Sparse(path, byRow: true),
            "csc_matrix" or "csc" => Sparse(path, byRow: false),
            "dataframe" => TableOfNumbers(path),
            _ => file.HoldsNumbers(path) ? Hdf5Matrices.Dense(file, path) : throw NoMatrix(path),
        };
    }

    /// <summary>Judged by the first values that are not zero.</summary>
    public ValueKind KindOf(string path)
    {
        const int Judged = 100_000;
        string array = file.IsGroup(path) ? $"{path}/data" : path;
        double[] values = [.. (file.HoldsNumbers(array) ? file.Blocks(array) : throw NoMatrix(path))
            .SelectMany(block => Enumerable.Range(0, block.Length).Select(at => block[at])).Where(value => value is not (0 or double.NaN)).Take(Judged)];
        return values.Any(value => value < 0) ? ValueKind.Signed : values.All(double.IsInteger) ? ValueKind.Counts : ValueKind.Amounts;
    }

    public string Encoding(string path) => file.Attribute(path, "encoding-type").Concat(file.Attribute(path, "h5sparse_format")).FirstOrDefault("");

    private static CellColumn Plain(string name, NdArray values) => new(name, values.Length, row => values.Kind switch
    {
        'b' => values[row] == 0 ? "false" : "true",
        'f' when double.IsNaN(values[row]) => null,
        _ => values.Text(row),
    })
    { IsText = values.IsText };

    private InputException NoMatrix(string path) => new($"{file.Describe(path)} is no matrix of numbers.");

    private Matrix Sparse(string path, bool byRow)
    {
        int Extent(string text, string what) => file.Claim(Numbers.TryParse(text, false, out double extent) ? extent : -1, what);
        return file.Attribute(path, "shape").Concat(file.Attribute(path, "h5sparse_shape")).ToArray() is [{ } rows, { } columns, ..]
            ? Hdf5Matrices.Compressed(file, path, Extent(rows, "rows"), Extent(columns, "columns"), byRow)
            : throw file.Damaged(path, "has no shape");
    }

    private Matrix TableOfNumbers(string path)
    {
        CellColumn[] columns = Columns(path);
        if (columns.Length == 0 || columns.Length != ColumnNames(path).Length || columns.Any(column => column.IsText || column.Length != columns[0].Length))
        {
            throw NoMatrix(path);
        }

        return new Matrix(columns[0].Length, columns.Length, visit =>
        {
            for (int row = 0; row < columns[0].Length; row++)
            {
                for (int column = 0; column < columns.Length; column++)
                {
                    double value = columns[column].Cell(row) is { } cell && CellRules.TryNumber(cell, false, out double number) ? number : double.NaN;
                    if (value != 0)
                    {
                        visit(row, column, value);
                    }
                }
            }
        });
    }

    private IEnumerable<CellColumn?> RecordColumns(string table) => file.Fields(table).Select(field =>
        field.Values is not { Shape.Length: 1 } values ? null
        : values.Kind == 'i' && Values($"uns/{field.Name}_categories", field.Name) is { } categories ? Categorical(table, values, categories)
        : Plain(field.Name, values));

    private CellColumn? Column(string table, string name)
    {
        string path = $"{table}/{name}";
        if (!file.Has(path))
        {
            throw file.Damaged(path, "is missing");
        }

        (string codes, string categories) = file.IsGroup(path) ? ($"{path}/codes", $"{path}/categories") : (path, $"{table}/__categories/{name}");
        return file.HoldsNumbers(codes) && file.Has(categories)
            ? Values(categories, name) is { } labels ? Categorical(path, file.Whole(codes), labels) : null
            : Values(path, name);
    }

    /// <summary>An array, or one with a mask of its missing values.</summary>
    private CellColumn? Values(string path, string name)
    {
        if (!file.HoldsNumbers($"{path}/mask"))
        {
            return List(path, name);
        }

        NdArray mask = file.Whole($"{path}/mask");
        return List($"{path}/values", name) is not { } values ? null
            : mask.Length == values.Length ? values with { Cell = row => mask[row] == 0 ? values.Cell(row) : null }
            : throw file.Damaged(path, "has a mask of another length than its values");
    }

    private CellColumn? List(string path, string name)
    {
        if (file.HoldsText(path) && file.Texts(path) is var texts)
        {
            return new CellColumn(name, texts.Length, row => texts[row]) { IsText = true };
        }

        return file.HoldsNumbers(path) && file.Shape(path).Length == 1 ? Plain(name, file.Whole(path)) : null;
    }

    private CellColumn Categorical(string path, NdArray codes, CellColumn categories)
    {
        string?[] labels = [.. Enumerable.Range(0, categories.Length).Select(categories.Cell)];
        return Enumerable.Range(0, codes.Length).All(row => codes[row] < labels.Length)
            ? categories with { Length = codes.Length, Cell = row => codes[row] < 0 ? null : labels[(int)codes[row]], IsCategory = true }
            : throw file.Damaged(path, "has a code without a category");
    }
}
