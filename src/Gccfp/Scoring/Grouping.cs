namespace Gccfp;

/// <summary>Vertices in named groups: true labels, or any tool's clusters. A vertex may be in none, one or several.</summary>
public sealed class Grouping
{
    /// <summary>Collects memberships; a repeated pair counts once.</summary>
    /// <param name="memberships">The (vertex, group) pairs.</param>
    public Grouping(IEnumerable<(string Vertex, string Group)> memberships)
    {
        ArgumentNullException.ThrowIfNull(memberships);
        Memberships = [.. memberships.Distinct()];
    }

    /// <summary>The distinct (vertex, group) pairs.</summary>
    public IReadOnlyList<(string Vertex, string Group)> Memberships { get; }
}
