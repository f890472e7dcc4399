namespace Gccfp.IO.Reading;

/// <summary>The ids and annotations of a file of cells. Most annotations are results of analysis, so only those that an option names are features.</summary>
internal sealed class CellAnnotations
{
    private readonly IReadOnlyList<CellColumn> columns;
    private readonly Source source;
    private readonly Draft draft;
    private readonly string[] names;

    public CellAnnotations(CellFile file, Source source, Draft draft)
    {
        (columns, this.source, this.draft) = (file.Annotations, source, draft);
        names = [file.IdTitle, .. columns.Select(column => column.Name)];
        if (columns.FirstOrDefault(column => column.Length != file.Ids.Length) is { } odd)
        {
            throw new InputException($"{source.Path} is damaged: the column {Phrase.Quote(odd.Name)} has {odd.Length:N0} rows for {Phrase.Count(file.Ids.Length, "cell")}.");
        }

        int id = Find(draft.Options.IdColumn);
        Ids = id > 0 ? [.. Enumerable.Range(0, file.Ids.Length).Select(row => columns[id - 1].Cell(row) ?? "")] : file.Ids;
        CheckIds();
        draft.Used.Mark(nameof(ReadOptions.IdPrefix));
        if (draft.Options.IdPrefix is { } prefix)
        {
            Ids = Array.ConvertAll(Ids, cell => prefix + cell);
        }
        else if (draft.Preparation.IsReplay)
        {
            draft.Warn($"{source.Path}: barcodes recur between samples, and a cell whose id the model knows is not placed anew; for another sample, pass --id-prefix.");
        }
    }

    public string[] Ids { get; }

    /// <summary>Keeps the table for export, and takes the truth and the features that are asked for. Null if there are no annotations.</summary>
    public VertexColumns? ReadTable()
    {
        if (columns.Count == 0)
        {
            return null;
        }

        var request = new FeatureRequest(source.Path, "annotations") { ListsVertices = draft.Vertices.Order?.Length == Ids.Length };
        ReadOptions options = draft.Options;
        IEnumerable<string> fitted = draft.Preparation.Recall(request, names)?.Columns.Where(plan => plan.Type is not null).Select(plan => plan.Name) ?? [];
        HashSet<int> features = [.. options.Columns.Concat(options.ColumnTypes.Keys).Concat(options.ColumnViews.Keys).Concat(fitted).Select(Find)];
        var hints = new TableHints
        {
            OnlyFeatures = features,
            Categories = [.. features.Where(column => column > 0 && columns[column - 1].IsCategory)],
        };
        WideTable.Read(Excerpt([.. features, Find(options.TruthColumn)]).Table, 0, request, hints, draft);

        // The fit saw only the columns that it needs.
        return draft.VertexTables[^1] = Excerpt([.. Enumerable.Range(0, names.Length)]) with { Excerpt = Excerpt };
    }

    public void ReadTruth()
    {
        if (Find(draft.Options.TruthColumn) is not (> 0 and int truth))
        {
            throw new InputException(columns.Count == 0 ? $"{source.Path} holds no annotations of its cells, and so no groups."
                : $"{source.Path} has the annotations {Phrase.Some(names[1..], 20)}; name the one that holds the groups with --truth-column.");
        }

        draft.Truth.Begin($"column {Phrase.Quote(names[truth])} of {source.Path}", named: true);
        var rules = new CellRules(draft, TableHints.None);
        foreach ((int row, string id) in Ids.Index())
        {
            if (columns[truth - 1].Cell(row) is { } group && !rules.IsMissing(group))
            {
                draft.Truth.Add(id, group);
            }
        }
    }

    private int Find(string? name)
    {
        int column = name is null ? -1 : ColumnNames.Find(names, name);
        if (column >= 0)
        {
            draft.FoundColumns.Add(name!);
        }

        return column;
    }

    private void CheckIds()
    {
        HashSet<string> seen = [];
        if (Array.Find(Ids, id => id.Length == 0 || !seen.Add(id)) is { } unfit)
        {
            throw new InputException($"{source.Path} has {(unfit.Length == 0 ? "a cell without an id" : $"several cells called {Phrase.Quote(unfit)}")}; "
                + "give each its own, as AnnData's obs_names_make_unique() does, or name a column of ids with --id-column.");
        }
    }

    /// <summary>The table with all but some columns left empty. Spelling out every number is most of the work of a pass.</summary>
    private VertexColumns Excerpt(int[] wanted)
    {
        int[] filled = Array.FindAll(wanted, column => column > 0);
        int width = 1 + filled.DefaultIfEmpty().Max();
        string?[] Row(int row)
        {
            string?[] cells = new string?[width];
            cells[0] = Ids[row];
            Array.ForEach(filled, column => cells[column] = columns[column - 1].Cell(row));
            return cells;
        }

        string[] texts = [.. columns.Where(column => column.IsText).Select(column => column.Name)];
        return VertexColumns.OfRows(source.Path, names, Enumerable.Range(0, Ids.Length).Select(Row), texts, draft);
    }
}
