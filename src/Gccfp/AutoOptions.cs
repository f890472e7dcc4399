using System.Collections.ObjectModel;
using Gccfp.Auto.Preparing;
using Gccfp.Methods;

namespace Gccfp;

/// <summary>The default method: it weighs the graph and each view without labels, then refines with the GCCFP solver.</summary>
public sealed record AutoOptions : ClusterOptions
{
    /// <summary>How much the graph counts, from 0 (features only) to 1 (graph only); null learns it.</summary>
    public double? GraphShare { get; init; }

    /// <summary>Weights, by the name of a view or a column, that replace the learnt ones. The best learnt one is 1; 0 ignores it.</summary>
    public IReadOnlyDictionary<string, double> ViewWeights { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The fewest vertices that a cluster may have, at every level. It comes before K where both cannot hold.</summary>
    public int MinSize { get; init; } = 1;

    /// <summary>An earlier fit, one of whose levels is to be the result in place of a search.</summary>
    internal EarlierFit? Earlier { get; init; }

    internal Omitted Omitted { get; init; }

    internal Shortcuts Shortcuts { get; init; } = new();
}
