using System.Text.Json.Nodes;
using Gccfp.IO.Results;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Sweeps;

/// <summary>The finished points of a sweep, kept in DIR.checkpoint with what identifies the sweep that they belong to.</summary>
internal sealed class SweepCheckpoint
{
    private const string Kind = "sweep checkpoint";

    private readonly string folder;
    private readonly JsonObject facts;
    private readonly ClusterOptions method;

    public SweepCheckpoint(string output, AttributedGraph graph, Grouping? truth, ClusterOptions[] grid, CancellationToken cancellation)
    {
        folder = AtomicFolder.CheckpointOf(output);
        method = grid[0];
        facts = new JsonObject
        {
            [MethodRevision.Key] = MethodRevision.Of(method),
            ["graph"] = Fingerprint.Of(graph, cancellation),
            ["truth"] = truth is null ? "none" : Fingerprint.Of(truth),
            ["options"] = Fingerprint.Of(Json.Text(Json.Array(grid, options => RunRecord.Options(options with { Threads = null })))),
        };
    }

    /// <summary>Set by <see cref="Load"/> when the method has changed since the saved points were made.</summary>
    public string? Note { get; private set; }

    /// <summary>The points that an interrupted sweep finished; none if there was no such sweep.</summary>
    public List<SweepPoint> Load()
    {
        if (AtomicFolder.Find(folder, Kind) is not { } saved)
        {
            return [];
        }

        bool Differs(string name) => Manifest.TextOf(saved[name]) != Manifest.TextOf(facts[name]);

        string? other = Differs("graph") ? "another graph" : Differs("truth") ? "other truth" : Differs("options") ? "other options" : null;
        if (other is not null)
        {
            throw new InputException($"The checkpoint '{folder}' is from a sweep with {other}; repeat that sweep to finish it, or delete the checkpoint to start afresh.");
        }

        facts[MethodRevision.Key] = MethodRevision.In(saved);
        Note = MethodRevision.NoteOn(MethodRevision.In(saved), method);
        return [.. (saved["points"] as JsonArray ?? []).Select(point => SweepRecord.Parse(point) ?? throw new InputException($"The checkpoint '{folder}' is damaged; delete it to start afresh."))];
    }

    /// <summary>It takes no cancellation: a point that is finished is worth the moment that saving takes.</summary>
    public void Save(IEnumerable<SweepPoint> points)
    {
        facts["points"] = Json.Array(points, SweepRecord.Node);
        AtomicFolder.Write(folder, Kind, facts, _ => { }, CancellationToken.None);
    }

    public void Delete() => AtomicFolder.Delete(folder, Kind);
}
