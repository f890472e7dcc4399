using System.Text.Json;
using Gccfp.Scoring;

namespace Gccfp.IO.Reports;

/// <summary>The part of the report's data that describes each cluster.</summary>
internal static class ClusterSection
{
    private const int MostFeatures = 60;
    private const int FeaturesInAll = 100_000;
    private const int MostLabels = 3;

    public static void Write(Utf8JsonWriter json, Clustering clustering, VertexSample sample, VertexDirectory directory, Comparisons comparisons, double detail)
    {
        var summaries = new SummaryWriter(clustering.Graph, (int)Math.Min(MostFeatures, FeaturesInAll * detail / clustering.K));
        json.Objects("clusters", clustering.Clusters, cluster =>
        {
            summaries.Write(json, cluster);
            json.Number("stability", comparisons.Stability?[cluster.Cluster]);
            json.Number("strength", MeanStrength(clustering, sample.Members, cluster.Cluster));
            json.List("core", sample.Core[cluster.Cluster], vertex => json.Number(directory.PositionOf(vertex)));
            json.List("boundary", sample.Boundary[cluster.Cluster], vertex => json.Number(directory.PositionOf(vertex)));
            json.Objects("labels", comparisons.LabelsIn(cluster.Cluster).Take(MostLabels), cell =>
            {
                json.Text("name", comparisons.LabelNames[cell.Column]);
                json.Number("count", cell.Count);
            });
            json.Number("labelled", comparisons.LabelsIn(cluster.Cluster).Sum(cell => (long)cell.Count));
        });
    }

    private static double MeanStrength(Clustering clustering, Cover members, int cluster)
    {
        double total = 0;
        foreach (int vertex in members[cluster])
        {
            total += clustering.Strengths[vertex];
        }

        return Math.Round(total / members[cluster].Length, 4);
    }
}
