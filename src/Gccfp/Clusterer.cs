using Gccfp.Fitting;
using Gccfp.Parallelism;
using Gccfp.Resources;

namespace Gccfp;

/// <summary>Finds the clusters of a graph.</summary>
public static class Clusterer
{
    /// <summary>Clusters a graph. The same graph, options and seed give the same clusters on any number of threads.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">The method and its options; by default <see cref="AutoOptions"/>, which also chooses K.</param>
    /// <param name="progress">Told of each step, on the calling thread.</param>
    /// <param name="cancellation">Stops the fit, after a last checkpoint if it keeps any.</param>
    /// <returns>The clusters, their descriptions and the model.</returns>
    /// <exception cref="ArgumentException">An option is out of its range.</exception>
    /// <exception cref="InputException">The graph cannot be clustered with these options, or the checkpoint cannot be resumed.</exception>
    /// <exception cref="InsufficientMemoryException">The fit would not fit in memory; see <see cref="MemoryEstimate"/>.</exception>
    public static Clustering Fit(AttributedGraph graph, ClusterOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options ??= new AutoOptions();
        OptionChecks.Check(graph, options);
        SharedGraphCheck.Run(graph);
        using var team = new Team(Machine.ThreadsFor(graph, options.Threads), cancellation);
        return new FitJob(graph, options, team, progress).Run();
    }
}
