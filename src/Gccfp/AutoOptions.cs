using System.Collections.ObjectModel;
using Gccfp.Auto.Preparing;

namespace Gccfp;

/// <summary>The default method: it weighs the graph and each view without labels, then refines with the GCCFP solver.</summary>
public sealed record AutoOptions : ClusterOptions
{
    /// <summary>How much the graph counts, from 0 (features only) to 1 (graph only); null learns it.</summary>
    public double? GraphShare { get; init; }

    /// <summary>Weights, by view name, that replace the learnt ones. The best learnt view has weight 1; 0 ignores a view.</summary>
    public IReadOnlyDictionary<string, double> ViewWeights { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    internal Omitted Omitted { get; init; }

    internal Shortcuts Shortcuts { get; init; } = new();
}
