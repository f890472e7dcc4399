namespace Gccfp.IO.Reading;

/// <summary>The true groups found so far.</summary>
internal sealed class TruthLog
{
    private const int FewestNames = 5;
    private const double NamesShare = 0.8;

    private readonly List<(string Vertex, string Group)> pairs = [];
    private readonly Dictionary<string, string> groups = [];
    private string origin = "";
    private bool isGuessed, heldNames;

    /// <summary>Whether they come from the column that the user named, which a format's own labels must not replace.</summary>
    public bool IsFromNamedColumn { get; private set; }

    /// <summary>Starts afresh, unless a named column already gave the groups.</summary>
    /// <param name="from">Where they come from, for messages.</param>
    /// <param name="named">Whether the user named their column.</param>
    /// <param name="guessed">Whether they are the cells of any table, which may list several groups, or be no groups at all.</param>
    public bool Begin(string from, bool named = false, bool guessed = false)
    {
        if (IsFromNamedColumn && !named)
        {
            return false;
        }

        pairs.Clear();
        (origin, IsFromNamedColumn, isGuessed) = (from, named, guessed);
        return true;
    }

    public void Clear()
    {
        pairs.Clear();
        IsFromNamedColumn = false;
    }

    /// <summary>Millions of rows share a few groups, so each group's name is kept once.</summary>
    public void Add(string vertex, string group) => pairs.Add((vertex, groups.TryGetValue(group, out string? known) ? known : groups[group] = group));

    /// <summary>Ends a table's groups. Where its cells list several, each becomes a membership of its own.</summary>
    public void SplitLists(Draft draft)
    {
        if (!isGuessed || draft.IsLegacy || GroupLists.Separator([.. pairs.Select(pair => pair.Group).Distinct()]) is not { } separator)
        {
            return;
        }

        (string Vertex, string Cell)[] cells = [.. pairs];
        pairs.Clear();
        foreach ((string vertex, string cell) in cells)
        {
            foreach (string group in CellRules.Items(cell, separator))
            {
                Add(vertex, group);
            }
        }

        draft.Note($"The cells of {origin} list several groups, parted by '{separator}'.");
    }

    /// <summary>Many tools call a vertex's name its label. Labels that hardly ever repeat are such names, and no groups.</summary>
    public void SetNamesApart(Draft draft)
    {
        if (!isGuessed || draft.IsLegacy || draft.Options.TruthColumn is not null || pairs.Count < FewestNames
            || pairs.DistinctBy(pair => pair.Group).Count() <= NamesShare * pairs.Count || pairs.TrueForAll(pair => Numbers.IsNumber(pair.Group)))
        {
            return;
        }

        foreach ((string id, string name) in pairs.Where(pair => draft.Vertices.HasExactly(pair.Vertex)))
        {
            draft.Builder.DisplayNames.TryAdd(draft.Builder.Vertex(id), name);
            heldNames = true;
        }

        if (heldNames)
        {
            Action<string> tell = draft.Options.TruthFile is null ? draft.Note : draft.Warn;
            tell($"Nearly every vertex has its own label in {origin}, so these are display names; --truth-column scores against them regardless.");
            pairs.Clear();
        }
    }

    public Grouping? ToGrouping() => pairs.Count == 0 ? null : new Grouping(pairs);

    public void Check(AttributedGraph graph, Draft draft)
    {
        bool asked = draft.Options.TruthFile is not null || IsFromNamedColumn;
        foreach ((string vertex, _) in pairs)
        {
            if (graph.IndexOf(vertex) >= 0)
            {
                draft.Note($"The truth comes from {origin}.");
                return;
            }
        }

        if (pairs.Count > 0)
        {
            string problem = $"No id in {origin} ({Phrase.Some(pairs.Select(pair => pair.Vertex).Distinct())}) is a vertex of the graph ({Phrase.Some(graph.Vertices)})";
            draft.Warn(asked ? throw new InputException(problem + ".") : problem + ", so these labels are not used.");
            pairs.Clear();
        }
        else if (asked && !heldNames)
        {
            throw new InputException($"{draft.Options.TruthFile ?? origin} holds no groups; name their column with --truth-column.");
        }
    }
}
