using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>A graph read from files, with an account of how it was read.</summary>
public sealed class GraphInput
{
    private IReadOnlyList<string> warnings = [];

    internal GraphInput(AttributedGraph graph) => Graph = graph;

    /// <summary>The graph.</summary>
    public AttributedGraph Graph { get; }

    /// <summary>The true groups, if the input or the options give any.</summary>
    public Grouping? Truth { get; internal init; }

    /// <summary>The name of the main file's format.</summary>
    public string Format { get; internal init; } = "";

    /// <summary>The files that were read.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];

    /// <summary>Doubts that the user should check, each with the option that settles it.</summary>
    public IReadOnlyList<string> Warnings { get => warnings; internal init => warnings = value; }

    /// <summary>What was merged, left out or assumed.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>What was made of each column of the vertex tables.</summary>
    public IReadOnlyList<InputColumn> Columns { get; internal init; } = [];

    /// <summary>How many records were merged or dropped.</summary>
    public InputCounts Counts { get; internal init; } = new(0, 0, 0, 0, 0);

    /// <summary>The column types, bins and views that reading chose, as versioned JSON for <see cref="ReadOptions.Preparation"/>.</summary>
    public string Preparation { get; internal init; } = "";

    internal IReadOnlyList<Reading.VertexColumns> VertexTables { get; init; } = [];

    /// <summary>Null if the input has none. They are among <see cref="VertexTables"/> too.</summary>
    internal Reading.Places? Positions { get; init; }

    /// <inheritdoc cref="Reading.Draft.Details"/>
    internal Func<Reading.GraphDetails>? Details { get; init; }

    internal int RulesVersion { get; init; } = Reading.RulesVersions.Current;

    /// <summary>What it takes to read the input again; null for a graph built in memory.</summary>
    internal (string Path, ReadOptions Options)? Origin { get; init; }

    /// <summary>The same input with one more warning.</summary>
    internal GraphInput Warning(string message)
    {
        var copy = (GraphInput)MemberwiseClone();
        copy.warnings = [.. warnings, message];
        return copy;
    }

    /// <summary>Refuses an output that is, or holds, one of the files that were read.</summary>
    internal void RefuseToReplace(string output)
    {
        string target = FileSystem.RealPath(output);
        bool IsTarget(string? path) => path is not null && SamePlace.Holds(path, target);
        if (Files.FirstOrDefault(file => FileSystem.RealPath(file) is var real && (IsTarget(real) || IsTarget(Path.GetDirectoryName(real)))) is { } lost)
        {
            throw new InputException($"Writing {output} would replace the input {lost}; choose another name.");
        }
    }
}

/// <summary>How many of the input's records were merged or dropped.</summary>
/// <param name="EdgeRecords">The edges as listed, before any of the following.</param>
/// <param name="MergedEdges">Repeats and reverse directions of another record.</param>
/// <param name="SelfLoops">Edges from a vertex to itself.</param>
/// <param name="ZeroWeightEdges">Edges of weight 0.</param>
/// <param name="VerticesLeftOut">Ids of feature tables that were left out for not being in the graph.</param>
public sealed record InputCounts(long EdgeRecords, long MergedEdges, long SelfLoops, long ZeroWeightEdges, int VerticesLeftOut);
