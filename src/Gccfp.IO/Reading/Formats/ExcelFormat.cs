namespace Gccfp.IO.Reading;

/// <summary>Excel workbooks, NodeXL's too: one sheet of edges, and sheets of vertices.</summary>
internal sealed class ExcelFormat : Format
{
    public override string Name => "Excel";

    public override bool Recognizes(Source source) =>
        source.Head is [0xD0, 0xCF, 0x11, 0xE0, ..] || NumpyFormat.HasMember(source, name => name.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));

    public override void ReadGraph(Source source, Draft draft)
    {
        List<Sheet> sheets = Workbook.Read(source, draft);
        draft.Used.Mark(nameof(ReadOptions.EdgesFrom));
        Sheet? edges = draft.Options.EdgesFrom is { } wanted ? Require(sheets, wanted, "--edges-from", source)
            : Choose(sheets.FindAll(sheet => sheet.Key is "edges" or "edge" or "edgelist" or "links" or "ties"), source)
            ?? Choose(sheets.FindAll(sheet => Peek(sheet, Role.Graph, draft) is { } table && ColumnNames.Ends(table.Keys) is not null), source)
            ?? Choose(sheets.FindAll(sheet => !IsVertices(sheet) && !IsLabels(sheet) && Peek(sheet, Role.Graph, draft) is { Width: > 1 }), source);
        if (edges is not null)
        {
            GraphTable.Read(HeaderFinder.Find(edges.Grid, Role.Graph, draft), source, draft);
            draft.Vertices.CloseGraph();
            sheets.Remove(edges);
        }

        foreach (Sheet sheet in VertexSheets(sheets, source, draft))
        {
            FeatureTable.Read(HeaderFinder.Find(sheet.Grid, Role.Features, draft),
                FeatureRequest.Within(source) with { View = IsVertices(sheet) ? "features" : sheet.Name }, draft);
            sheets.Remove(sheet);
        }

        if (!draft.Truth.IsFromNamedColumn && sheets.Find(IsLabels) is { } labels)
        {
            TruthTable.Read(HeaderFinder.Find(labels.Grid, Role.Truth, draft), draft);
            sheets.Remove(labels);
        }

        if (sheets.Count > 0)
        {
            draft.Note($"{source.Path}: sheets not used: {Phrase.Some(sheets.Select(sheet => sheet.Name), 8)}; see --edges-from and --features-from.");
        }
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        List<Sheet> sheets = Workbook.Read(source, draft), found = VertexSheets(sheets, source, draft);
        foreach (Sheet sheet in found.Count > 0 ? found : [FirstTable(sheets, source, draft)])
        {
            FeatureTable.Read(HeaderFinder.Find(sheet.Grid, Role.Features, draft),
                found.Count > 1 && !request.IsNamed ? request with { View = sheet.Name } : request, draft);
        }
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        List<Sheet> sheets = Workbook.Read(source, draft);
        Sheet sheet = sheets.Find(IsLabels) ?? VertexSheets(sheets, source, draft).FirstOrDefault() ?? FirstTable(sheets, source, draft);
        TruthTable.Read(HeaderFinder.Find(sheet.Grid, Role.Truth, draft), draft);
    }

    private static bool IsVertices(Sheet sheet) => sheet.Key is "vertices" or "nodes" or "node" or "nodelist" or "features" or "attributes";

    private static bool IsLabels(Sheet sheet) => sheet.Key is "labels" or "truth";

    /// <summary>Looks at a sheet without leaving messages about it; null if it holds no table.</summary>
    private static Table? Peek(Sheet sheet, Role role, Draft draft)
    {
        try
        {
            return HeaderFinder.Find(sheet.Grid, role, new Draft(new ReadOptions { RulesVersion = draft.Preparation.Version }, draft.Cancellation));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static List<Sheet> VertexSheets(List<Sheet> sheets, Source source, Draft draft)
    {
        draft.Used.Mark(nameof(ReadOptions.FeaturesFrom));
        return draft.Options.FeaturesFrom.Count > 0 ? [.. draft.Options.FeaturesFrom.Select(name => Require(sheets, name, "--features-from", source))]
            : sheets.Exists(IsVertices) ? sheets.FindAll(sheet => IsVertices(sheet) && Peek(sheet, Role.Features, draft) is { Sample.Count: > 0 })
            : sheets.FindAll(sheet => !IsLabels(sheet) && Peek(sheet, Role.Features, draft) is { Width: > 1 } table && ColumnNames.Ends(table.Keys) is null
                && table.Cells(IdColumn.Find(table, draft)).Count(draft.Vertices.IsInGraph) * 2 > table.Sample.Count);
    }

    private static Sheet FirstTable(List<Sheet> sheets, Source source, Draft draft) =>
        sheets.Find(sheet => Peek(sheet, Role.Features, draft) is { Width: > 1 })
            ?? throw new InputException($"{source.Path} holds no table of two or more columns.");

    private static Sheet? Choose(List<Sheet> sheets, Source source) => sheets.Count <= 1 ? sheets.FirstOrDefault()
        : throw new InputException(
            $"{source.Path} has several sheets that may hold the edges ({Phrase.Some(sheets.Select(sheet => sheet.Name), 8)}); name one with --edges-from.");

    private static Sheet Require(List<Sheet> sheets, string name, string option, Source source) =>
        sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"{source.Path} has no sheet {Phrase.Quote(name)} for {option}; it has {Phrase.Some(sheets.Select(sheet => sheet.Name), 20)}.");
}
