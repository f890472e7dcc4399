using Gccfp.Algebra;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>The edges and the entries of wide sources by which clusterings are judged. Columns are no witnesses.</summary>
internal sealed class Witnesses
{
    // About what it takes to tell one cluster among eight.
    private const double NatsToPlaceAVertex = 2;

    private readonly EdgeWitness? edges;
    private readonly FeatureWitness[] features;
    private readonly double edgeWorth;
    private readonly double featureWorth;

    /// <param name="prepared">The graph.</param>
    /// <param name="someEdges">A share of its edges.</param>
    /// <param name="edgeShare">That share.</param>
    /// <param name="wide">The wide sources.</param>
    /// <param name="someEntries">A share of their entries.</param>
    /// <param name="entryShare">That share.</param>
    public Witnesses(PreparedGraph prepared, EdgeSet someEdges, double edgeShare, FeatureSet wide, SparseMatrix someEntries, double entryShare)
    {
        FeatureWitness WitnessOf(FeatureSource source, int index)
        {
            int[] columns = [.. Enumerable.Range(0, wide.SourceOf.Length).Where(column => wide.SourceOf[column] == index)];
            SparseMatrix entries = someEntries.TakeColumns(columns, prepared.Team);

            // Of a signed measurement, the side that it is on is the one fact that can be counted.
            return new FeatureWitness(source.IsMeasured && source.Signs.Contains(-1) ? entries.WithValues(null) : entries, prepared.Team);
        }

        edges = prepared.UsesEdges ? new EdgeWitness(someEdges, prepared.Team) : null;
        features = [.. wide.Sources.Select(WitnessOf)];

        // Neighbours share neighbours, so what they tell grows only as the root of their number.
        double vertices = prepared.Graph.VertexCount, degree = Math.Max(1, 2 * prepared.Edges.EffectiveCount / vertices);
        edgeWorth = NatsToPlaceAVertex * vertices * edgeShare * Math.Sqrt(degree);
        featureWorth = NatsToPlaceAVertex * vertices * entryShare;
    }

    /// <summary>All the edges and entries.</summary>
    public static Witnesses OfWhole(PreparedGraph prepared, FeatureSet wide) => new(prepared, prepared.Edges, 1, wide, wide.Entries, 1);

    /// <param name="labels">The clusters.</param>
    /// <param name="parents">Coarser clusters that they nest in, if any. Edges between siblings then do not count against them.</param>
    public Testimony Hear(int[] labels, int[]? parents = null)
    {
        int k = labels.Max() + 1;
        EdgeTestimony byEdges = edges is null ? default
            : parents is null ? edges.Hear(labels, k)
            : edges.Hear(parents, parents.Max() + 1) + edges.HearWithin(labels, k, parents);
        return new Testimony(byEdges, features.Sum(witness => witness.Hear(labels, k)), edgeWorth, featureWorth);
    }
}
