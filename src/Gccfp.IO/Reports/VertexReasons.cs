using Gccfp.Algebra;
using Gccfp.Explaining;

namespace Gccfp.IO.Reports;

/// <summary>A feature of a vertex that is commoner in its cluster than outside, with the number of vertices that have it.</summary>
internal readonly record struct FeatureReason(int Vertex, int Column, int Inside, int Outside);

/// <summary>The number of a vertex's neighbours that are in one cluster.</summary>
internal readonly record struct NeighborCount(int Vertex, int Cluster, int Count);

internal readonly record struct Edge(int Source, int Target);

/// <summary>What the graph says about the sampled vertices. Counts are over the whole graph, but only a few a vertex are kept.</summary>
internal sealed class VertexReasons
{
    private const int MostFeatures = 6;
    private const int MostClusters = 5;
    private const int MostNamed = 8;
    private const int MostEdges = 40_000;

    public required FeatureReason[] Features { get; init; }

    public required NeighborCount[] NeighborCounts { get; init; }

    /// <summary>From each vertex to a few neighbours, those in its own cluster first.</summary>
    public required Edge[] NamedNeighbors { get; init; }

    /// <summary>The edges to draw: about <see cref="MostEdges"/> and one for each vertex at most, and none when the vertices are a sample.</summary>
    public required Edge[] Edges { get; init; }

    /// <summary>Collective.</summary>
    public static VertexReasons Gather(Clustering clustering, VertexSample sample, CancellationToken cancellation)
    {
        AttributedGraph graph = clustering.Graph;
        List<NeighborCount> counts = [];
        List<Edge> named = [], edges = [];
        int[] tally = new int[clustering.K];
        foreach (int vertex in sample.Vertices.Where(graph.Space.Owns))
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> neighbors = graph.Adjacency.ColumnsOf(vertex - graph.Space.First);
            CountNeighbors(clustering.LabelArray, vertex, neighbors, tally, counts);
            NameNeighbors(clustering, vertex, neighbors, named);
            var random = new RowRandom(seed: 0, purpose: -2, vertex);

            // Each vertex keeps one edge for sure, or the layout would scatter those that chance had cut adrift.
            int sure = neighbors.IsEmpty ? -1 : neighbors[random.Next(neighbors.Length)];
            foreach (int neighbor in sample.IsWhole ? neighbors : [])
            {
                if (neighbor == sure || (neighbor > vertex && random.NextDouble() * graph.EdgeCount < MostEdges))
                {
                    edges.Add(new Edge(Math.Min(vertex, neighbor), Math.Max(vertex, neighbor)));
                }
            }
        }

        return new VertexReasons
        {
            Features = graph.Group.Concatenate(TellingFeatures(graph, sample, cancellation)),
            NeighborCounts = graph.Group.Concatenate([.. counts]),
            NamedNeighbors = graph.Group.Concatenate([.. named]),
            Edges = [.. graph.Group.Concatenate([.. edges]).Distinct()],
        };
    }

    private static void CountNeighbors(int[] labels, int vertex, ReadOnlySpan<int> neighbors, int[] tally, List<NeighborCount> counts)
    {
        foreach (int neighbor in neighbors)
        {
            tally[labels[neighbor]]++;
        }

        // The vertex's own cluster is always listed, however few neighbours are in it.
        counts.Add(new NeighborCount(vertex, labels[vertex], tally[labels[vertex]]));
        tally[labels[vertex]] = 0;
        var leaders = new Leaders(MostClusters - 1);
        foreach (int neighbor in neighbors)
        {
            ref int count = ref tally[labels[neighbor]];
            leaders.Offer(labels[neighbor], count);
            count = -Math.Abs(count);
        }

        foreach (int cluster in leaders.Items)
        {
            counts.Add(new NeighborCount(vertex, cluster, -tally[cluster]));
        }

        foreach (int neighbor in neighbors)
        {
            tally[labels[neighbor]] = 0;
        }
    }

    private static void NameNeighbors(Clustering clustering, int vertex, ReadOnlySpan<int> neighbors, List<Edge> named)
    {
        var leaders = new Leaders(MostNamed);
        foreach (int neighbor in neighbors)
        {
            leaders.Offer(neighbor, (clustering.LabelArray[neighbor] == clustering.LabelArray[vertex] ? 3 : 1) + clustering.Strengths[neighbor]);
        }

        foreach (int neighbor in leaders.Items)
        {
            named.Add(new Edge(vertex, neighbor));
        }
    }

    private static FeatureReason[] TellingFeatures(AttributedGraph graph, VertexSample sample, CancellationToken cancellation)
    {
        double[] everywhere = new double[graph.Features.ColumnCount], inside = new double[everywhere.Length];
        CountHolders(graph, [.. Enumerable.Range(graph.Space.First, graph.Space.Count)], everywhere);
        List<FeatureReason> reasons = [];
        for (int cluster = 0; cluster < sample.Members.Rows; cluster++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> members = sample.Members[cluster];
            CountHolders(graph, members, inside);
            foreach (int vertex in members)
            {
                if (!sample.Contains[vertex] || !graph.Space.Owns(vertex))
                {
                    continue;
                }

                var leaders = new Leaders(MostFeatures);
                foreach (int column in graph.Features.ColumnsOf(vertex - graph.Space.First))
                {
                    // A feature that no other member has did not bring the vertex here.
                    double outside = (everywhere[column] - inside[column]) / (graph.VertexCount - members.Length);
                    leaders.Offer(column, inside[column] < Math.Min(2, members.Length) ? 0 : FeatureContrast.Weight(inside[column] / members.Length, outside));
                }

                foreach (int column in leaders.Items)
                {
                    reasons.Add(new FeatureReason(vertex, column, (int)inside[column], (int)(everywhere[column] - inside[column])));
                }
            }
        }

        return [.. reasons];
    }

    /// <summary>Collective: how many of the vertices have each feature.</summary>
    private static void CountHolders(AttributedGraph graph, ReadOnlySpan<int> vertices, double[] holders)
    {
        Array.Clear(holders);
        foreach (int vertex in vertices)
        {
            foreach (int column in graph.Space.Owns(vertex) ? graph.Features.ColumnsOf(vertex - graph.Space.First) : [])
            {
                holders[column]++;
            }
        }

        graph.Group.Sum(holders);
    }
}
