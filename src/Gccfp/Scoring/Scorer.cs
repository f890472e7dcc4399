using Gccfp.Scoring;

namespace Gccfp;

/// <summary>Scores a clustering, ours or another tool's, against true groups or against the graph.</summary>
public static class Scorer
{
    /// <summary>Scores any clustering against true groups. Either may be partial or overlapping.</summary>
    /// <param name="found">The clusters.</param>
    /// <param name="truth">The true groups.</param>
    /// <returns>The scores, and counts of what was left out.</returns>
    public static TruthScores AgainstTruth(Grouping found, Grouping truth)
    {
        ArgumentNullException.ThrowIfNull(found);
        return Compare(found.Cover, found.VertexNames, truth);
    }

    /// <summary>Scores each vertex's own cluster against true groups.</summary>
    /// <param name="found">The clusters.</param>
    /// <param name="truth">The true groups.</param>
    /// <returns>The scores, and counts of what was left out.</returns>
    public static TruthScores AgainstTruth(Assignment found, Grouping truth)
    {
        ArgumentNullException.ThrowIfNull(found);
        return AgainstTruth(found.Vertices, found.Labels, truth);
    }

    /// <summary>Scores a list of labels, such as one run's, against true groups.</summary>
    /// <param name="vertices">Distinct vertex ids.</param>
    /// <param name="labels">The cluster of each of them; a negative number is none.</param>
    /// <param name="truth">The true groups.</param>
    /// <returns>The scores, and counts of what was left out.</returns>
    public static TruthScores AgainstTruth(IReadOnlyList<string> vertices, IReadOnlyList<int> labels, Grouping truth)
    {
        ArgumentNullException.ThrowIfNull(vertices);
        return Compare(CoverOf(labels, vertices.Count), vertices, truth);
    }

    /// <summary>Scores the overlapping clustering, <see cref="Assignment.Memberships"/>, against true groups.</summary>
    /// <param name="found">The clusters.</param>
    /// <param name="truth">The true groups.</param>
    /// <returns>The scores, and counts of what was left out.</returns>
    public static TruthScores MembershipsAgainstTruth(Assignment found, Grouping truth)
    {
        ArgumentNullException.ThrowIfNull(found);
        return Compare(Cover.FromPairs(found.Vertices.Count, found.K, found.Memberships.Select(part => (part.Vertex, part.Cluster))), found.Vertices, truth);
    }

    /// <summary>Measures how far two runs agree, whatever numbers they gave their clusters.</summary>
    /// <param name="first">The cluster of each vertex in one run; a negative number is none.</param>
    /// <param name="second">The same for another run.</param>
    /// <returns>The adjusted Rand index: 1 for the same clusters, about 0 for unrelated ones.</returns>
    public static double Agreement(IReadOnlyList<int> first, IReadOnlyList<int> second)
    {
        ArgumentNullException.ThrowIfNull(first);
        return new PartitionScores(new Contingency(CoverOf(first, first.Count), CoverOf(second, first.Count))).Ari();
    }

    /// <summary>Scores any clustering against a graph. On a shared graph, every process must call this.</summary>
    /// <param name="found">The clusters.</param>
    /// <param name="graph">The graph.</param>
    /// <returns>The scores, and counts of what was left out.</returns>
    public static GraphScores OnGraph(Grouping found, AttributedGraph graph)
    {
        ArgumentNullException.ThrowIfNull(found);
        ArgumentNullException.ThrowIfNull(graph);
        GraphScores scores = OnGraph(found.Over(graph.Vertices), graph);
        return scores with { NotInGraph = found.VertexNames.Count - scores.Scored };
    }

    /// <summary>Scores each vertex's own cluster against the graph that was fitted. On a shared graph, every process must call this.</summary>
    /// <param name="found">The clusters.</param>
    /// <returns>The scores.</returns>
    public static GraphScores OnGraph(Clustering found)
    {
        ArgumentNullException.ThrowIfNull(found);
        return OnGraph(Cover.FromLabels(found.LabelArray, found.K), found.Graph);
    }

    private static GraphScores OnGraph(Cover clusters, AttributedGraph graph)
    {
        var cuts = ClusterCuts.Measure(graph, clusters);
        int scored = clusters.CountFilled();
        bool overlapping = clusters.ColumnSizes().Sum() > scored;
        return new GraphScores
        {
            Modularity = overlapping ? null : cuts.Modularity(),
            Conductance = cuts.MeanConductance(),
            FeatureVarianceExplained = overlapping ? null : FeatureVariance.Explained(graph, clusters),
            Scored = scored,
            WithoutCluster = graph.VertexCount - scored,
        };
    }

    private static TruthScores Compare(Cover found, IReadOnlyList<string> vertices, Grouping truth)
    {
        ArgumentNullException.ThrowIfNull(truth);
        var table = new Contingency(found, truth.Over(vertices));
        PartitionScores? hard = table.Vertices == 0 || table.RowsOverlap ? null : new PartitionScores(table);
        return new TruthScores
        {
            Nmi = hard?.Nmi(),
            Ami = hard?.Ami(),
            Ari = hard?.Ari(),
            Accuracy = hard?.Accuracy(),
            OverlappingNmi = table.Vertices == 0 ? null : CoverScores.OverlappingNmi(table),
            F1 = table.Vertices == 0 ? null : CoverScores.BestMatchF1(table),
            Scored = table.Vertices,
            WithoutLabel = found.CountFilled() - table.Vertices,
            WithoutCluster = truth.VertexNames.Count - table.Vertices,
        };
    }

    private static Cover CoverOf(IReadOnlyList<int> labels, int vertices)
    {
        ArgumentNullException.ThrowIfNull(labels);
        if (labels.Count != vertices)
        {
            throw new ArgumentException($"There are {labels.Count} labels for {vertices} vertices.", nameof(labels));
        }

        // Renumbering keeps the tables small whatever numbers the clusters have.
        Dictionary<int, int> numbers = [];
        List<(int, int)> pairs = new(vertices);
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            if (labels[vertex] is >= 0 and int label)
            {
                pairs.Add((vertex, numbers.TryGetValue(label, out int number) ? number : numbers[label] = numbers.Count));
            }
        }

        return Cover.FromPairs(vertices, numbers.Count, pairs);
    }
}
