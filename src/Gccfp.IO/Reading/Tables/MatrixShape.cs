namespace Gccfp.IO.Reading;

/// <summary>Where a table that is an adjacency matrix has its names and its numbers.</summary>
/// <param name="Columns">The vertex of each column of numbers; null if they go by number.</param>
/// <param name="HasRowNames">Whether a cell stands before each row's numbers.</param>
/// <param name="RowsGoByName">Whether that cell is the row's vertex. Otherwise the rows are in the columns' order.</param>
/// <param name="SkipsFirstRow">Whether the header was taken for the first row of data.</param>
internal sealed record MatrixShape(string[]? Columns, bool HasRowNames, bool RowsGoByName, bool SkipsFirstRow = false)
{
    // The corner of a matrix that is looked at.
    private const int Corner = 40;

    /// <summary>Rows and columns have exactly the same names, or there are no names and as many rows as columns. Cells may be empty.</summary>
    public static MatrixShape? FindPlain(Table table)
    {
        if (table.Width < 3 || table.Sample.Count < 2)
        {
            return null;
        }

        if (table.HasHeader)
        {
            return table.Sample.Select(row => row[0]).SequenceEqual(table.Names.Skip(1).Take(table.Sample.Count)) ? new MatrixShape(table.Names[1..], true, true) : null;
        }

        bool square = table.Width > 3 && table.Sample.TrueForAll(row => row.Length == table.Width && row.Take(50).All(Numbers.IsNumber))
            && table.Cells(0).Distinct().Count() < table.Sample.Count && table.Records().Take(table.Width + 1).Count() == table.Width;
        return square ? new MatrixShape(null, false, false) : null;
    }

    /// <summary>A square of numbers whose names are missing on a side, shifted or changed, as R, pandas and NumPy leave them.</summary>
    public static MatrixShape? FindLoose(Table table)
    {
        if (table.Width < 3 || table.Sample.Count > table.Width + 1 || !table.Sample.Skip(1).All(row => row.Skip(1).Take(Corner).All(IsValue)))
        {
            return null;
        }

        List<(int Length, string[] Start)> rows = [];
        foreach (string[] row in table.Records().Take(table.Width + 2))
        {
            // Empty cells at the end of a row are not among its cells.
            rows.Add((row.Length, [.. Enumerable.Range(0, rows.Count <= Corner ? Corner + 1 : 1).Select(column => row.ElementAtOrDefault(column) ?? "")]));
        }

        return rows.Count < 3 ? null
            : table.HasHeader ? Judge(table.Names[..table.Keys.Length], rows)
            : Judge(null, rows) ?? (Judge(table.Sample[0], rows[1..]) is { } headed ? headed with { SkipsFirstRow = true } : null);
    }

    private static MatrixShape? Judge(string[]? header, List<(int Length, string[] Start)> rows)
    {
        int size = rows.Count, first = rows.Max(row => row.Length) - size;
        bool isRagged = rows.Exists(row => row.Length != size + first);
        bool fits = header is null ? !isRagged : header.Length == size || header.Length == size + first;
        if (size < 3 || first is not (0 or 1) || !fits)
        {
            return null;
        }

        string[]? columns = header?[^size..], names = first == 1 ? [.. rows.Select(row => row.Start[0])] : null;
        int corner = Math.Min(size, Corner);
        string[][] cells = [.. rows.Take(corner).Select(row => row.Start[first..(first + corner)])];
        string[] labels = [.. columns ?? [], .. names ?? []];
        if (!cells.All(row => row.All(IsValue)) || columns?.Distinct().Count() < size || names?.Distinct().Count() < size
            || labels.Any(label => Numbers.IsNumber(label) && !Numbers.IsDigits(label)))
        {
            return null;
        }

        if (columns is not null && names is not null && !(IsNumbering(columns) && IsNumbering(names)) && Match(columns, names) is { } matched)
        {
            return new MatrixShape(matched, true, true);
        }

        // Without names that agree, only the numbers tell a graph from a table that happens to be square.
        double[][] values = Array.ConvertAll(cells, row => Array.ConvertAll(row, Value));
        bool symmetric = values.Index().All(row => row.Item.Index().All(cell => cell.Item.Equals(values[cell.Index][row.Index])));
        bool evenDiagonal = values.Select((row, at) => row[at]).Where(double.IsFinite).Distinct().Count() <= 1
            || (names is null && size > 4 && values.All(row => row.All(value => value is 0 or 1)));
        bool namesEnds = header is not null && ColumnNames.Ends(Array.ConvertAll(header, Spelling.Key)) is not null;
        bool namesDiffer = names is not null && (columns is null || (!IsNumbering(columns) && !IsNumbering(names)));
        bool mayBeLists = isRagged && labels.All(Numbers.IsNumber);
        bool likely = size == 3 || mayBeLists ? symmetric && !namesEnds && !labels.All(Numbers.IsNumber) : symmetric || (evenDiagonal && !namesEnds && !namesDiffer);
        if (!likely)
        {
            return null;
        }

        return new MatrixShape(names is null || (IsNumbering(names) && columns is not null && !IsNumbering(columns)) ? columns : names, names is not null, false);
    }

    private static bool IsValue(string cell) => Numbers.TryParse(cell, false, out _) || Numbers.IsNumber(cell) || MissingValues.IsUsual(cell);

    private static double Value(string cell) => Numbers.TryParse(cell, false, out double value) || Numbers.TryParse(cell, true, out value) ? value : double.NaN;

    /// <summary>Such as 0, 1, 2 or V1, V2, V3, which a program makes up where there are no names.</summary>
    private static bool IsNumbering(string[] names) =>
        names[0].TrimStart('V', 'X') is "0" or "1" && names.Index().All(name => name.Item.TrimStart('V', 'X') == Numbers.Spell(name.Index + (names[0][^1] - '0')));

    /// <summary>The row name that each column stands for. R turns signs into dots, and puts an X before a digit.</summary>
    private static string[]? Match(string[] columns, string[] names)
    {
        static string Mangled(string name) => Spelling.Key(name) is ['x', >= '0' and <= '9', ..] key ? key[1..] : Spelling.Key(name);
        if (columns.ToHashSet().SetEquals(names))
        {
            return columns;
        }

        return columns.Select(Mangled).SequenceEqual(names.Select(Mangled)) ? names : null;
    }
}
