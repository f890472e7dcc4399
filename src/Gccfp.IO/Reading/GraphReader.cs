using System.Text.Json;
using System.Xml;
using Gccfp.IO.Reading;

namespace Gccfp.IO;

/// <summary>Reads graphs, features and groupings from the files of other tools, recognised by content and by name.</summary>
public static class GraphReader
{
    /// <summary>Reads a data folder, a graph file with its companions, an edge list, or a table of features alone.</summary>
    /// <param name="path">The folder or file.</param>
    /// <param name="options">Further files, and answers to what the files leave open.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The graph, and an account of how it was read.</returns>
    /// <exception cref="InputException">A file is missing, damaged, ambiguous or past a limit.</exception>
    public static GraphInput Read(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        var draft = new Draft(options ?? new ReadOptions(), cancellation);
        DataSet set = Explained(path, () => DataSet.Find(path, draft));
        string format = "";
        if (set.Graph is not null)
        {
            format = ReadFile(set.Graph, draft, (reader, source) => reader.ReadGraph(source, draft));
        }
        else if (set.Coordinates is not null)
        {
            CoordinatesFile.Read(set.Coordinates, listsVertices: true, draft);
        }

        draft.Vertices.CloseGraph();
        foreach (FeatureRequest request in set.Features)
        {
            string name = ReadFile(request.Path, draft, (reader, source) => reader.ReadFeatures(source, request, draft));
            format = format is "" or TextTableFormat.Title ? name : format;
        }

        bool namesArray = draft.Choices.Coordinates.Count == 1 && draft.Positions is not null;
        if (set is { Graph: not null, Coordinates: not null } && !namesArray)
        {
            CoordinatesFile.Read(set.Coordinates, listsVertices: false, draft);
        }

        if (set.Truth is not null && (draft.Options.TruthFile is not null || !draft.Truth.IsFromNamedColumn))
        {
            draft.Truth.Clear();
            ReadFile(set.Truth, draft, (reader, source) => reader.ReadTruth(source, draft));
        }

        return draft.Finish(path, set.IsLayout ? "folder layout" : format);
    }

    /// <summary>Reads true groups, or a clustering by this or another tool.</summary>
    /// <param name="path">The file, or a folder that holds clusters.tsv or labels.tsv.</param>
    /// <param name="options">Answers to what the file leaves open; <see cref="ReadOptions.TruthColumn"/> names the column of groups.</param>
    /// <param name="graph">The graph that the groups are about, which helps to tell the column of ids.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The groups.</returns>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or past a limit.</exception>
    public static Grouping ReadGrouping(string path, ReadOptions? options = null, AttributedGraph? graph = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        var draft = new Draft((options ?? new ReadOptions()) with { Group = ProcessGroup.Alone, Preparation = null }, cancellation);
        for (int vertex = 0; vertex < graph?.VertexCount; vertex++)
        {
            draft.Builder.Vertex(graph.Ids.Utf8(vertex));
        }

        draft.Vertices.CloseGraph();
        string file = Explained(path, () => DataSet.FindGrouping(path, draft));
        ReadFile(file, draft, (reader, source) => reader.ReadTruth(source, draft));
        return draft.Truth.ToGrouping() ?? throw new InputException($"{file} holds no groups; name their column with --truth-column.");
    }

    /// <summary>Turns the failures of streams and parsers into a sentence about the file.</summary>
    internal static T Explained<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or XmlException or JsonException)
        {
            throw new InputException($"{path} is damaged or cut short: {Phrase.Of(error)}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {Phrase.Of(error)}.", error);
        }
    }

    private static string ReadFile(string path, Draft draft, Action<Format, Source> read) => Explained(path, () =>
    {
        string[]? parts = Directory.Exists(path) ? ParquetParts.In(path) : null;
        string? cells = parts is null && Directory.Exists(path) ? CellFolders.MainFile(path) : null;
        Source source = draft.Open(parts?[0] ?? cells ?? path);
        Format format = parts is null ? Format.Of(source) : new ParquetFormat(path, parts);
        read(format, source);
        return format.Name;
    });
}
