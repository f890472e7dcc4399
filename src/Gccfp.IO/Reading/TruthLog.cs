namespace Gccfp.IO.Reading;

/// <summary>The true groups found so far.</summary>
internal sealed class TruthLog
{
    private readonly List<(string Vertex, string Group)> pairs = [];
    private readonly Dictionary<string, string> groups = [];
    private string origin = "";

    /// <summary>Whether they come from the column that the user named, which a format's own labels must not replace.</summary>
    public bool IsFromNamedColumn { get; private set; }

    /// <summary>Starts afresh with the groups of <paramref name="from"/>, unless a named column already gave them.</summary>
    public bool Begin(string from, bool named = false)
    {
        if (IsFromNamedColumn && !named)
        {
            return false;
        }

        pairs.Clear();
        (origin, IsFromNamedColumn) = (from, named);
        return true;
    }

    public void Clear()
    {
        pairs.Clear();
        IsFromNamedColumn = false;
    }

    /// <summary>Millions of rows share a few groups, so each group's name is kept once.</summary>
    public void Add(string vertex, string group) => pairs.Add((vertex, groups.TryGetValue(group, out string? known) ? known : groups[group] = group));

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
        else if (asked)
        {
            throw new InputException($"{draft.Options.TruthFile ?? origin} holds no groups; name their column with --truth-column.");
        }
    }
}
