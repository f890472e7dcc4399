using System.Text.Json.Nodes;
using Gccfp.IO.Storage;
using Gccfp.Resources;

namespace Gccfp.IO.Results;

/// <summary>What the processes of a job used, for run.json. Making it is collective.</summary>
internal sealed class ProcessUsage(Clustering clustering)
{
    private readonly long[] peaks = clustering.Graph.Group.Concatenate([Machine.PeakMemory()]);
    private readonly long[] estimates = clustering.Graph.Group.Concatenate([clustering.EstimatedMemory]);

    /// <summary>For process 0, which has worked on since.</summary>
    public JsonObject Node() => new()
    {
        ["count"] = peaks.Length,
        ["peak_memory_bytes"] = Json.Array([Machine.PeakMemory(), .. peaks[1..]], (long bytes) => bytes),
        ["estimated_memory_bytes"] = Json.Array(estimates, bytes => bytes),
        ["bytes_per_iteration"] = clustering.BytesPerIteration,
    };
}
