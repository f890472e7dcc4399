using System.Text.Json;

namespace Gccfp.IO.Reports;

/// <summary>
/// The part of the report's data that is about vertices. A directory gives the id and cluster of every vertex, or, if
/// that would not fit, of those that the page mentions; everything else refers to vertices by their position in it.
/// </summary>
internal sealed class VertexSection
{
    private const int DirectoryBytes = 6_000_000;
    private const int BytesBesideId = 14;
    private const int MostMemberships = 6;

    private readonly Clustering clustering;
    private readonly VertexSample sample;
    private readonly VertexReasons reasons;
    private readonly int[] directory;

    public VertexSection(Clustering clustering, VertexSample sample, VertexReasons reasons, double detail)
    {
        (this.clustering, this.sample, this.reasons) = (clustering, sample, reasons);
        IEnumerable<int> all = Enumerable.Range(0, clustering.Graph.VertexCount);
        bool fits = all.Sum(vertex => (long)clustering.Graph.Ids.Utf8(vertex).Length + BytesBesideId) <= DirectoryBytes * detail;
        directory = fits ? [.. all] : [.. sample.Vertices.Union(reasons.NamedNeighbors.Select(edge => edge.Target)).Order()];
    }

    public int PositionOf(int vertex) => directory.Length == clustering.Graph.VertexCount ? vertex : Array.BinarySearch(directory, vertex);

    public void Write(Utf8JsonWriter json)
    {
        AttributedGraph graph = clustering.Graph;
        json.WriteStartObject("directory");
        json.List("ids", directory, vertex => json.Text(graph.Ids[vertex]));
        json.List("clusters", directory, vertex => json.WriteNumberValue(clustering.LabelArray[vertex]));
        json.List("strengths", directory, vertex => json.Number(Math.Round(clustering.Strengths[vertex], 2)));
        json.WriteEndObject();

        int[] columns = [.. reasons.Features.Select(reason => reason.Column).Distinct().Order()];
        json.List("featureNames", columns, column => json.Text(graph.FeatureName(column)));
        json.List("featureViews", columns, column => json.WriteNumberValue(graph.ViewOfColumn[column]));
        json.List("edges", reasons.Edges, edge => json.Row(edge.Source, edge.Target));

        ILookup<int, Membership> memberships = clustering.Memberships.Where(part => sample.Contains[part.Vertex]).ToLookup(part => part.Vertex);
        ILookup<int, FeatureReason> features = reasons.Features.ToLookup(reason => reason.Vertex);
        ILookup<int, NeighborCount> counts = reasons.NeighborCounts.ToLookup(count => count.Vertex);
        ILookup<int, Edge> named = reasons.NamedNeighbors.ToLookup(edge => edge.Source);
        json.Objects("sample", sample.Vertices, vertex =>
        {
            json.Number("at", PositionOf(vertex));
            json.Number("degree", sample.Degrees[vertex]);
            json.List("parts", memberships[vertex].Take(MostMemberships), part => json.Row(part.Cluster, Math.Round(part.Weight, 3)));
            json.List("features", features[vertex], reason => json.Row(Array.BinarySearch(columns, reason.Column), reason.Inside, reason.Outside));
            json.List("counts", counts[vertex], count => json.Row(count.Cluster, count.Count));
            json.List("named", named[vertex], edge => json.WriteNumberValue(PositionOf(edge.Target)));
        });
    }
}
