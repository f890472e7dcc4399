using System.IO.Compression;
using System.Text;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

/// <summary>A scratch folder, and graphs as short text that is easy to compare.</summary>
public abstract class ReadingTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) => Path.Combine(Locations.Repository, "tests", "Gccfp.IO.Tests", "Reading", "Fixtures", name);

    /// <summary>One of the synthetic files that rebuild what other tools write.</summary>
    protected static string Case(string name) => Fixture(Path.Combine("cases", name));

    /// <summary>Reads a case, with its file of features if it has one.</summary>
    protected static GraphInput ReadCase(string name, string features = null, ReadOptions options = null) => GraphReader.Read(
        Case(name), (options ?? new()) with { Features = features is null ? [] : [new(Path.Combine(Path.GetDirectoryName(Case(name)), features))] });

    protected static (int Vertices, long Edges) Size(GraphInput input) => (input.Graph.VertexCount, input.Graph.EdgeCount);

    /// <summary>Such as "a-b a-c:2.5".</summary>
    protected static string Edges(AttributedGraph graph) => string.Join(' ',
        from vertex in Enumerable.Range(0, graph.VertexCount)
        from entry in Entries(graph.Adjacency, vertex)
        where entry.Column > vertex
        select $"{graph.Vertices[vertex]}-{graph.Vertices[entry.Column]}{entry.Value}");

    /// <summary>Such as "age 20..29|colour=red|tea:2".</summary>
    protected static string Features(AttributedGraph graph, string id) =>
        string.Join('|', Entries(graph.Features, graph.IndexOf(id)).Select(entry => graph.FeatureName(entry.Column) + entry.Value));

    protected static string[] Everything(AttributedGraph graph) => [Edges(graph), Views(graph), .. graph.Vertices.Select(id => $"{id}: {Features(graph, id)}")];

    protected static string Views(AttributedGraph graph) => string.Join('|', graph.Views.Select(view => view.Name));

    protected static string Groups(Grouping truth) => string.Join(' ', truth.Memberships.Select(pair => $"{pair.Vertex}:{pair.Group}").Order(StringComparer.Ordinal));

    protected static void Refused(string cause, Func<object> read) => Assert.Contains(cause, Assert.Throws<InputException>(read).Message);

    protected static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    protected string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(Folder.Write(name, ""), bytes);
        return Folder[name];
    }

    protected GraphInput Read(string name, string text, ReadOptions options = null) => GraphReader.Read(Folder.Write(name, text), options);

    /// <summary>Reads a table of features beside a path through the given ids.</summary>
    protected GraphInput ReadTable(IEnumerable<string> ids, string table, ReadOptions options = null) => Read(
        "path.csv", "source,target\n" + string.Concat(ids.Zip(ids.Skip(1), (one, other) => $"{one},{other}\n")), (options ?? new()) with { Features = [new(Folder.Write("shops.csv", table))] });

    private static IEnumerable<(int Column, string Value)> Entries(Algebra.SparseMatrix matrix, int row) =>
        matrix.ColumnsOf(row).ToArray().Select((column, at) => (column, matrix.ValueAt(matrix.Offsets[row] + at) is not 1 and float value ? $":{value}" : ""));
}
