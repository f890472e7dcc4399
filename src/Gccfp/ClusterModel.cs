using System.Diagnostics.CodeAnalysis;
using Gccfp.Assigning;
using Gccfp.Factorization;
using Gccfp.Graphs;
using Gccfp.Parallelism;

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
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter, so no call can bind to both.")]
    public NewVertices Assign(AttributedGraph graph, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return Newcomers.Place(this, graph, threads: null, cancellation);
    }

    /// <summary>Places new vertices as <see cref="Assign(AttributedGraph, CancellationToken)"/> does, on so many threads.</summary>
    /// <param name="graph">The new vertices' features and edges.</param>
    /// <param name="threads">The number of threads; 1 starts none. It does not change the result.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The clusters of the new vertices only.</returns>
    public NewVertices Assign(AttributedGraph graph, int threads, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return Newcomers.Place(this, graph, Team.Checked(threads), cancellation);
    }
}
