using Gccfp.Factorization;
using Gccfp.Graphs;

namespace Gccfp;

/// <summary>A fitted model: all that is needed to place new vertices in its clusters.</summary>
public sealed class ClusterModel
{
    internal ClusterModel(NameTable ids, IReadOnlyList<(string Name, NameTable Features)> views, Factors factors, IReadOnlyDictionary<string, double[]> parameters)
    {
        Ids = ids;
        Views = views;
        Factors = factors;
        Parameters = parameters;
    }

    /// <summary>The number of clusters.</summary>
    public int K => Factors.V.Columns;

    /// <summary>The ids of the fitted vertices, sorted.</summary>
    public IReadOnlyList<string> Vertices => Ids;

    internal NameTable Ids { get; }

    /// <summary>The names of the rows of U and P, view by view.</summary>
    internal IReadOnlyList<(string Name, NameTable Features)> Views { get; }

    /// <summary>Whole on process 0; V and X have no rows on the others.</summary>
    internal Factors Factors { get; }

    /// <summary>The weights and thresholds of the method, by name. They are stored as they are.</summary>
    internal IReadOnlyDictionary<string, double[]> Parameters { get; }
}
