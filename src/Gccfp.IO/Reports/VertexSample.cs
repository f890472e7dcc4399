using Gccfp.Algebra;
using Gccfp.Explaining;
using Gccfp.Scoring;

namespace Gccfp.IO.Reports;

/// <summary>
/// The vertices that the page draws and explains: all of a small graph; of a large one, each cluster's hubs, core and boundary
/// members and a random share of the rest. Making it is collective, and every process gets the same.
/// </summary>
internal sealed class VertexSample
{
    private const int MostVertices = 10_000;
    private const int SampledVertices = 6_000;
    private const int MostExamples = 8;

    public VertexSample(Clustering clustering, double detail)
    {
        AttributedGraph graph = clustering.Graph;
        Degrees = graph.Group.Concatenate([.. Enumerable.Range(0, graph.Space.Count).Select(graph.Adjacency.LengthOf)]);
        Members = Cover.FromLabels(clustering.LabelArray, clustering.K).Transpose();
        bool whole = graph.VertexCount <= MostVertices * detail;
        double share = whole ? 1 : SampledVertices * detail / graph.VertexCount;
        int examples = whole ? MostExamples : (int)Math.Clamp(SampledVertices * detail / clustering.K / 4, 1, MostExamples);

        Contains = new bool[graph.VertexCount];
        Core = new int[clustering.K][];
        Boundary = new int[clustering.K][];
        for (int cluster = 0; cluster < clustering.K; cluster++)
        {
            ChooseExamples(cluster, examples, clustering.Strengths);
            Fill(cluster, (int)Math.Round(share * Members[cluster].Length));
        }

        Vertices = [.. Enumerable.Range(0, graph.VertexCount).Where(vertex => Contains[vertex])];
    }

    /// <summary>In ascending order.</summary>
    public int[] Vertices { get; }

    public bool[] Contains { get; }

    public bool IsWhole => Vertices.Length == Contains.Length;

    /// <summary>Of every vertex, sampled or not.</summary>
    public int[] Degrees { get; }

    /// <summary>All members of each cluster.</summary>
    public Cover Members { get; }

    /// <summary>For each cluster, members that belong clearly and are well connected.</summary>
    public int[][] Core { get; }

    /// <summary>For each cluster, the members that belong least clearly.</summary>
    public int[][] Boundary { get; }

    private void ChooseExamples(int cluster, int examples, IReadOnlyList<float> strengths)
    {
        ReadOnlySpan<int> members = Members[cluster];
        Leaders core = new(Math.Clamp((members.Length + 1) / 2, 1, examples)), boundary = new(examples), hubs = new((examples + 1) / 2);
        foreach (int vertex in members)
        {
            // Degree only breaks near ties, or a doubtful hub would pass for core.
            core.Offer(vertex, 1 + strengths[vertex] + (0.02 * Math.Log(1 + Degrees[vertex])));
            hubs.Offer(vertex, Degrees[vertex]);
        }

        Core[cluster] = [.. core.Items];
        foreach (int vertex in members)
        {
            boundary.Offer(vertex, core.Items.Contains(vertex) ? 0 : 2 - strengths[vertex]);
        }

        Boundary[cluster] = [.. boundary.Items];
        Array.ForEach([.. Core[cluster], .. Boundary[cluster], .. hubs.Items], vertex => Contains[vertex] = true);
    }

    /// <summary>Adds members at random, in one pass, until the cluster has its quota.</summary>
    private void Fill(int cluster, int quota)
    {
        var random = new RowRandom(seed: 0, purpose: -1, cluster);
        int chosen = 0;
        foreach (int vertex in Members[cluster])
        {
            chosen += Contains[vertex] ? 1 : 0;
        }

        int wanted = quota - chosen, left = Members[cluster].Length - chosen;
        foreach (int vertex in Members[cluster])
        {
            if (!Contains[vertex] && random.Next(left--) < wanted)
            {
                Contains[vertex] = true;
                wanted--;
            }
        }
    }
}
