using Gccfp.Algebra;

namespace Gccfp.Assigning;

/// <summary>Which of a graph's vertices and features a model knows, and under what numbers. Unknown ones have negative numbers.</summary>
internal sealed class ModelMatch
{
    public ModelMatch(ClusterModel model, AttributedGraph graph)
    {
        (Model, Graph) = (model, graph);
        FittedRowOf = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => model.Ids.IndexOf(graph.Ids.Utf8(vertex)))];
        NewVertices = [.. Enumerable.Range(0, graph.VertexCount).Where(vertex => FittedRowOf[vertex] < 0)];
        NewRowOf = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => Array.BinarySearch(NewVertices, vertex))];
        FeatureRowOf = [.. graph.Views.SelectMany(view => RowsOf(view, MatchingView(view)))];
    }

    public ClusterModel Model { get; }

    public AttributedGraph Graph { get; }

    public int[] FittedRowOf { get; }

    public int[] NewVertices { get; }

    /// <summary>Each vertex's position in <see cref="NewVertices"/>.</summary>
    public int[] NewRowOf { get; }

    public int[] FeatureRowOf { get; }

    public ReadOnlySpan<float> MembershipsOf(int vertex, DenseMatrix newMemberships) =>
        FittedRowOf[vertex] >= 0 ? Model.Factors.V.Row(FittedRowOf[vertex]) : newMemberships.Row(NewRowOf[vertex]);

    public int CountUnseenFeatures() => NewVertices.SelectMany(vertex => Graph.Features.ColumnsOf(vertex).ToArray()).Where(column => FeatureRowOf[column] < 0).Distinct().Count();

    /// <summary>Views match by name; an only view matches an only view, whatever its file was called.</summary>
    private int MatchingView(FeatureView view) => Graph.Views.Count == 1 && Model.Views.Count == 1 ? 0 : Model.Views.Select(known => known.Name).ToList().IndexOf(view.Name);

    private IEnumerable<int> RowsOf(FeatureView view, int modelView)
    {
        int first = Model.Views.Take(modelView).Sum(known => known.Features.Count);
        return Enumerable.Range(0, view.Names.Count).Select(feature => modelView >= 0 && Model.Views[modelView].Features.IndexOf(view.Names.Utf8(feature)) is >= 0 and int row ? first + row : -1);
    }
}
