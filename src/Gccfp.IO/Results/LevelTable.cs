using System.Text.Json.Nodes;
using Gccfp.Graphs;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Results;

/// <summary>levels.tsv, both ways: a vertex in each row, and its cluster at each level.</summary>
internal static class LevelTable
{
    private const string FileName = "levels.tsv";

    public static void Write(string folder, Clustering clustering, CancellationToken cancellation)
    {
        if (clustering.Levels.Count == 0)
        {
            return;
        }

        NameTable ids = clustering.Graph.Ids;
        TsvWriter.Write(Path.Combine(folder, FileName), Header(clustering.Levels.Select(level => level.K)), table =>
        {
            for (int vertex = 0; vertex < ids.Count; vertex++)
            {
                table.Text(ids.Utf8(vertex));
                foreach (ClusterLevel level in clustering.Levels)
                {
                    table.Integer(level.LabelArray[vertex]);
                }

                table.EndRow();
            }
        }, cancellation);
    }

    /// <summary>The levels that the manifest lists; none for a result without them.</summary>
    public static IReadOnlyList<int>[] Read(string folder, JsonObject manifest, IReadOnlyList<string> vertices, CancellationToken cancellation)
    {
        int[] counts = [.. (manifest["levels"] as JsonArray ?? []).Select(level => (int)(Manifest.NumberOf((level as JsonObject)?["k"]) ?? 0))];
        if (counts.Length == 0)
        {
            return [];
        }

        int[][] levels = [.. counts.Select(_ => new int[vertices.Count])];
        using var table = new TsvReader(Path.Combine(folder, FileName), Header(counts), cancellation);
        for (int vertex = 0; vertex < vertices.Count; vertex++)
        {
            if (!table.Next() || table.Text(0) != vertices[vertex])
            {
                throw table.Damaged("the vertices differ from those in clusters.tsv");
            }

            for (int level = 0; level < levels.Length; level++)
            {
                levels[level][vertex] = table.Cluster(level + 1, counts[level]);
            }
        }

        return levels.Zip(counts).All(level => level.First.Distinct().Count() == level.Second)
            ? Array.ConvertAll(levels, IReadOnlyList<int> (labels) => labels.AsReadOnly())
            : throw table.Damaged("a cluster has no vertices");
    }

    private static string[] Header(IEnumerable<int> counts) => ["vertex", .. counts.Select(k => $"k{k}")];
}
