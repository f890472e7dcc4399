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

    public SweepCheckpoint(string output, AttributedGraph graph, Grouping? truth, IEnumerable<ClusterOptions> grid, CancellationToken cancellation)
    {
        folder = AtomicFolder.CheckpointOf(output);
        facts = new JsonObject
        {
            ["graph"] = Fingerprint.Of(graph, cancellation),
            ["truth"] = truth is null ? "none" : Fingerprint.Of(truth),
            ["options"] = Fingerprint.Of(Json.Text(Json.Array(grid, options => RunRecord.Options(options with { Threads = null })))),
        };
    }

    /// <summary>The points that an interrupted sweep finished; none if there was no such sweep.</summary>
    public List<SweepPoint> Load()
    {
        if (AtomicFolder.Find(folder, Kind) is not { } saved)
        {
            return [];
        }

        bool Differs(string name) => Manifest.TextOf(saved[name]) != Manifest.TextOf(facts[name]);

        string? other = Manifest.TextOf(saved["version"]) != Manifest.ToolVersion ? "another version of gccfp"
            : Differs("graph") ? "another graph" : Differs("truth") ? "other truth" : Differs("options") ? "other options" : null;
        if (other is not null)
        {
            throw new InputException($"The checkpoint '{folder}' is from a sweep with {other}; repeat that sweep to finish it, or delete the checkpoint to start afresh.");
        }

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
