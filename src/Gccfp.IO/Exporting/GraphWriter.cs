using System.Globalization;
using System.Text;
using Gccfp.Algebra;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>Writes graphs in the folder layout, which <see cref="GraphReader"/> reads back as the same graph.</summary>
public static class GraphWriter
{
    /// <summary>Writes edges.tsv, a features table for each view, and labels.tsv. The folder appears whole or not at all.</summary>
    /// <param name="graph">The graph, which must not be shared between processes.</param>
    /// <param name="truth">The true groups, if there are any.</param>
    /// <param name="folder">A new or empty folder, or one that this method wrote earlier.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The folder holds other files, or a name is empty.</exception>
    public static void WriteFolder(AttributedGraph graph, Grouping? truth, string folder, CancellationToken cancellation = default) =>
        Write(graph, truth, writePositions: null, folder, cancellation);

    /// <summary>Writes what was read, with its truth and positions, and never over the files that it was read from.</summary>
    /// <param name="input">The graph as read.</param>
    /// <param name="folder">A new or empty folder, or one that this class wrote earlier.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The folder holds the input or other files.</exception>
    public static void Convert(GraphInput input, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        input.RefuseToReplace(folder);
        Write(input.Graph, input.Truth, input.Positions is { } places ? places.Write : null, folder, cancellation);
    }

    internal static void RequireWhole(AttributedGraph graph)
    {
        if (graph.Group.Size > 1)
        {
            throw new InputException("A graph that is shared between processes cannot be written out; run this in one process, without mpirun.");
        }
    }

    private static void Write(AttributedGraph graph, Grouping? truth, Action<Stream>? writePositions, string folder, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        RequireWhole(graph);
        if (graph.IndexOf("") >= 0 || graph.Views.Any(view => view.Names.IndexOf("") >= 0))
        {
            throw new InputException("A vertex or a feature has an empty name, which a table cannot hold.");
        }

        AtomicFolder.Write(folder, "graph", [], staged =>
        {
            CreateFile(Path.Combine(staged, "edges.tsv"), output => WriteEdges(output, graph, cancellation));
            foreach (FeatureView view in graph.Views)
            {
                CreateFile(Path.Combine(staged, FileName(view.Name)), output => WriteView(output, graph, view, cancellation));
            }

            if (truth is not null)
            {
                CreateFile(Path.Combine(staged, "labels.tsv"), output => WriteLabels(output, truth));
            }

            if (writePositions is not null)
            {
                CreateFile(Path.Combine(staged, "coordinates.tsv"), writePositions);
            }
        }, cancellation);
    }

    private static void CreateFile(string path, Action<Stream> write)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        write(file);
    }

    private static string FileName(string view) => view == "features" ? "features.tsv"
        : $"features.{string.Concat(view.Select(letter => char.IsControl(letter) || "%/\\:*?\"<>|".Contains(letter) ? Uri.EscapeDataString(letter.ToString()) : letter.ToString()))}.tsv";

    private static void WriteEdges(Stream output, AttributedGraph graph, CancellationToken cancellation)
    {
        SparseMatrix edges = graph.Adjacency;
        HashSet<int> looped = Looped(graph);
        output.Write(graph.IsWeighted ? "source\ttarget\tweight\n"u8 : "source\ttarget\n"u8);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> neighbors = edges.ColumnsOf(vertex);
            for (int i = 0; i < neighbors.Length; i++)
            {
                if (neighbors[i] > vertex)
                {
                    WriteRow(output, graph.Ids.Utf8(vertex), graph.Ids.Utf8(neighbors[i]), graph.IsWeighted ? edges.ValuesOf(vertex)[i] : null);
                }
            }

            if (looped.Contains(vertex))
            {
                WriteRow(output, graph.Ids.Utf8(vertex), graph.Ids.Utf8(vertex), graph.IsWeighted ? 1 : null);
            }
        }
    }

    /// <summary>
    /// The vertices that edges.tsv must name by a self-loop: those that have nothing else, and one with features if none of
    /// those has an edge, because tables that share no id are refused as a mistake.
    /// </summary>
    private static HashSet<int> Looped(AttributedGraph graph)
    {
        ILookup<bool, int> byFeatures = Enumerable.Range(0, graph.VertexCount).ToLookup(vertex => graph.Features.LengthOf(vertex) > 0);
        HashSet<int> looped = [.. byFeatures[false].Where(vertex => graph.Adjacency.LengthOf(vertex) == 0)];
        looped.UnionWith(byFeatures[false].Any() && byFeatures[true].All(vertex => graph.Adjacency.LengthOf(vertex) == 0) ? byFeatures[true].Take(1) : []);
        return looped;
    }

    private static void WriteView(Stream output, AttributedGraph graph, FeatureView view, CancellationToken cancellation)
    {
        SparseMatrix features = graph.Features;
        bool valued = features.Values is not null
            && Enumerable.Range(0, graph.VertexCount).Any(vertex => features.ValuesOf(vertex)[Within(view, features.ColumnsOf(vertex))].ContainsAnyExcept(1));
        output.Write(valued ? "vertex\tfeature\tvalue\n"u8 : "vertex\tfeature\n"u8);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> columns = features.ColumnsOf(vertex);
            Range own = Within(view, columns);
            for (int i = own.Start.Value; i < own.End.Value; i++)
            {
                WriteRow(output, graph.Ids.Utf8(vertex), view.Names.Utf8(columns[i] - view.FirstColumn), valued ? features.ValuesOf(vertex)[i] : null);
            }
        }
    }

    private static Range Within(FeatureView view, ReadOnlySpan<int> columns)
    {
        int first = columns.BinarySearch(view.FirstColumn), end = columns.BinarySearch(view.EndColumn);
        return (first < 0 ? ~first : first)..(end < 0 ? ~end : end);
    }

    private static void WriteLabels(Stream output, Grouping truth)
    {
        output.Write("vertex\tlabel\n"u8);
        foreach ((string vertex, string group) in truth.Memberships)
        {
            WriteRow(output, Encoding.UTF8.GetBytes(vertex), Encoding.UTF8.GetBytes(group), null);
        }
    }

    private static void WriteRow(Stream output, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, float? value)
    {
        TsvCell.Write(output, first);
        output.WriteByte((byte)'\t');
        TsvCell.Write(output, second);
        Span<byte> digits = stackalloc byte[24];
        if (value is { } number && number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture))
        {
            output.WriteByte((byte)'\t');
            output.Write(digits[..length]);
        }

        output.WriteByte((byte)'\n');
    }
}
