using System.Globalization;
using Gccfp.Algebra;

namespace Gccfp.Resources;

/// <summary>Refuses a fit that is too large, before it has taken any time. All processes refuse together.</summary>
internal static class Admission
{
    /// <summary>The solver sums 3K × K numbers in one array.</summary>
    private const int MostK = 26_000;

    // What an AlignedBuffer can hold.
    private const long MostMatrixBytes = 127L << 30;

    public static MemoryEstimate Check(AttributedGraph graph, ClusterOptions options) =>
        Check(graph, options, options.K is null ? "Choosing K" : $"The fit with K = {options.K}");

    /// <summary>Checks that the search for K, whichever method it serves, has room for embeddings of so many clusters.</summary>
    public static void CheckSearch(AttributedGraph graph, ClusterOptions options, int k) =>
        Check(graph, new AutoOptions { K = k, Threads = options.Threads, MemoryLimit = options.MemoryLimit }, $"Trying up to {k} clusters");

    private static MemoryEstimate Check(AttributedGraph graph, ClusterOptions options, string job)
    {
        if (options.K is { } k)
        {
            CheckSizes(graph, k, options is AutoOptions);
        }

        var estimate = MemoryEstimate.Of(graph, options);
        (long needed, long available) = graph.Group.Concatenate([(estimate.MachineBytes, estimate.AvailableBytes)]).MaxBy(machine => machine.MachineBytes - machine.AvailableBytes);
        if (needed > available)
        {
            string where = graph.Group.Size > 1 ? " on one machine, for all its processes" : "";
            throw new InsufficientMemoryException($"{job} needs about {Size(needed)} of memory{where}, and {Size(available)} is available; "
                + $"give a smaller K, or use {(options.Runs > 1 ? "one run, " : "")}fewer features, a machine or container with more memory, or several machines through MPI.");
        }

        return estimate;
    }

    private static void CheckSizes(AttributedGraph graph, int k, bool poolsEvidence)
    {
        long features = graph.Features.ColumnCount;
        if (k > MostK)
        {
            throw new InputException($"K is {k}, and gccfp finds at most {MostK} clusters; choose a smaller K.");
        }

        if (poolsEvidence && features * k > Array.MaxLength)
        {
            throw new InputException($"The default method holds at most {Array.MaxLength} pairs of a feature and a cluster, and {features} features with K = {k} make {features * k}; "
                + "use a smaller K, fewer features, or the published method.");
        }

        if (Math.Max(graph.VertexCount, features) * DenseMatrix.Pad(k) * sizeof(float) > MostMatrixBytes
            || graph.Group.Any(2L * Math.Max(graph.Space.Count, features / graph.Group.Size) * DenseMatrix.Pad(k) * sizeof(float) > MostMatrixBytes))
        {
            throw new InputException($"With K = {k}, a factor would take more than the {Size(MostMatrixBytes)} that one matrix can hold; choose a smaller K.");
        }
    }

    private static string Size(long bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0#} GB");
}
