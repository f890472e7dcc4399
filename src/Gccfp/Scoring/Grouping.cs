using System.Collections;
using System.Text;
using Gccfp.Graphs;
using Gccfp.Scoring;

namespace Gccfp;

/// <summary>Vertices in named groups: true labels, or any tool's clusters. A vertex may be in none, one or several.</summary>
public sealed class Grouping
{
    // Millions of ids stay packed: as strings they would weigh as much as the graph.
    private readonly NameIndex vertices = new();

    /// <summary>Collects memberships; a repeated pair counts once.</summary>
    /// <param name="memberships">The (vertex, group) pairs.</param>
    public Grouping(IEnumerable<(string Vertex, string Group)> memberships)
    {
        ArgumentNullException.ThrowIfNull(memberships);
        var groups = new NameIndex();
        List<(int, int)> numbered = [];

        // Most vertices have one group, so only further ones need a set to catch repeats.
        List<int> firstGroups = [];
        HashSet<(int, int)> further = [];
        foreach ((string vertexName, string groupName) in memberships)
        {
            int vertex = vertices.Intern(Encoding.UTF8.GetBytes(vertexName)), group = groups.Intern(Encoding.UTF8.GetBytes(groupName));
            if (vertex == firstGroups.Count)
            {
                firstGroups.Add(group);
            }
            else if (group == firstGroups[vertex] || !further.Add((vertex, group)))
            {
                continue;
            }

            numbered.Add((vertex, group));
        }

        (VertexNames, GroupNames) = (vertices.Names, [.. groups.Names]);
        Memberships = new NamedPairs(numbered, VertexNames, GroupNames);
        Cover = Cover.FromPairs(vertices.Count, groups.Count, numbered);
    }

    /// <summary>The distinct (vertex, group) pairs.</summary>
    public IReadOnlyList<(string Vertex, string Group)> Memberships { get; }

    /// <summary>The vertices in order of first mention, which numbers the rows of <see cref="Cover"/>.</summary>
    internal IReadOnlyList<string> VertexNames { get; }

    internal IReadOnlyList<string> GroupNames { get; }

    internal Cover Cover { get; }

    /// <summary>The groups of the given distinct vertices, in their order. A vertex that is not here has none.</summary>
    internal Cover Over(IReadOnlyList<string> ids)
    {
        List<(int, int)> pairs = new(Memberships.Count);
        for (int vertex = 0; vertex < ids.Count; vertex++)
        {
            int number = vertices.Find(ids is NameTable packed ? packed.Utf8(vertex) : Encoding.UTF8.GetBytes(ids[vertex]));
            foreach (int group in number >= 0 ? Cover[number] : [])
            {
                pairs.Add((vertex, group));
            }
        }

        return Cover.FromPairs(ids.Count, GroupNames.Count, pairs);
    }

    private sealed class NamedPairs(List<(int Vertex, int Group)> pairs, IReadOnlyList<string> vertices, IReadOnlyList<string> groups) : IReadOnlyList<(string Vertex, string Group)>
    {
        public int Count => pairs.Count;

        public (string Vertex, string Group) this[int index] => (vertices[pairs[index].Vertex], groups[pairs[index].Group]);

        public IEnumerator<(string Vertex, string Group)> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
