using System.Text.Json.Nodes;
using Gccfp.IO.Reading;
using Gccfp.IO.Results;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>A result folder, read back.</summary>
/// <param name="Assignment">Its vertices, with their clusters and memberships.</param>
/// <param name="ClusterNames">The name of each cluster, by number; empty for a folder that <c>assign</c> wrote.</param>
public sealed record SavedResult(Assignment Assignment, IReadOnlyList<string> ClusterNames)
{
    /// <summary>The version of the rules by which its input was read, for <see cref="ReadOptions.RulesVersion"/>.</summary>
    public int RulesVersion { get; init; } = RulesVersions.Current;

    /// <summary>The nested levels, coarse to fine: for each, the cluster of every vertex. Empty for a result without levels.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Levels { get; init; } = [];
}

/// <summary>
/// Writes and reads result folders. A result appears whole or not at all, whenever the process is killed, and replaces
/// nothing but an earlier result of the same kind.
/// </summary>
public static class ResultFolder
{
    private const string ClusteringKind = "clustering", AssignmentKind = "assignment", RulesKey = "rules_version";

    /// <summary>Checks, before a long fit, that <see cref="Write"/> will accept a folder.</summary>
    /// <param name="folder">A new or empty folder, or an earlier result.</param>
    /// <exception cref="InputException">The folder holds other files, or cannot be made.</exception>
    public static void EnsureWritable(string folder) => AtomicFolder.EnsureWritable(folder, ClusteringKind);

    /// <summary>Writes the tables, run.json, the model and the report. On a shared graph, only process 0 calls this.</summary>
    /// <param name="result">The result.</param>
    /// <param name="folder">A new or empty folder, or an earlier result.</param>
    /// <param name="cancellation">Stops the work, and leaves the folder as it was.</param>
    /// <returns>The text of run.json.</returns>
    /// <exception cref="InputException">The folder holds other files.</exception>
    public static string Write(ClusterResult result, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        Clustering clustering = result.Clustering;
        JsonObject facts = RunRecord.Of(result);
        facts[RulesKey] = result.Input?.RulesVersion ?? RulesVersions.Current;
        return AtomicFolder.Write(folder, ClusteringKind, facts, staged =>
        {
            ResultTables.WriteAssignment(staged, clustering, clustering.Graph, cancellation);
            ResultTables.WriteClusters(staged, clustering.Clusters, cancellation);
            LevelTable.Write(staged, clustering, cancellation);
            ModelFile.Write(new SavedModel(clustering.Model, result.Input?.Preparation), Path.Combine(staged, ModelFile.FileName), cancellation);
            result.Report?.Write(Path.Combine(staged, "report.html"));

            // Writing can raise the peak of memory.
            facts["processes"] = result.Usage.Node();
        }, cancellation);
    }

    /// <summary>Writes clusters.tsv, memberships.tsv and run.json for vertices that a model has placed.</summary>
    /// <param name="placed">The new vertices.</param>
    /// <param name="folder">A new or empty folder, or one that this wrote earlier.</param>
    /// <param name="input">What was read, for the record.</param>
    /// <param name="scores">Scores against true groups, for the record.</param>
    /// <param name="cancellation">Stops the work, and leaves the folder as it was.</param>
    /// <returns>The text of run.json.</returns>
    /// <exception cref="InputException">The folder holds other files.</exception>
    public static string WriteAssignment(NewVertices placed, string folder, GraphInput? input = null, TruthScores? scores = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(placed);
        var facts = new JsonObject
        {
            ["inputs"] = input is null ? null : RunRecord.Inputs(input.Graph, input),
            ["vertices"] = placed.Vertices.Count,
            ["k"] = placed.K,
            ["unseen_features"] = placed.UnseenFeatures,
            ["unplaced"] = placed.Unplaced,
            ["scores"] = ScoreJson.Node(scores, null),
            [RulesKey] = input?.RulesVersion ?? RulesVersions.Current,
        };
        return AtomicFolder.Write(folder, AssignmentKind, facts, staged => ResultTables.WriteAssignment(staged, placed, input?.Graph, cancellation), cancellation);
    }

    /// <summary>Reads the clusters back from a result folder. <see cref="ModelFile.Load"/> reads its model.</summary>
    /// <param name="folder">A folder that <c>cluster</c> or <c>assign</c> wrote.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The clusters and their names.</returns>
    /// <exception cref="InputException">The folder is no result, is damaged, or is from a newer version of gccfp.</exception>
    public static SavedResult Read(string folder, CancellationToken cancellation = default) => GraphReader.Explained(folder, () =>
    {
        JsonObject? manifest = Manifest.Read(folder);
        if (manifest is null || Manifest.KindOf(manifest) is not (ClusteringKind or AssignmentKind)
            || Manifest.NumberOf(manifest["k"]) is not (>= 1 and double k) || Manifest.NumberOf(manifest["vertices"]) is not { } vertices)
        {
            throw new InputException($"'{folder}' is not a result, as it lacks the {Manifest.FileName} of one; give a folder that gccfp cluster or gccfp assign wrote.");
        }

        double rules = Manifest.NumberOf(manifest[RulesKey]) ?? RulesVersions.First;
        if (rules is < RulesVersions.First or > RulesVersions.Current)
        {
            throw new InputException($"The input of '{folder}' was read by rules of version {rules}, which this gccfp does not know; update gccfp to use it.");
        }

        Assignment assignment = ResultTables.ReadAssignment(folder, (int)k, (int)vertices, (int)rules, cancellation);
        return new SavedResult(assignment, Manifest.KindOf(manifest) == ClusteringKind ? ResultTables.ReadNames(folder, (int)k, cancellation) : [])
        {
            RulesVersion = (int)rules,
            Levels = LevelTable.Read(folder, manifest, assignment.Vertices, cancellation),
        };
    });

    /// <summary>Makes another level of a stored result the result, as <see cref="Clustering.AtLevel"/> does.</summary>
    /// <param name="folder">A folder that <c>cluster</c> wrote.</param>
    /// <param name="graph">The graph that was clustered.</param>
    /// <param name="k">The level's number of clusters.</param>
    /// <param name="threads">The number of threads; null takes what the graph can keep busy.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The new result, which is not yet written.</returns>
    /// <exception cref="InputException">The folder has no such level, is damaged, or is of another graph.</exception>
    public static Clustering AtLevel(string folder, AttributedGraph graph, int k, int? threads = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        SavedResult saved = Read(folder, cancellation);
        AutoOptions options = new StoredFit(folder, Manifest.Read(folder)!).OptionsFor(k, saved, graph);
        return Clusterer.Fit(graph, options with { Threads = threads }, progress: null, cancellation);
    }
}
