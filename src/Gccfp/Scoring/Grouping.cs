using System.Runtime.InteropServices;
using Gccfp.Scoring;

namespace Gccfp;

/// <summary>Vertices in named groups: true labels, or any tool's clusters. A vertex may be in none, one or several.</summary>
public sealed class Grouping
{
    private readonly Dictionary<string, int> vertexNumbers = new(StringComparer.Ordinal);

    /// <summary>Collects memberships; a repeated pair counts once.</summary>
    /// <param name="memberships">The (vertex, group) pairs.</param>
    public Grouping(IEnumerable<(string Vertex, string Group)> memberships)
    {
        ArgumentNullException.ThrowIfNull(memberships);
        Dictionary<string, int> groupNumbers = new(StringComparer.Ordinal);
        List<string> vertices = [], groups = [];
        List<(string, string)> named = [];
        List<(int, int)> numbered = [];

        // Most vertices have one group, so only further ones need a set to catch repeats.
        List<int> firstGroups = [];
        HashSet<(int, int)> further = [];
        foreach ((string vertexName, string groupName) in memberships)
        {
            int vertex = Intern(vertexName, vertexNumbers, vertices), group = Intern(groupName, groupNumbers, groups);
            if (vertex == firstGroups.Count)
            {
                firstGroups.Add(group);
            }
            else if (group == firstGroups[vertex] || !further.Add((vertex, group)))
            {
                continue;
            }

            named.Add((vertices[vertex], groups[group]));
            numbered.Add((vertex, group));
        }

        Memberships = named.AsReadOnly();
        (VertexNames, GroupNames) = (vertices, groups);
        Cover = Cover.FromPairs(vertices.Count, groups.Count, numbered);
    }

    /// <summary>The distinct (vertex, group) pairs.</summary>
    public IReadOnlyList<(string Vertex, string Group)> Memberships { get; }

    /// <summary>The vertices in order of first mention, which numbers the rows of <see cref="Cover"/>.</summary>
    internal IReadOnlyList<string> VertexNames { get; }

    internal IReadOnlyList<string> GroupNames { get; }

    internal Cover Cover { get; }

    /// <summary>The groups of the given distinct vertices, in their order. A vertex that is not here has none.</summary>
    internal Cover Over(IReadOnlyList<string> vertices)
    {
        List<(int, int)> pairs = new(Memberships.Count);
        for (int vertex = 0; vertex < vertices.Count; vertex++)
        {
            foreach (int group in vertexNumbers.TryGetValue(vertices[vertex], out int number) ? Cover[number] : [])
            {
                pairs.Add((vertex, group));
            }
        }

        return Cover.FromPairs(vertices.Count, GroupNames.Count, pairs);
    }

    private static int Intern(string name, Dictionary<string, int> numbers, List<string> names)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, name, out bool known);
        if (!known)
        {
            number = names.Count;
            names.Add(name);
        }

        return number;
    }
}
