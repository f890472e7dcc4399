using System.Text.Json;

namespace Gccfp.IO.Reports;

/// <summary>Writes what the page knows of a cluster at any level: its name, size, features and neighbours.</summary>
internal sealed class SummaryWriter(AttributedGraph graph, int mostFeatures)
{
    private readonly Dictionary<string, int> viewNumbers = graph.Views.Index().ToDictionary(view => view.Item.Name, view => view.Index);

    public void Write(Utf8JsonWriter json, ClusterSummary cluster)
    {
        json.Text("name", cluster.Name);
        json.Number("size", cluster.Size);
        json.Number("conductance", cluster.Conductance);
        json.List("features", cluster.Features.Take(mostFeatures), feature =>
        {
            json.WriteStartArray();
            json.Number(viewNumbers[feature.View]);
            json.Text(feature.Feature);
            json.Share(feature.ShareInside);
            json.Share(feature.ShareOutside);
            json.WriteEndArray();
        });
        json.List("links", cluster.Neighbors, link => json.Row(link.Cluster, link.Edges));
    }
}
