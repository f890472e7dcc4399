using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Explaining;

/// <summary>Names clusters by their edges: after their central members, unless they are no communities, which the name then says.</summary>
internal sealed class MemberNames
{
    // A cluster needs this many members for each that is named.
    private const int MembersPerName = 8;
    private const int MostNames = 2;

    private readonly AttributedGraph graph;
    private readonly ClusterBorders borders;
    private readonly ILookup<int, int> members;
    private readonly int[] pieces;
    private readonly double[] degrees;
    private readonly double[] insideWeights;

    /// <summary>Collective.</summary>
    public MemberNames(AttributedGraph graph, int[] labels, ClusterBorders borders, Team team)
    {
        (this.graph, this.borders) = (graph, borders);
        members = Enumerable.Range(0, labels.Length).ToLookup(vertex => labels[vertex]);
        pieces = Components.Of(graph.Adjacency, labels);
        var edges = new EdgeSet(graph.Adjacency, team);
        (degrees, insideWeights) = (edges.Degrees, edges.InsideWeights(labels, team));
    }

    public string For(int cluster)
    {
        int[] own = [.. members[cluster]], pieceSizes = [.. own.CountBy(vertex => pieces[vertex]).Select(piece => piece.Value)];
        IEnumerable<int> central = own.OrderByDescending(vertex => insideWeights[vertex]).ThenByDescending(vertex => degrees[vertex]).Take(Math.Clamp(own.Length / MembersPerName, 1, MostNames));
        string names = string.Join(" and ", central.Select(graph.DisplayName));
        if (own.Length == 1)
        {
            return borders.Neighbors[cluster] is [ClusterLink closest, ..] ? $"{names} alone, linked to cluster {closest.Cluster}" : $"{names} alone";
        }

        if (graph.EdgeCount == 0 || 2 * pieceSizes.Max() > own.Length)
        {
            return graph.EdgeCount == 0 ? $"with {names}" : $"around {names}";
        }

        return borders.Cuts.MostlyLeaves(cluster)
            ? $"linked to cluster {borders.Neighbors[cluster][0].Cluster} more than to each other, as is {graph.DisplayName(central.First())}"
            : $"the rest: {pieceSizes.Length} unconnected pieces";
    }
}
