using System.Globalization;
using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Joins feature tables to the graph: which ids are vertices, and which vertex a row without an id stands for.</summary>
internal sealed class VertexRoster(Draft draft)
{
    private readonly List<int> lastTable = [];
    private readonly HashSet<int> admitted = [];
    private readonly List<int> seen = [];
    private Dictionary<string, int>? byTidyId;
    private int table = 1;

    /// <summary>The number of vertices that the graph itself names. They have the builder's first numbers.</summary>
    public int InGraph { get; private set; }

    /// <summary>The vertices in the order of the graph file, if its format gives them one.</summary>
    public int[]? Order { get; set; }

    /// <summary>Ends the graph's own part of the input. Only the first call that finds vertices counts.</summary>
    public void CloseGraph()
    {
        draft.Edges.SettleRepeats();
        InGraph = InGraph > 0 ? InGraph : draft.Builder.Ids.Count;
    }

    /// <summary>Whether the graph's file spelled whole numbers as reals, which its tables may do too.</summary>
    public bool HadRealIds { get; set; }

    public bool HasExactly(string id) => (uint)draft.Builder.Ids.Find(Encoding.UTF8.GetBytes(id)) < (uint)InGraph;

    /// <summary>Whether a table's cell can stand for a vertex of the graph.</summary>
    public bool IsInGraph(string id) =>
        HasExactly(id) || (HadRealIds && HasExactly(Numbers.AsWhole(id) ?? id)) || Array.Exists(draft.Modes.Prefixes, prefix => HasExactly(prefix + id));

    /// <summary>Gives the graph's spelling of each id in a table's column; null if they need no other.</summary>
    public Func<string, string>? Respelling(Table table, int id)
    {
        string prefix = draft.Modes.PrefixFor(table, id);
        bool reals = !draft.IsLegacy && InGraph > 0 && table.Cells(id).Any() && table.Cells(id).All(cell => Numbers.AsWhole(cell) is not null && !HasExactly(cell));
        return prefix.Length == 0 && !reals ? null : cell => prefix + (reals ? Numbers.AsWhole(cell) ?? cell : cell);
    }

    public bool IsKept(int vertex) => vertex < InGraph || admitted.Contains(vertex);

    /// <summary>
    /// The vertex of a table's id. A Mac and a PC code the same accent differently, so an id that the graph lacks is tried without that
    /// difference.
    /// </summary>
    public int Join(ReadOnlySpan<byte> id)
    {
        if (InGraph == 0 || Ascii.IsValid(id) || (uint)draft.Builder.Ids.Find(id) < (uint)InGraph)
        {
            return draft.Builder.Vertex(id);
        }

        byTidyId ??= draft.Builder.Ids.Names.Take(InGraph).Index().GroupBy(entry => Spelling.Tidy(entry.Item), entry => entry.Index)
            .Where(alike => alike.Count() == 1).ToDictionary(alike => alike.Key, alike => alike.First());
        if (!byTidyId.TryGetValue(Spelling.Tidy(Encoding.UTF8.GetString(id)), out int vertex))
        {
            return draft.Builder.Vertex(id);
        }

        draft.Note("Some ids of the features code their accents, spaces or dashes differently from the graph's; they were joined to the graph's.");
        return vertex;
    }

    public int Join(ReadOnlySpan<byte> id, Func<string, string>? respell) =>
        Join(respell is null ? id : Encoding.UTF8.GetBytes(respell(Encoding.UTF8.GetString(id))));

    /// <summary>Records that the current table has a row about a vertex, and tells whether it is the first.</summary>
    public bool See(int vertex)
    {
        while (lastTable.Count <= vertex)
        {
            lastTable.Add(0);
        }

        if (lastTable[vertex] == table)
        {
            return false;
        }

        lastTable[vertex] = table;
        seen.Add(vertex);
        return true;
    }

    /// <summary>Forgets the current table.</summary>
    public void Reset()
    {
        seen.Clear();
        table++;
    }

