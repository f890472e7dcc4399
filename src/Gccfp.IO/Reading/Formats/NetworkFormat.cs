namespace Gccfp.IO.Reading;

/// <summary>A graph tool's format. Subclasses parse a <see cref="Network"/>; its attributes are then one more vertex table.</summary>
internal abstract class NetworkFormat : Format
{
    public override void ReadGraph(Source source, Draft draft)
    {
        Network network = Parse(source, draft);
        IReadOnlyList<string> names = NameVertices(network, source, draft);
        int[] vertices = draft.Vertices.Order = [.. names.Select(draft.Builder.Vertex)];
        draft.Edges.Title = draft.Options.WeightColumn;
        draft.Details = () => ReadDetails(source, draft);
        draft.Used.Mark(nameof(ReadOptions.TwoMode));
        if (draft.Options.TwoMode)
        {
            draft.Warn($"--two-mode has no effect, because every vertex of {source.Path} already has an id of its own.");
        }

        foreach ((int from, int to, double? weight, long line) in network.Edges)
        {
            draft.AddEdge(vertices[from], vertices[to], weight, source.Path, line);
        }

        network.Edges.Clear();
        network.Edges.TrimExcess();
        if (network.Undeclared.Any())
        {
            draft.Warn($"{source.Path}: edges mention vertices that are not declared ({Phrase.Some(network.Undeclared)}); they were added.");
        }

        if (network.Columns.Count > 0)
        {
            ReadAttributes(network, names, FeatureRequest.Within(source), source, draft);
        }
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        Network network = Parse(source, draft);
        ReadAttributes(network, NameVertices(network, source, draft), request, source, draft);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        Network network = Parse(source, draft);
        Table table = AsTable(network, NameVertices(network, source, draft), source, draft);
        TruthTable.Read(table, draft, id: 0, usual: network.LabelColumn is null ? -1 : Array.LastIndexOf(table.Names, network.LabelColumn));
    }

    /// <summary>Details are gathered only for an export, since they can take more room than the graph.</summary>
    protected abstract Network Parse(Source source, Draft draft, GraphDetails? details = null);

    /// <summary>Whether an edge attribute of this name holds the weight.</summary>
    protected static bool IsWeight(string name, Draft draft) =>
        draft.Options.WeightColumn is { } wanted ? Spelling.Key(name) == Spelling.Key(wanted) : Spelling.Key(name) is "weight" or "edgeweight";

    protected static double? ParseWeight(string text, Source source, long line, Draft draft) =>
        !draft.Edges.NeedsNumbers || string.IsNullOrWhiteSpace(text) ? null
        : MissingValues.IsUsual(text) ? double.NaN
        : Numbers.TryParse(text, false, out double weight) || Numbers.TryParse(text, true, out weight) ? weight
        : throw Phrase.At(source.Path, line, $"the weight {Phrase.Quote(text)} is not a number; correct it, or pass --ignore-weights");

    /// <summary>Says which edge attributes give no weights, and refuses a --weight-column that names none.</summary>
    protected static void ReportEdgeAttributes(IReadOnlyCollection<string> names, Source source, Draft draft)
    {
        if (draft.Options.WeightColumn is { } wanted && !names.Any(name => IsWeight(name, draft)))
        {
            throw new InputException(
                $"{source.Path} has no edge attribute {Phrase.Quote(wanted)} for --weight-column{(names.Count > 0 ? $"; it has {Phrase.Some(names, 20)}" : "")}.");
        }

        draft.Used.Mark(nameof(ReadOptions.WeightColumn));
        if (names.Count > 0 && !names.Any(name => IsWeight(name, draft)))
        {
            draft.Note($"{source.Path}: edge attributes not used: {Phrase.Some(names, 8)}; --weight-column takes weights from one.");
        }
    }

    private GraphDetails ReadDetails(Source source, Draft draft)
    {
        var details = new GraphDetails();
        Network network = Parse(source, draft, details);
        details.Vertices = NameVertices(network, source, draft);
        details.Edges = network.Edges.Select(edge => (edge.Source, edge.Target));
        if (!draft.Edges.IsConverted && network.Edges.Exists(edge => edge.Weight is not null))
        {
            // GML and D3 call the weight "value".
            details.WeightColumn = details.EdgeColumns.Names.FirstOrDefault(name => IsWeight(name, draft)) ?? "value";
        }

        return details;
    }

    private static Table AsTable(Network network, IReadOnlyList<string> names, Source source, Draft draft) =>
        HeaderFinder.Find(Grid.OfRows(source.Path, ["(vertex id)", .. network.Columns], network.Rows(names), draft), Role.Features, draft);

    private static void ReadAttributes(Network network, IReadOnlyList<string> names, FeatureRequest request, Source source, Draft draft)
    {
        Table table = AsTable(network, names, source, draft);

        // These formats have no empty cell, so igraph and networkx write NaN for a value that a vertex lacks.
        var hints = new TableHints
        {
            LabelColumn = Array.LastIndexOf(table.Names, network.LabelColumn),
            CaptionColumn = Array.LastIndexOf(table.Names, network.CaptionColumn),
            Missing = ["NaN"],
            Texts = network.Texts,
        };
        WideTable.Read(table, 0, request, hints, draft);
    }

    private static IReadOnlyList<string> NameVertices(Network network, Source source, Draft draft)
    {
        string? wanted = draft.Options.IdColumn;
        int told = wanted is null ? -1 : ColumnNames.Find([.. network.Columns], wanted);
        if (wanted is not null && (told >= 0 || Spelling.Key(wanted) == "id"))
        {
            draft.FoundColumns.Add(wanted);
        }

        int column = told >= 0 || Spelling.Key(wanted ?? "") == "id" ? told : network.Columns.ToList().IndexOf(network.NameColumn!);
        if (column < 0)
        {
            return network.Ids;
        }

        string[] names = [.. network.Rows(network.Ids).Select(row => row[column + 1] ?? "")];
        bool distinct = names.Distinct().Count(name => name.Length > 0) == names.Length;
        string attribute = Phrase.Quote(network.Columns[column]);
        draft.Note(distinct ? $"{source.Path}: vertices go by their {attribute}; --id-column id keeps the file's own ids."
            : told < 0 ? $"{source.Path}: vertices go by the file's own ids, because {attribute} is missing or repeated on some."
            : throw new InputException($"{source.Path}: {attribute} is missing or repeated on some vertices, so it cannot be their id."));
        return distinct ? names : network.Ids;
    }
}
