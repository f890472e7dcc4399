using System.Runtime.CompilerServices;

namespace Gccfp.IO.Reading;

/// <summary>One reading in progress: the graph so far, and the account of it that the user will get.</summary>
internal sealed class Draft
{
    private const int MostMessages = 100;

    private readonly List<string> files = [], warnings = [], notes = [];
    private readonly Dictionary<string, Source> sources = [];

    public Draft(ReadOptions options, CancellationToken cancellation)
    {
        if (options.Bins < 2 || options.Separator is > '~' or '"' or '\n' or '\r')
        {
            throw new ArgumentException("There must be at least 2 bins, and the separator must be an ASCII character other than a quote or a line end.",
                nameof(options));
        }

        if (options.RulesVersion is < RulesVersions.First or > RulesVersions.Current)
        {
            throw new ArgumentException($"The version of the reading rules must be from {RulesVersions.First} to {RulesVersions.Current}.", nameof(options));
        }

        Options = options;
        Cancellation = cancellation;
        Builder = new GraphBuilder(options.Group);
        Vertices = new VertexRoster(this);
        Preparation = new Preparation(options.Preparation, options.RulesVersion);
        Preparation.MissingValues.AddRange(options.MissingValues);
        Preparation.Weights = options.Weights == WeightKind.Auto ? Preparation.Weights : options.Weights;
        Choices = MeasureChoices.Of(options, Preparation.Choices);
        Edges = new EdgeIntake(this);
        Modes = new TwoModes(this);
    }

    public ReadOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public GraphBuilder Builder { get; }

    public VertexRoster Vertices { get; }

    public Preparation Preparation { get; }

    /// <summary>Whether the input belongs to a result of the first reading rules, and must give the graph that it gave then.</summary>
    public bool IsLegacy => Preparation.Version == RulesVersions.First;

    public EdgeIntake Edges { get; }

    public MeasureChoices Choices { get; }

    /// <summary>Null until a file gives positions.</summary>
    public Places? Positions { get; set; }

    public TwoModes Modes { get; }

    /// <summary>Reads the graph's file once more, for what a fit has no use for; null if it holds nothing more than the graph.</summary>
    public Func<GraphDetails>? Details { get; set; }

    public OptionUse Used { get; } = new();

    public TruthLog Truth { get; } = new();

    public List<InputColumn> Columns { get; } = [];

    public List<VertexColumns> VertexTables { get; } = [];

    /// <summary>The column names in the options that some table had.</summary>
    public HashSet<string> FoundColumns { get; } = [];

    public Source Open(string path)
    {
        if (!sources.TryGetValue(path, out Source? source))
        {
            sources[path] = source = new Source(path, this);
            files.Add(path);
        }

        return source;
    }

    public void Warn(string message) => Record(warnings, message);

    public void Note(string message) => Record(notes, message);

    /// <summary>Adds an edge with the weight that a file gives, if it gives one and weights are not ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEdge(int source, int target, double? given, string file, long line = 0) => Edges.Add(source, target, given, file, line);

    public GraphInput Finish(string path, string format)
    {
        if (Builder.Ids.Count == 0)
        {
            throw new InputException($"{path} holds no edges and no vertices.");
        }

        Positions = GraphReader.Explained(path, () => NeighborGraph.Complete(this));
        CheckNamedColumns();
        Edges.Close();
        Used.Check(path, this);
        Truth.SetNamesApart(this);
        long listed = Builder.Edges.Count;
        AttributedGraph graph = Builder.Build(Vertices.IsKept, Options.Threads, Cancellation);
        var counts = new InputCounts(
            listed + Builder.SelfLoops + Builder.ZeroWeightEdges, listed - graph.EdgeCount, Builder.SelfLoops, Builder.ZeroWeightEdges,
                Builder.Ids.Count - graph.VertexCount);
        NoteCount(counts.MergedEdges, "repeated or reversed edge", "merged");
        NoteCount(counts.SelfLoops, "self-loop", "dropped");
        NoteCount(counts.ZeroWeightEdges, "zero-weight edge", "dropped");
        Edges.Report(graph);
        LookAlikes.Warn(graph.Ids, "ids", this);
        Truth.Check(graph, this);
        return new GraphInput(graph)
        {
            Truth = Truth.ToGrouping(),
            Format = format,
            Files = files,
            Warnings = warnings,
            Notes = notes,
            Columns = Columns,
            VertexTables = VertexTables,
            Positions = Positions,
            Details = Details,
            Counts = counts,
            Preparation = Preparation.ToJson(),
            RulesVersion = Preparation.Version,
            Origin = Path.Exists(path) ? (path, Options) : null,
        };
    }

    public InputException NoSuchColumn(string name, string? option = null)
    {
        string[] names = [.. Columns.Select(column => column.Name).Concat(option is null ? [] : VertexTables.SelectMany(table => table.Table.Names)).Distinct()];
        string known = names.Length == 0 ? "the input has no table of vertex attributes" : $"the columns are {Phrase.Some(names, 20)}";
        return new InputException($"No vertex table has a column {Phrase.Quote(name)}{(option is null ? "" : $" for {option}")}; {known}.");
    }

    private static void Record(List<string> messages, string message)
    {
        if (messages.Count <= MostMessages && !messages.Contains(message))
        {
            messages.Add(messages.Count == MostMessages ? "Further messages of this kind are not listed." : message);
        }
    }

    private void NoteCount(long count, string what, string fate)
    {
        if (count > 0)
        {
            Note($"{Phrase.Count(count, what)} {fate}.");
        }
    }

    private void CheckNamedColumns()
    {
        string?[] named = [Options.TruthColumn, Options.IdColumn, .. Options.Columns, .. Options.DropColumns, .. Options.ColumnTypes.Keys,
            .. Options.ColumnViews.Keys];
        foreach (string? name in named)
        {
            if (name is not null && !FoundColumns.Contains(name))
            {
                throw NoSuchColumn(name);
            }
        }
    }
}
