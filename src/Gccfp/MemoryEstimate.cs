using Gccfp.Auto.Choosing;
using Gccfp.Fitting;
using Gccfp.Resources;

namespace Gccfp;

/// <summary>The memory that a fit is expected to take at its peak, the graph and the writing of its result included.</summary>
/// <param name="ProcessBytes">What this process needs.</param>
/// <param name="MachineBytes">What all the job's processes on this machine need together.</param>
/// <param name="AvailableBytes">What they may take: <see cref="ClusterOptions.MemoryLimit"/>, or what .NET allows on this machine or in this container.</param>
public sealed record MemoryEstimate(long ProcessBytes, long MachineBytes, long AvailableBytes)
{
    /// <summary>Whether <see cref="Clusterer.Fit"/> will take the job on.</summary>
    public bool Fits => MachineBytes <= AvailableBytes;

    /// <summary>Estimates a fit without starting it. On a shared graph every process must call this.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">The method and its options. Without K, the estimate is for the start of the search for it, which checks again whenever it widens.</param>
    /// <returns>The estimate.</returns>
    public static MemoryEstimate Of(AttributedGraph graph, ClusterOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options ??= new AutoOptions();
        OptionChecks.Check(graph, options);
        var model = new MemoryModel(graph, options.K ?? Math.Min(KSearch.FirstEmbeddedK, graph.VertexCount), Machine.ThreadsFor(graph, options.Threads));
        double bytes = options is PaperOptions { K: not null } paper ? model.Paper(paper.Rank, paper.Runs) : model.Auto(options.Runs);
        return new MemoryEstimate(
            (long)bytes, (long)Machine.SumAmong(graph.Group, Environment.MachineName, bytes), options.MemoryLimit ?? Machine.AvailableMemory());
    }
}
