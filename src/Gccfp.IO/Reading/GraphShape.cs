namespace Gccfp.IO;

/// <summary>How a graph hangs together.</summary>
/// <param name="Components">The number of connected components, isolated vertices included.</param>
/// <param name="LargestComponent">The number of vertices in the largest.</param>
/// <param name="IsolatedVertices">The number of vertices without an edge.</param>
/// <param name="FeaturelessVertices">The number of vertices without a feature.</param>
public sealed record GraphShape(int Components, int LargestComponent, int IsolatedVertices, int FeaturelessVertices)
{
    /// <summary>Measures a graph. If it is shared, every process must call this.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The measures.</returns>
    public static GraphShape Of(AttributedGraph graph, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        int[] parents = [.. Enumerable.Range(0, graph.VertexCount)];
        int featureless = 0;
        for (int row = 0; row < graph.Space.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            featureless += graph.Features.LengthOf(row) == 0 ? 1 : 0;
            foreach (int neighbor in graph.Adjacency.ColumnsOf(row))
            {
                Join(parents, graph.Space.First + row, neighbor);
            }
        }

        // Each process knows the components of its own edges, and learns the others' in turn.
        for (int root = 0; graph.Group.Size > 1 && root < graph.Group.Size; root++)
        {
            foreach ((int vertex, int parent) in graph.Group.BroadcastArray([.. parents], root).Index())
            {
                Join(parents, vertex, parent);
            }
        }

        int[] sizes = new int[parents.Length];
        for (int vertex = 0; vertex < parents.Length; vertex++)
        {
            sizes[Root(parents, vertex)]++;
        }

        return new GraphShape(sizes.Count(size => size > 0), sizes.DefaultIfEmpty().Max(), sizes.Count(size => size == 1), (int)graph.Group.Sum(featureless));
    }

    private static void Join(int[] parents, int one, int other)
    {
        (one, other) = (Root(parents, one), Root(parents, other));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }

    private static int Root(int[] parents, int vertex)
    {
        while (parents[vertex] != vertex)
        {
            vertex = parents[vertex] = parents[parents[vertex]];
        }

        return vertex;
    }
}
