using System.Text;
using System.Text.Json;
using Gccfp.Algebra;

namespace Gccfp.IO.Reports;

/// <summary>
/// The vertices that a page holds, in the order by which all its data refers to them: the sample, then the others whose
/// ids fit, then those that are only dots at their own positions. Every process makes the same.
/// </summary>
internal sealed class VertexDirectory
{
    private const int ListBytes = 6_000_000;
    private const int BytesBesideText = 14;
    private const int MostDots = 1_000_000;

    private readonly Clustering clustering;
    private readonly VertexSample sample;
    private readonly int[] positions;

    public VertexDirectory(Clustering clustering, VertexSample sample, VertexReasons reasons, bool placed, double detail)
    {
        (this.clustering, this.sample) = (clustering, sample);
        AttributedGraph graph = clustering.Graph;
        IEnumerable<int> all = Enumerable.Range(0, graph.VertexCount);
        List<int> held = [];
        positions = new int[graph.VertexCount];
        Array.Fill(positions, -1);
        void Hold(IEnumerable<int> vertices)
        {
            foreach (int vertex in vertices.Where(vertex => positions[vertex] < 0))
            {
                positions[vertex] = held.Count;
                held.Add(vertex);
            }
        }

        Hold(sample.Vertices);
        Hold(all.Sum(vertex => BytesToList(graph, vertex)) <= ListBytes * detail ? all : reasons.NamedNeighbors.Select(edge => edge.Target));
        Listed = held.Count;
        if (placed)
        {
            Hold(all.Where(vertex => new RowRandom(seed: 0, purpose: -3, vertex).NextDouble() * graph.VertexCount < MostDots * detail));
        }

        Vertices = [.. held];
        Mapped = placed ? held.Count : sample.Vertices.Length;
    }

    public int[] Vertices { get; }

    /// <summary>How many of the first vertices have their ids in the page.</summary>
    public int Listed { get; }

    /// <summary>How many of the first vertices a map can show.</summary>
    public int Mapped { get; }

    /// <summary>-1 for a vertex that the page lacks.</summary>
    public int PositionOf(int vertex) => positions[vertex];

    public void Write(Utf8JsonWriter json)
    {
        AttributedGraph graph = clustering.Graph;
        int[] listed = Vertices[..Listed];
        json.WriteStartObject("directory");
        json.List("ids", listed, vertex => json.Text(graph.Ids[vertex]));
        json.List("names", graph.DisplayNames is null ? [] : listed, vertex => json.Text(NameBesideId(graph, vertex)));
        json.Packed("degrees", Array.ConvertAll(listed, vertex => sample.Degrees[vertex]));
        json.Packed("clusters", Array.ConvertAll(Vertices, vertex => clustering.LabelArray[vertex]));
        json.Packed("strengths", Array.ConvertAll(Vertices, vertex => (int)Math.Round(100 * clustering.Strengths[vertex])));
        json.WriteEndObject();
    }

    private static string NameBesideId(AttributedGraph graph, int vertex) =>
        graph.DisplayNames?[vertex] is { } name && name != graph.Ids[vertex] ? name : "";

    private static long BytesToList(AttributedGraph graph, int vertex) =>
        graph.Ids.Utf8(vertex).Length + Encoding.UTF8.GetByteCount(NameBesideId(graph, vertex)) + BytesBesideText;
}
