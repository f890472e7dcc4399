using Gccfp.Graphs;
using Gccfp.IO.Exporting;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Results;

/// <summary>The four tables of a result folder, both ways.</summary>
internal static class ResultTables
{
    private const string Clusters = "clusters.tsv", Memberships = "memberships.tsv", Descriptions = "descriptions.tsv", Summary = "summary.tsv";

    private static readonly string[] ClustersHeader = ["vertex", "cluster", "strength"];
    private static readonly string[] MembershipsHeader = ["vertex", "cluster", "weight"];
    private static readonly string[] DescriptionsHeader = ["cluster", "rank", "view", "feature", "weight", "share_inside", "share_outside"];
    private static readonly string[] SummaryHeader = ["cluster", "name", "size", "conductance"];

    /// <summary>If the graph has display names, they are the last column of clusters.tsv.</summary>
    public static void WriteAssignment(string folder, Assignment assignment, AttributedGraph? graph, CancellationToken cancellation)
    {
        IReadOnlyList<string>? names = graph?.DisplayNames;
        string NameOf(string id) => graph!.IndexOf(id) is >= 0 and int vertex ? names![vertex] : id;
        TsvWriter Id(TsvWriter table, int vertex) => assignment.Vertices is NameTable ids ? table.Text(ids.Utf8(vertex)) : table.Text(assignment.Vertices[vertex]);

        TsvWriter.Write(Path.Combine(folder, Clusters), names is null ? ClustersHeader : [.. ClustersHeader, "name"], table =>
        {
            for (int vertex = 0; vertex < assignment.Vertices.Count; vertex++)
            {
                Id(table, vertex).Integer(assignment.Labels[vertex]).Number(assignment.Strengths[vertex]);
                if (names is not null)
                {
                    table.Text(NameOf(assignment.Vertices[vertex]));
                }

                table.EndRow();
            }
        }, cancellation);
        TsvWriter.Write(Path.Combine(folder, Memberships), MembershipsHeader, table =>
        {
            foreach ((int vertex, int cluster, float weight) in assignment.Memberships)
            {
                Id(table, vertex).Integer(cluster).Number(weight).EndRow();
            }
        }, cancellation);
    }

    public static void WriteClusters(string folder, IReadOnlyList<ClusterSummary> clusters, CancellationToken cancellation)
    {
        TsvWriter.Write(Path.Combine(folder, Descriptions), DescriptionsHeader, table =>
        {
            foreach (ClusterSummary cluster in clusters)
            {
                foreach ((int index, DistinctiveFeature feature) in cluster.Features.Index())
                {
                    table.Integer(cluster.Cluster).Integer(index + 1).Text(feature.View).Text(feature.Feature)
                        .Number(feature.Weight).Number(feature.ShareInside).Number(feature.ShareOutside).EndRow();
                }
            }
        }, cancellation);
        TsvWriter.Write(Path.Combine(folder, Summary), SummaryHeader, table =>
        {
            foreach (ClusterSummary cluster in clusters)
            {
                table.Integer(cluster.Cluster).Text(cluster.Name).Integer(cluster.Size).Number(cluster.Conductance).EndRow();
            }
        }, cancellation);
    }

    public static Assignment ReadAssignment(string folder, int k, int vertexCount, int rulesVersion, CancellationToken cancellation)
    {
        var ids = new NameTable();
        (List<int> labels, List<float> strengths, List<Membership> memberships) = ([], [], []);
        using (var table = new TsvReader(Path.Combine(folder, Clusters), ClustersHeader, cancellation))
        {
            while (table.Next())
            {
                if (ids.Count > 0 && table.Utf8(0).SequenceCompareTo(ids.Utf8(ids.Count - 1)) <= 0)
                {
                    throw table.Damaged("the vertices are out of order");
                }

                ids.Add(table.Utf8(0));
                labels.Add(table.Cluster(1, k));
                strengths.Add(table.Share(2));
            }

            if (ids.Count != vertexCount)
            {
                throw table.Damaged($"there are {ids.Count} vertices where {Manifest.FileName} says {vertexCount}");
            }
        }

        using (var table = new TsvReader(Path.Combine(folder, Memberships), MembershipsHeader, cancellation))
        {
            int vertex = -1;
            while (table.Next())
            {
                // Every vertex has a membership, so a row is about the last row's vertex or the next one.
                if ((vertex < 0 || !table.Utf8(0).SequenceEqual(ids.Utf8(vertex))) && (++vertex == ids.Count || !table.Utf8(0).SequenceEqual(ids.Utf8(vertex))))
                {
                    throw table.Damaged($"the vertices differ from those in {Clusters}");
                }

                memberships.Add(new Membership(vertex, table.Cluster(1, k), table.Share(2)));
            }

            if (vertex != ids.Count - 1)
            {
                throw table.Damaged("vertices are missing");
            }
        }

        return new StoredAssignment(k, ids, [.. labels], [.. strengths], [.. memberships], rulesVersion);
    }

    public static string[] ReadNames(string folder, int k, CancellationToken cancellation)
    {
        var names = new List<string>();
        using var table = new TsvReader(Path.Combine(folder, Summary), SummaryHeader, cancellation);
        while (table.Next())
        {
            names.Add(table.Cluster(0, k) == names.Count ? table.Text(1) : throw table.Damaged("the clusters are out of order"));
        }

        return names.Count == k ? [.. names] : throw table.Damaged("clusters are missing");
    }
}
