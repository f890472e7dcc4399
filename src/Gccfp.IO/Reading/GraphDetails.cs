namespace Gccfp.IO.Reading;

/// <summary>What a graph's file holds beside the graph and its vertex attributes. A fit has no use for it, but an export gives it back.</summary>
internal sealed class GraphDetails
{
    /// <summary>The id of each vertex, by the number that it has here.</summary>
    public IReadOnlyList<string> Vertices { get; set; } = [];

    /// <summary>The edges as listed, with repeats and self-loops.</summary>
    public IEnumerable<(int Source, int Target)> Edges { get; set; } = [];

    /// <summary>Whether the edges are a table's rows, which may be events or both directions of a tie, rather than a drawn graph's.</summary>
    public bool AreRows { get; set; }

    public bool IsDirected { get; set; }

    /// <summary>Whether an edge is directed, for those that say so themselves.</summary>
    public Dictionary<int, bool> Directions { get; } = [];

    public SparseColumns EdgeColumns { get; } = new();

    /// <summary>The edges' column that the fit took as its weights, unchanged; null if there is none.</summary>
    public string? WeightColumn { get; set; }

    /// <summary>The vertices' x, y, z and size, where the format keeps them apart from the attributes.</summary>
    public SparseColumns Drawing { get; } = new();

    /// <summary>The parts of the file that are not here, in words.</summary>
    public SortedSet<string> Lost { get; } = new(StringComparer.Ordinal);
}
