namespace Gccfp.IO.Reading;

/// <summary>Tells what a table given as the main input is: a list of edges, an adjacency matrix, or features without edges.</summary>
internal static class GraphTable
{
    public static void Read(Table table, Source source, Draft draft)
    {
        if (draft.Options.SourceColumn is not null || draft.Options.TargetColumn is not null
            || (table.IsExact ? table.Names[0] == "source" : ColumnNames.Ends(table.Keys) is not null))
        {
            EdgeTable.Read(table, draft);
        }
        else if (!table.IsExact && IsAdjacencyMatrix(table))
        {
            ReadAdjacencyMatrix(table, draft);
        }
        else if (table.IsExact || HoldsFeatures(table, source, draft))
        {
            Action<string> tell = table.IsExact || draft.Preparation.IsReplay ? draft.Note : draft.Warn;
            tell($"{table.Name} was read as features of vertices, without edges; if it lists edges, pass --source-column and --target-column.");
            FeatureTable.Read(table, FeatureRequest.Within(source) with { View = FileRole.Of(source.Path).LayoutView ?? "features" }, draft);
        }
        else
        {
            EdgeTable.Read(table, draft);
        }
    }

    public static bool HoldsFeatures(Table table, Source source, Draft draft)
    {
        if (draft.Options.FeaturesForm != FeaturesForm.Auto && draft.Options.Features.Count == 0 && FileRole.Of(source.Path).Role != Role.Graph)
        {
            return true;
        }

        int id = draft.Options.IdColumn is null ? ColumnNames.Id(table.Keys) : ColumnNames.Find(table.Names, draft.Options.IdColumn);
        bool unique = table.Cells(Math.Max(id, 0)).Distinct().Count() == table.Cells(Math.Max(id, 0)).Count();
        bool linked = table.Width <= 3 && id <= 0 && !table.IsNumeric(0) && table.Cells(1).Intersect(table.Cells(0)).Any();
        return (id >= 0 && (ColumnNames.Feature(table.Keys) >= 0 || (unique && !linked))) || source.Base.Contains("feat", StringComparison.OrdinalIgnoreCase)
            || (unique && table.Width > NumericBlock.ManyColumns);
    }

    /// <summary>Rows and columns have the same names, or there are no names and as many rows as columns.</summary>
    private static bool IsAdjacencyMatrix(Table table)
    {
        if (table.Width < 3 || table.Sample.Count < 2)
        {
            return false;
        }

        if (table.HasHeader)
        {
            return table.Sample.Select(row => row[0]).SequenceEqual(table.Names.Skip(1).Take(table.Sample.Count));
        }

        int count = 0;
        using Rows rows = table.Open();
        while (table.Width > 3 && count <= table.Width && rows.Next())
        {
            count++;
        }

        return count == table.Width && table.Sample.TrueForAll(row => row.Length == table.Width && row.Take(50).All(Numbers.IsNumber))
            && table.Cells(0).Distinct().Count() < table.Sample.Count;
    }

    private static void ReadAdjacencyMatrix(Table table, Draft draft)
    {
        int first = table.HasHeader ? 1 : 0, row = 0;
        int[] vertices = draft.Vertices.Order = table.HasHeader ? [.. table.Names.Skip(1).Select(draft.Builder.Vertex)] : draft.Vertices.Number(table.Width, 0);
        NumberColumn[] columns = [.. Enumerable.Range(0, table.Width).Select(column => new NumberColumn(table, column, "weight", draft))];
        using Rows rows = table.Open();
        for (; rows.Next(); row++)
        {
            table.CheckWidth(rows);
            int vertex = table.HasHeader ? draft.Builder.Vertex(rows[0]) : vertices[row];
            for (int column = first; column < rows.Count; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    draft.Edges.AddCell(vertex, vertices[column - first], columns[column].Read(rows), table.Name, rows.Line);
                }
            }
        }

        draft.Note(row == vertices.Length ? $"{table.Name} was read as an adjacency matrix."
            : throw new InputException(
                $"{table.Name} is an adjacency matrix with {vertices.Length:N0} columns but {row:N0} rows, so it is probably truncated."));
    }
}
