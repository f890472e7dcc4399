namespace Gccfp;

/// <summary>Vertices placed in clusters: each in one cluster, and in any others that it also belongs to.</summary>
public class Assignment
{
    internal Assignment(int k, IReadOnlyList<string> vertices, int[] labels, float[] strengths, Membership[] memberships)
    {
        K = k;
        Vertices = vertices;
        LabelArray = labels;
        Labels = labels.AsReadOnly();
        Strengths = strengths.AsReadOnly();
        Memberships = memberships.AsReadOnly();
    }

    private protected Assignment(Assignment other) =>
        (K, Vertices, LabelArray, Labels, Strengths, Memberships) = (other.K, other.Vertices, other.LabelArray, other.Labels, other.Strengths, other.Memberships);

    /// <summary>The number of clusters. Some may be empty.</summary>
    public int K { get; }

    /// <summary>The vertex ids, sorted by code point.</summary>
    public IReadOnlyList<string> Vertices { get; }

    /// <summary>The cluster of each vertex, from 0.</summary>
    public IReadOnlyList<int> Labels { get; }

    /// <summary>How clearly each vertex belongs to its cluster, from 0 to 1.</summary>
    public IReadOnlyList<float> Strengths { get; }

    /// <summary>The overlapping clustering, by vertex: its own cluster first, then any others, strongest first.</summary>
    public IReadOnlyList<Membership> Memberships { get; }

    internal int[] LabelArray { get; }
}

/// <summary>A vertex's part in one cluster.</summary>
/// <param name="Vertex">The vertex's position in the list of vertices.</param>
/// <param name="Cluster">The cluster, from 0.</param>
/// <param name="Weight">How strongly it belongs, from 0 to 1; no more than for its own cluster.</param>
public readonly record struct Membership(int Vertex, int Cluster, float Weight);
