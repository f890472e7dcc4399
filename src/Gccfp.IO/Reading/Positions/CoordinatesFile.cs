namespace Gccfp.IO.Reading;

/// <summary>A data folder's coordinates.tsv. None of its columns is a feature.</summary>
internal static class CoordinatesFile
{
    public static bool IsOne(FileRole file) => file.IsTable && file.Base.Equals("coordinates", StringComparison.OrdinalIgnoreCase);

    /// <summary>With <paramref name="listsVertices"/> it stands in for the edges, and its ids are the graph's.</summary>
    public static void Read(string path, bool listsVertices, Draft draft)
    {
        try
        {
            draft.Positions = GraphReader.Explained(path, () => ReadPlaces(draft.Open(path), listsVertices, draft));
        }
        catch (InputException failure) when (!draft.Edges.IsEmpty)
        {
            // Beside edges the file serves only the map, which must not cost the fit.
            draft.Warn($"The positions are not used: {failure.Message}");
        }
    }

    private static Places ReadPlaces(Source source, bool listsVertices, Draft draft)
    {
        Table table = ParquetFormat.OpenIfOne(source, draft) ?? HeaderFinder.Find(Grid.OfText(source, draft), Role.Features, draft);
        int[]? known = PositionColumns.Named(table.Names, draft) ?? PositionColumns.Usual(table.Names);
        int id = PlacedTable.FindId(table, known ?? [], draft);
        int[] axes = known ?? [.. Enumerable.Range(0, table.Width).Except([id, PositionColumns.Section(table.Names, draft)])];
        if (id < 0 || axes.Length is not (2 or 3) || (!table.HasHeader && !table.Cells(id).All(cell => Numbers.IsDigits(cell) || !Numbers.IsNumber(cell))))
        {
            throw new InputException($"{table.Name} needs a column of ids and two or three of positions, such as vertex, x and y, "
                + $"but has {Phrase.Some(table.Names, 8)}; --id-column and --coordinates name them.");
        }

        if (listsVertices)
        {
            ForEachRow(table, id, rows => draft.Builder.Vertex(rows[id]));
            draft.Vertices.CloseGraph();
        }

        void VisitKnown(Action<string, Rows> visit) => ForEachRow(table, id, rows =>
        {
            if (draft.Builder.Ids.Find(rows[id]) is >= 0 and int vertex && draft.Vertices.IsKept(vertex))
            {
                visit(rows.Text(id), rows);
            }
        });
        var columns = new VertexColumns(table, id, VisitKnown, MissingValues.IsUsual, []);
        Places places = PositionColumns.Read(columns, axes, draft);
        if (places.Vertices.Count == 0)
        {
            throw new InputException($"{table.Name} gives no vertex of the graph a position; if the ids are in another column, name it with --id-column.");
        }

        draft.VertexTables.Add(columns);
        return places;
    }

    private static void ForEachRow(Table table, int id, Action<Rows> visit)
    {
        using Rows rows = table.Open();
        while (rows.Next())
        {
            table.CheckWidth(rows);
            visit(rows[id].IsEmpty ? throw rows.Problem("the row has no id") : rows);
        }
    }
}
