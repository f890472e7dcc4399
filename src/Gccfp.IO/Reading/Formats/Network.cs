using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>The content of a graph tool's file: vertices with named attributes, and edges, in any order.</summary>
internal sealed class Network(Source source)
{
    private readonly NameIndex ids = new();
    private readonly List<List<(int Column, string Value)>?> attributes = [];
    private readonly List<bool> declared = [];
    private readonly Dictionary<string, int> columnOf = [];
    private readonly List<string> columns = [];
    private readonly List<string?> defaults = [];

    public List<(int Source, int Target, double? Weight, long Line)> Edges { get; } = [];

    public int Count => ids.Count;

    public IReadOnlyList<string> Ids => ids.Names;

    public IReadOnlyList<string> Columns => columns;

    /// <summary>The attribute that names vertices better than the file's numbers do, if all of its values differ.</summary>
    public string? NameColumn { get; set; }

    /// <summary>The attribute that the format defines as captions, which may repeat.</summary>
    public string? CaptionColumn { get; set; }

    /// <summary>The attributes that the file declares as text.</summary>
    public HashSet<string> Texts { get; } = [];

    /// <summary>Whether Cytoscape wrote the file. Its ids are numbers of one session, and its users know a vertex by its name.</summary>
    public bool IsCytoscapes => columnOf.ContainsKey("SUID") || columnOf.ContainsKey("shared name") || columnOf.ContainsKey("shared_name");

    /// <summary>The attribute that the format defines as labels.</summary>
    public string? LabelColumn { get; set; }

    public IEnumerable<string> Undeclared => Enumerable.Range(0, Count).Where(vertex => !declared[vertex]).Select(vertex => Ids[vertex]);

    /// <summary>The vertex with this id. An edge may mention one before, or without, its declaration.</summary>
    public int Vertex(string? id, long line, bool declare = false)
    {
        int vertex = string.IsNullOrEmpty(id) ? throw Phrase.At(source.Path, line, declare ? "a vertex has no id" : "an edge lacks one of its ends")
            : ids.Intern(System.Text.Encoding.UTF8.GetBytes(id));
        if (vertex == declared.Count)
        {
            declared.Add(false);
            attributes.Add(null);
        }

        declared[vertex] |= declare;
        return vertex;
    }

    public int Column(string name, string? fallback = null)
    {
        if (!columnOf.TryGetValue(name, out int column))
        {
            column = columnOf[name] = columns.Count < Limits.Columns
                ? columns.Count
                : throw new InputException($"{source.Path} has more than the limit of {Limits.Columns:N0} attributes.");
            columns.Add(name);
            defaults.Add(null);
        }

        defaults[column] = fallback?.Trim() ?? defaults[column];
        return column;
    }

    /// <summary>Of several values, the last stands.</summary>
    public void Set(int vertex, string column, string value) => (attributes[vertex] ??= []).Add((Column(column), value.Trim()));

    /// <summary>A row for each vertex: the given id, then its attributes.</summary>
    public IEnumerable<string?[]> Rows(IReadOnlyList<string> names)
    {
        Limits.CheckValues(source.Path, source.Length, (double)Count * (columns.Count + (defaults.Sum(value => (long)(value?.Length ?? 0)) / 8)));
        for (int vertex = 0; vertex < Count; vertex++)
        {
            string?[] row = [names[vertex], .. defaults];
            attributes[vertex]?.ForEach(attribute => row[attribute.Column + 1] = attribute.Value);
            yield return row;
        }
    }
}
