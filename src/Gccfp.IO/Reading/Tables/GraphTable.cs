namespace Gccfp.IO.Reading;

/// <summary>Tells what a table given as the main input is: a list of edges, an adjacency matrix, or features without edges.</summary>
internal static class GraphTable
{
    public static void Read(Table table, Source source, Draft draft)
    {
        bool told = draft.Options.SourceColumn is not null || draft.Options.TargetColumn is not null;
        bool open = !told && !table.IsExact && !draft.IsLegacy;
        if (open && (PlacedTable.TryRead(table, source, draft) || ToolTables.TryRead(table, source, draft)))
        {
            return;
        }

        bool mayBeMatrix = open && !draft.Modes.IsOn && (draft.Options.FeaturesForm == FeaturesForm.Auto || draft.Options.Features.Count > 0);
        if (mayBeMatrix && MatrixShape.FindLoose(table) is { } loose)
        {
            MatrixTable.ReadSquare(table, loose, draft);
        }
        else if (told || (table.IsExact ? table.Names[0] == "source" : KnownEnds.Find(table, draft) is not null))
        {
            EdgeTable.Read(table, draft);
        }
        else if (open && draft.Modes.IsOn && (draft.Options.TwoMode || !HoldsFeatures(table, source, draft)))
        {
            Action<Table, Draft> read = MatrixTable.IsIncidence(table) ? MatrixTable.ReadIncidence : EdgeTable.Read;
            read(table, draft);
        }
        else if (!table.IsExact && MatrixShape.FindPlain(table) is { } plain)
        {
            MatrixTable.ReadSquare(table, plain, draft);
        }
        else
        {
            bool isSettled = !open || table.HasHeader || EdgeTable.HasDictionaries(table) || draft.Options.FeaturesForm != FeaturesForm.Auto
                || source.Base.Contains("feat", StringComparison.OrdinalIgnoreCase);
            if (!isSettled)
            {
                RefuseRagged(table);
            }

            ReadFeaturesOrEdges(table, source, draft);
        }
    }

    public static bool HoldsFeatures(Table table, Source source, Draft draft)
    {
        if (draft.Options.FeaturesForm != FeaturesForm.Auto && draft.Options.Features.Count == 0 && FileRole.Of(source.Path).Role != Role.Graph)
        {
            return true;
        }

        if (draft.Preparation.IsReplay && !draft.IsLegacy && TransposedTable.IsOne(table, FeatureRequest.Within(source), draft))
        {
            return true;
        }

        int id = draft.Options.IdColumn is null ? ColumnNames.Id(table.Keys) : ColumnNames.Find(table.Names, draft.Options.IdColumn);
        bool unique = table.Cells(Math.Max(id, 0)).Distinct().Count() == table.Cells(Math.Max(id, 0)).Count();
        bool linked = table.Width <= 3 && id <= 0 && !table.IsNumeric(0) && table.Cells(1).Intersect(table.Cells(0)).Any();
        return (id >= 0 && (ColumnNames.Feature(table.Keys) >= 0 || (unique && !linked))) || source.Base.Contains("feat", StringComparison.OrdinalIgnoreCase)
            || (unique && table.Width > NumericBlock.ManyColumns);
    }

    private static void ReadFeaturesOrEdges(Table table, Source source, Draft draft)
    {
        if (!table.IsExact && !HoldsFeatures(table, source, draft))
        {
            if (!draft.IsLegacy)
            {
                RefuseMatrix(table);
            }

            EdgeTable.Read(table, draft);
            return;
        }

        Action<string> tell = table.IsExact || draft.Preparation.IsReplay ? draft.Note : draft.Warn;
        tell($"{table.Name} was read as features of vertices, without edges; if it lists edges, pass --source-column and --target-column.");
        FeatureTable.Read(table, FeatureRequest.Within(source) with { View = FileRole.Of(source.Path).LayoutView ?? "features" }, draft);
    }

    /// <summary>Rows of many lengths are lists of neighbours, groups or prose. Their first two words would make a wrong graph.</summary>
    private static void RefuseRagged(Table table)
    {
        HashSet<string> ids = [.. table.Cells(0), .. table.Cells(1)];
        string[] further = [.. table.Sample.SelectMany(row => row.Skip(2)).Where(cell => cell.Length > 0)];
        bool listsIds = 2 * further.Count(ids.Contains) > further.Length && table.Sample.TrueForAll(row => row.Distinct().Count() == row.Length);
        bool rambles = table.Width > 4 && !table.Sample.Exists(row => row.Contains(""));
        if (table.Sample.DistinctBy(row => row.Length).Count() >= 3 && (listsIds || rambles))
        {
            throw new InputException($"{table.Name} is no list of edges: its rows have from {table.Sample.Min(row => row.Length)} to {table.Width} cells. "
                + "If each has a vertex and its neighbours, end the file's name in .adjlist; if each starts with an edge, pass --source-column 1 --target-column 2.");
        }
    }

    /// <summary>The first two columns of a matrix hold a few small numbers over and over, or measurements that never come again.</summary>
    private static void RefuseMatrix(Table table)
    {
        const int FewestRows = 8, FewestColumns = 6, FewIds = 4;
        string[] ends = [.. table.Cells(0), .. table.Cells(1)];
        int different = ends.Distinct().Count();
        bool measured = ends.All(Numbers.IsNumber) && different > 0.9 * ends.Length
            && 2 * ends.Count(end => end.AsSpan().ContainsAny('.', ',') && Numbers.AsWhole(end) is null) > ends.Length;
        bool coded = table.Width >= FewestColumns && different <= FewIds && Enumerable.Range(0, FewestColumns).All(table.IsNumeric);
        if (table.Sample.Count >= FewestRows && (measured || coded))
        {
            throw new InputException($"{table.Name} holds a matrix of numbers, but no adjacency matrix, which has as many rows as columns and a number in each cell. "
                + "If its rows are vertices' features, pass --features-form matrix; if they are edges, pass --source-column and --target-column.");
        }
    }
}
