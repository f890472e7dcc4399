namespace Gccfp.IO.Reading;

/// <summary>Lists the rows of an edge table with all their columns, for an export.</summary>
internal static class EdgeRows
{
    public static GraphDetails List(Table table, EdgeEnds ends, (int Source, int Target) endColumns, Func<Rows, bool> isHeader, Draft draft)
    {
        // Gephi's tables say of each edge whether it is directed.
        int type = Array.IndexOf(table.Keys, "type");
        type = type >= 0 && table.Cells(type).Any() && table.Cells(type).All(cell => Spelling.Key(cell) is "directed" or "undirected") ? type : -1;
        int[] others = [.. Enumerable.Range(0, table.Width).Except([endColumns.Source, endColumns.Target, type])
            .Where(column => table.Keys.ElementAtOrDefault(column) is { Length: > 0 })];

        List<(int Source, int Target)> edges = [];
        string? weight = draft.Edges.IsConverted ? null : draft.Edges.Title;
        var details = new GraphDetails { Vertices = draft.Builder.Ids.Names, Edges = edges, AreRows = type < 0, WeightColumn = weight };
        using Rows rows = table.Open();
        while (rows.Next())
        {
            if (isHeader(rows))
            {
                continue;
            }

            foreach (int column in others)
            {
                details.EdgeColumns.Set(table.Names[column], edges.Count, rows.Text(column));
            }

            if (type >= 0)
            {
                details.Directions[edges.Count] = Spelling.Key(rows.Text(type)) == "directed";
            }

            edges.Add((ends.Vertex(rows, 0), ends.Vertex(rows, 1)));
        }

        return details;
    }
}