    /// <summary>Ends the current table, and decides whether its ids outside the graph are vertices.</summary>
    public void Admit(string file, FeatureRequest request)
    {
        draft.Used.Mark(nameof(ReadOptions.KeepVertices));
        List<int> outside = seen.FindAll(vertex => vertex >= InGraph);
        bool free = draft.Preparation.IsReplay || InGraph == 0;
        KeepVertices keep = draft.Options.KeepVertices;
        if (seen.Count == 0 && !request.ListsVertices)
        {
            throw new InputException($"{file} holds no rows of features.");
        }

        if (!free && outside.Count == seen.Count && seen.Count > 0)
        {
            Graphs.NameTable names = draft.Builder.Ids.Names;
            string problem = $"No id in {file} ({Phrase.Some(seen.Select(vertex => names[vertex]))}) is a vertex of the graph ({Phrase.Some(names.Take(InGraph))})";
            draft.Warn(request.IsLayout && (request.HasSiblings || keep == KeepVertices.All)
                ? problem + "."
                : throw new InputException(problem + "; if the ids are in another column, name it with --id-column."));
        }

        if (free || keep == KeepVertices.All || (keep == KeepVertices.Auto && (request.ListsVertices || outside.Count * 2 <= seen.Count)))
        {
            admitted.UnionWith(outside);
            if (!free && outside.Count > 0)
            {
                draft.Note($"{file}: {Phrase.Count(outside.Count, "id")} without an edge kept as vertices; --keep-vertices graph leaves them out.");
            }
        }
        else if (outside.Count > 0)
        {
            Action<string> tell = keep == KeepVertices.Auto ? draft.Warn : draft.Note;
            tell($"{file}: {outside.Count:N0} of its {seen.Count:N0} ids are not in the graph and were left out; --keep-vertices all keeps them.");
        }

        if (!free && InGraph - (seen.Count - outside.Count) is > 0 and int absent)
        {
            draft.Note($"{file} has no row for {Phrase.Count(absent, "vertex", "vertices")} of the graph.");
        }

        Reset();
    }

    /// <summary>Makes the vertices of a format that numbers them.</summary>
    public int[] Number(int count, int first)
    {
        int[] vertices = new int[count];
        for (int index = 0; index < count; index++)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            vertices[index] = draft.Builder.Vertex((index + first).ToString(CultureInfo.InvariantCulture));
        }

        return vertices;
    }

    /// <summary>The vertex of each row of a table or array that has no ids.</summary>
    /// <param name="file">The file, for messages.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="first">The first row's id when there is no graph to go by.</param>
    public int[] ByPosition(string file, int rows, int first = 0)
    {
        if (Order is not null)
        {
            return Order.Length == rows ? Order
                : throw new InputException($"{file} has {rows:N0} rows without ids, but the graph has {Order.Length:N0} vertices.");
        }

        long lowest = long.MaxValue, highest = -1;
        foreach (string id in draft.Builder.Ids.Names.Take(InGraph))
        {
            long number = int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int parsed) && (id.Length == 1 || id[0] != '0')
                ? parsed
                : long.MaxValue;
            (lowest, highest) = (Math.Min(lowest, number), Math.Max(highest, number));
        }

        first = lowest == 0 ? 0 : highest == rows ? 1 : highest == rows - 1 ? 0 : first;
        if (highest >= (long)rows + first)
        {
            throw new InputException(
                $"{file} has {rows:N0} rows without ids, but the graph's ids ({Phrase.Some(draft.Builder.Ids.Names)}) are not all numbers of those rows; add a column of ids.");
        }

        Action<string> tell = InGraph > 0 && lowest > 0 && highest < rows - 1 ? draft.Warn : draft.Note;
        tell($"{file} has no ids, so its rows are taken as the vertices {first}, {first + 1} and so on.");
        return Number(rows, first);
    }
}
