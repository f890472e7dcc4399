using System.Diagnostics;
using Gccfp.Parallelism;

namespace Gccfp.Resources;

/// <summary>What the processes of a job share on one machine. Every call is collective.</summary>
internal static class Machine
{
    /// <summary>The cores that this process may run on, divided among the processes that are bound to the same ones.</summary>
    public static int FairThreads(ProcessGroup group) =>
        group.Size == 1 ? Environment.ProcessorCount : Math.Max(1, Environment.ProcessorCount / (int)SumAmong(group, $"{Environment.MachineName} {AllowedCores()}", 1));

    /// <summary>The threads that were asked for, or else as many of this process's cores as the graph can keep busy.</summary>
    public static int ThreadsFor(AttributedGraph graph, int? asked)
    {
        int fair = FairThreads(graph.Group);
        double entries = (RowSpace.RowCost * graph.Space.Count) + graph.Adjacency.EntryCount + graph.Features.EntryCount;
        return asked ?? Team.SizeFor(entries, fair);
    }

    /// <summary>What the heap may grow to. Under a limit on address space, such as ulimit -v, it is what the collector could reserve. It is not collective.</summary>
    public static long AvailableMemory()
    {
        long allowed = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long reserved and > 0 ? Math.Min(allowed, reserved) : allowed;
    }

    /// <summary>The sum of a value over the processes that give the same key.</summary>
    public static double SumAmong(ProcessGroup group, string key, double value)
    {
        // A string's own hash code differs between processes.
        ulong hash = key.Aggregate(14695981039346656037UL, (mixed, character) => (mixed ^ character) * 1099511628211UL);
        return group.Concatenate([(Key: hash, Value: value)]).Where(process => process.Key == hash).Sum(process => process.Value);
    }

    /// <summary>The most resident memory that this process has had. It is not collective.</summary>
    public static long PeakMemory()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64;
    }

    private static string? AllowedCores() =>
        File.Exists("/proc/self/status") ? File.ReadLines("/proc/self/status").FirstOrDefault(line => line.StartsWith("Cpus_allowed_list", StringComparison.Ordinal)) : null;
}
