using System.Text.Json;

namespace Gccfp.IO.Reports;

/// <summary>The part of the report's data that explains the sampled vertices, which open the directory.</summary>
internal static class VertexSection
{
    private const int MostMemberships = 6;

    public static void Write(Utf8JsonWriter json, Clustering clustering, VertexSample sample, VertexReasons reasons, VertexDirectory directory)
    {
        AttributedGraph graph = clustering.Graph;
        int[] columns = [.. reasons.Features.Select(reason => reason.Column).Distinct().Order()];
        json.List("featureNames", columns, column => json.Text(graph.FeatureName(column)));
        json.List("featureViews", columns, column => json.WriteNumberValue(graph.ViewOfColumn[column]));
        json.List("edges", reasons.Edges, edge => json.Row(directory.PositionOf(edge.Source), directory.PositionOf(edge.Target)));

        ILookup<int, Membership> memberships = clustering.Memberships.Where(part => sample.Contains[part.Vertex]).ToLookup(part => part.Vertex);
        ILookup<int, FeatureReason> features = reasons.Features.ToLookup(reason => reason.Vertex);
        ILookup<int, NeighborCount> counts = reasons.NeighborCounts.ToLookup(count => count.Vertex);
        ILookup<int, Edge> named = reasons.NamedNeighbors.ToLookup(edge => edge.Source);
        json.Objects("sample", sample.Vertices, vertex =>
        {
            json.List("parts", memberships[vertex].Take(MostMemberships), part => json.Row(part.Cluster, Math.Round(part.Weight, 3)));
            json.List("features", features[vertex], reason => json.Row(Array.BinarySearch(columns, reason.Column), reason.Inside, reason.Outside));
            json.List("counts", counts[vertex], count => json.Row(count.Cluster, count.Count));
            json.List("named", named[vertex], edge => json.WriteNumberValue(directory.PositionOf(edge.Target)));
        });
    }
}
