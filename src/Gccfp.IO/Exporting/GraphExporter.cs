using Gccfp.IO.Exporting;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>The formats of <see cref="GraphExporter"/>. Their names are also their extensions.</summary>
public enum ExportFormat
{
    /// <summary>The graph, for Cytoscape, Gephi, igraph and networkx.</summary>
    GraphML,

    /// <summary>The graph as GEXF 1.2, with a colour for each cluster, for Gephi.</summary>
    Gexf,

    /// <summary>The vertex table as comma-separated UTF-8.</summary>
    Csv,

    /// <summary>The vertex table as an Excel workbook.</summary>
    Xlsx,

    /// <summary>The vertex table as Parquet.</summary>
    Parquet,
}

/// <summary>Settings of <see cref="GraphExporter"/>.</summary>
public sealed record ExportOptions
{
    /// <summary>The format; null to go by the file's extension.</summary>
    public ExportFormat? Format { get; init; }

    /// <summary>A name for each cluster, by number; empty to write no names.</summary>
    public IReadOnlyList<string> ClusterNames { get; init; } = [];

    /// <summary>Levels to write as further columns, headed <c>k4</c> and so on: for each, the cluster of every vertex of the clusters.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Levels { get; init; } = [];

    /// <summary>Whether CSV keeps text exactly. Otherwise text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public bool ExactText { get; init; }
}

/// <summary>Writes a graph or its vertex table with the clusters, for another tool.</summary>
public static class GraphExporter
{
    /// <summary>The format that a file's extension stands for.</summary>
    /// <param name="path">The file.</param>
    /// <returns>The format, or null if there is none.</returns>
    public static ExportFormat? FormatOf(string path) =>
        Enum.GetValues<ExportFormat>().Cast<ExportFormat?>()
            .FirstOrDefault(format => Path.GetExtension(path).Equals($".{format}", StringComparison.OrdinalIgnoreCase));

    /// <summary>Writes a graph that was read from files, with the input's own vertex columns beside the clusters.</summary>
    /// <param name="input">The graph as read. Its files are read once more, and never replaced.</param>
    /// <param name="clusters">The clusters of some or all of its vertices.</param>
    /// <param name="path">The file to write, which appears whole or not at all.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>Warnings about what had to be changed or left out, and about vertices without a cluster.</returns>
    /// <exception cref="InputException">The clusters are of another graph, or the file is part of the input.</exception>
    public static IReadOnlyList<string> Write(GraphInput input, Assignment clusters, string path, ExportOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(clusters);
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new ExportOptions();
        ExportFormat format = options.Format ?? FormatOf(path)
            ?? throw new ArgumentException($"The name '{path}' does not end in .graphml, .gexf, .csv, .xlsx or .parquet.", nameof(path));
        GraphWriter.RequireWhole(input.Graph);
        if (clusters is StoredAssignment stored && stored.RulesVersion != input.RulesVersion && input.Origin is var (origin, reading))
        {
            input = GraphReader.Read(origin, reading with { RulesVersion = stored.RulesVersion }, cancellation);
        }

        input.RefuseToReplace(path);
        var table = new ExportTable(input, clusters, options, cancellation);
        WriteAtomically(path, output =>
        {
            Action<Stream, ExportTable> write = format switch
            {
                ExportFormat.GraphML => (stream, rows) => GraphXmlWriter.WriteGraphML(stream, rows, new ExportGraph(input, rows)),
                ExportFormat.Gexf => (stream, rows) => GraphXmlWriter.WriteGexf(stream, rows, new ExportGraph(input, rows)),
                ExportFormat.Csv => (stream, rows) => CsvWriter.Write(stream, rows, options.ExactText),
                ExportFormat.Xlsx => WorkbookWriter.Write,
                _ => ParquetTableWriter.Write,
            };
            write(output, table);
            cancellation.ThrowIfCancellationRequested();
        });
        return [.. table.Warnings];
    }

    /// <summary>Writes a graph that was built in memory.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="clusters">The clusters of some or all of its vertices.</param>
    /// <param name="path">The file to write, which appears whole or not at all.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>Warnings about text that had to be changed, and about vertices without a cluster.</returns>
    /// <exception cref="InputException">The clusters are of another graph.</exception>
    public static IReadOnlyList<string> WriteGraph(AttributedGraph graph, Assignment clusters, string path, ExportOptions? options = null,
        CancellationToken cancellation = default) =>
        Write(new GraphInput(graph ?? throw new ArgumentNullException(nameof(graph))), clusters, path, options, cancellation);

    private static void WriteAtomically(string path, Action<Stream> write)
    {
        string target = FileSystem.RealPath(path);
        if (Directory.Exists(target) || target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new InputException($"{path} is a folder or a device, and the export is a file; choose another name.");
        }

        Staging.RemoveAbandoned(target);
        using var staging = new Staging(target);
        string staged = Path.Combine(staging.Content, "export");
        using (var file = new FileStream(staged, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
        {
            write(file);
            file.Flush(flushToDisk: true);
        }

        if (File.Exists(target))
        {
            FileSystem.CopyPermissions(target, staged);
        }

        File.Move(staged, target, overwrite: true);
    }
}
