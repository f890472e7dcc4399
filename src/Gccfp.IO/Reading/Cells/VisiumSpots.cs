namespace Gccfp.IO.Reading;

/// <summary>Space Ranger's table of spots, in the order of a matrix's barcodes. Version 1 wrote it without a header, and Visium HD writes Parquet.</summary>
internal sealed class VisiumSpots
{
    private const int InTissue = 1, PixelRow = 4, PixelColumn = 5;

    private static readonly string[] Header = ["barcode", "in_tissue", "array_row", "array_col", "pxl_row_in_fullres", "pxl_col_in_fullres"];

    private readonly string path;

    // By column, and then by the matrix's barcode; NaN for one that the table lacks.
    private readonly double[][] columns;

    private VisiumSpots(Source source, string[] barcodes, Draft draft)
    {
        path = source.Path;
        columns = [.. Header.Select(_ => Enumerable.Repeat(double.NaN, barcodes.Length).ToArray())];
        Dictionary<string, int> rowOf = [];
        foreach ((int row, string barcode) in barcodes.Index())
        {
            rowOf[barcode] = row;
        }

        Table table = ParquetFormat.OpenIfOne(source, draft) ?? HeaderFinder.Find(Grid.OfText(source, draft), Role.Features, draft, HasHeader(source));
        int[] places = [.. Header.Select((name, column) => table.HasHeader ? Array.IndexOf(table.Keys, Spelling.Key(name)) : column)];
        if (places.Contains(-1) || table.Width < Header.Length)
        {
            throw new InputException($"{path} needs Space Ranger's columns {Phrase.Some(Header, Header.Length)}.");
        }

        NumberColumn[] numbers = [.. places.Select(place => new NumberColumn(table, place, "position", draft))];
        using Rows rows = table.Open();
        while (rows.Next())
        {
            for (int column = 1; column < Header.Length && rowOf.TryGetValue(rows.Text(places[0]), out int row); column++)
            {
                columns[column][row] = rows[places[column]].IsEmpty ? throw rows.Problem("the row is incomplete") : numbers[column].Read(rows);
            }
        }

        if (columns[InTissue].All(double.IsNaN))
        {
            throw new InputException($"{path} lists none of the matrix's barcodes ({Phrase.Some(barcodes)}), so it is of another sample.");
        }
    }

    public IReadOnlyList<CellColumn> Annotations => [.. Enumerable.Range(1, PixelRow - 1).Select(column =>
        new CellColumn(Header[column], columns[column].Length, row => double.IsNaN(columns[column][row]) ? null : Numbers.Spell(columns[column][row])))];

    /// <summary>Null if the matrix is not from Visium.</summary>
    public static VisiumSpots? Beside(Source matrix, string[] barcodes, Draft draft) =>
        CellFolders.SpotsOf(matrix.Path, draft) is { } path ? GraphReader.Explained(path, () => new VisiumSpots(draft.Open(path), barcodes, draft)) : null;

    /// <summary>Pixels keep the slide's proportions, which the array's rows and columns do not.</summary>
    public Places Place(int[] vertices, Draft draft)
    {
        var places = new Places(path, Places.Flat(2), draft.Builder.Ids.Names);
        foreach ((int row, int vertex) in vertices.Index().Where(entry => draft.Vertices.IsKept(entry.Item)))
        {
            places.Add(vertex, [columns[PixelColumn][row], columns[PixelRow][row]]);
        }

        return places;
    }

    private static bool HasHeader(Source source) => source.HeadText.TrimStart('"').StartsWith(Header[0], StringComparison.OrdinalIgnoreCase);
}
