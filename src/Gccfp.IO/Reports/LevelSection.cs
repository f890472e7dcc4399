using System.Text.Json;

namespace Gccfp.IO.Reports;

/// <summary>
/// The part of the report's data that holds the nested levels: each cluster's parent, the clusters of all but the result, and
/// the finest level's labels, from which the others follow.
/// </summary>
internal static class LevelSection
{
    private const int MostFeatures = 20;
    private const int FeaturesInAll = 30_000;

    public static void Write(Utf8JsonWriter json, Clustering clustering, VertexDirectory directory, double detail)
    {
        IReadOnlyList<ClusterLevel> levels = clustering.Levels;
        ClusterLevel? result = levels.FirstOrDefault(level => level.LabelArray.AsSpan().SequenceEqual(clustering.LabelArray));
        if (levels.Count < 2 || result is null)
        {
            json.WriteStartArray("levels");
            json.WriteEndArray();
            return;
        }

        var summaries = new SummaryWriter(clustering.Graph, (int)Math.Min(MostFeatures, FeaturesInAll * detail / levels.Sum(level => level.K)));
        json.Objects("levels", Enumerable.Range(0, levels.Count), depth =>
        {
            ClusterLevel level = levels[depth];
            json.WriteBoolean("isResult", level == result);
            json.List("parents", depth == 0 ? [] : Parents(level, levels[depth - 1]), json.WriteNumberValue);
            json.Objects("clusters", level == result ? [] : level.Clusters, cluster => summaries.Write(json, cluster));
        });
        if (levels[^1] != result)
        {
            json.Packed("finestLabels", Array.ConvertAll(directory.Vertices, vertex => levels[^1].LabelArray[vertex]));
        }
    }

    private static int[] Parents(ClusterLevel level, ClusterLevel coarser)
    {
        int[] parents = new int[level.K];
        for (int vertex = 0; vertex < level.LabelArray.Length; vertex++)
        {
            parents[level.LabelArray[vertex]] = coarser.LabelArray[vertex];
        }

        return parents;
    }
}
