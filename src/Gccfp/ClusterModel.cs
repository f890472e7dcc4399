using Gccfp.Assigning;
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

    /// <summary>Places new vertices in the fitted clusters, which stay as they are.</summary>
    /// <param name="graph">The new vertices' features, and their edges to fitted or new vertices. Any id that the model lacks is new.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The clusters of the new vertices only.</returns>
    /// <exception cref="InputException">No vertex is new, or the model is damaged.</exception>
    public NewVertices Assign(AttributedGraph graph, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return Newcomers.Place(this, graph, cancellation);
    }
}
