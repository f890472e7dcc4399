using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp;

/// <summary>An undirected graph whose vertices carry features. It never changes; make one with <see cref="GraphBuilder"/>.</summary>
public sealed class AttributedGraph
{
    internal AttributedGraph(NameTable ids, SparseMatrix adjacency, SparseMatrix features, IReadOnlyList<(string Name, NameTable Features)> views)
    {
        Ids = ids;
        Adjacency = adjacency;
        Features = features;
        EdgeCount = (long)Group.Sum(adjacency.EntryCount) / 2;
        ViewOfColumn = [.. views.SelectMany((view, index) => Enumerable.Repeat(index, view.Features.Count))];

        double[] entries = new double[views.Count];
        for (int row = 0; row < features.Rows; row++)
        {
            foreach (int column in features.ColumnsOf(row))
            {
                entries[ViewOfColumn[column]]++;
            }
        }

        Group.Sum(entries);
        var laidOut = new FeatureView[views.Count];
        for (int index = 0; index < laidOut.Length; index++)
        {
            laidOut[index] = new FeatureView(views[index].Name, views[index].Features, index == 0 ? 0 : laidOut[index - 1].EndColumn, (long)entries[index]);
        }

        Views = laidOut.AsReadOnly();
    }

    /// <summary>The vertex ids, sorted by code point. Every per-vertex list in a result has this order.</summary>
    public IReadOnlyList<string> Vertices => Ids;

    /// <summary>What to call each vertex in <see cref="Vertices"/>: its display name, or else its id. Null when no vertex has one.</summary>
    public IReadOnlyList<string>? DisplayNames { get; internal init; }

    /// <summary>The number of undirected edges.</summary>
    public long EdgeCount { get; }

    /// <summary>Whether any edge has a weight other than 1.</summary>
    public bool IsWeighted => Adjacency.Values is not null;

    /// <summary>The feature views, sorted by name.</summary>
    public IReadOnlyList<FeatureView> Views { get; }

    internal NameTable Ids { get; }

    internal int VertexCount => Ids.Count;

    /// <summary>Y: this process's vertices by all vertices, symmetric, without a diagonal.</summary>
    internal SparseMatrix Adjacency { get; }

    /// <summary>Fᵀ: this process's vertices by the features of all views, stacked. Every value is positive.</summary>
    internal SparseMatrix Features { get; }

    internal int[] ViewOfColumn { get; }

    internal RowSpace Space => Adjacency.Space;

    internal ProcessGroup Group => Space.Group;

    /// <summary>Finds a vertex by its id.</summary>
    /// <param name="id">The id.</param>
    /// <returns>Its position in <see cref="Vertices"/>, or -1.</returns>
    public int IndexOf(string id) => Ids.IndexOf(id);

    internal string DisplayName(int vertex) => DisplayNames?[vertex] ?? Ids[vertex];

    internal string FeatureName(int column)
    {
        FeatureView view = Views[ViewOfColumn[column]];
        return view.Names[column - view.FirstColumn];
    }
}
