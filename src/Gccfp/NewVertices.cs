namespace Gccfp;

/// <summary>Vertices that a model had not seen, placed in its clusters.</summary>
public sealed class NewVertices : Assignment
{
    internal NewVertices(int k, IReadOnlyList<string> vertices, int[] labels, float[] strengths, Membership[] memberships)
        : base(k, vertices, labels, strengths, memberships)
    {
    }

    /// <summary>How many distinct features of these vertices the model does not know. They were ignored.</summary>
    public int UnseenFeatures { get; internal init; }

    /// <summary>How many of these vertices had no usable feature or neighbour. They are in cluster 0, with strength 1/K.</summary>
    public int Unplaced { get; internal init; }
}
