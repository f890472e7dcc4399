using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>One way to divide the edges and feature entries into shown and hidden. The folds of a seed together hide everything.</summary>
internal sealed class HoldOut
{
    public const int Count = 7;
    public const double HiddenEdgeShare = 0.15;
    public const double HiddenEntryShare = 0.25;

    private const int HiddenMeasurementStep = (int)(1 / HiddenEntryShare);

    private readonly PreparedGraph prepared;
    private readonly int seed;
    private readonly int number;

    public HoldOut(PreparedGraph prepared, int seed, int number)
    {
        (this.prepared, this.seed, this.number) = (prepared, seed, number);
        ShownEdges = new Propagator(prepared.Workspace, prepared.Edges.Where(prepared.Team, (a, b) => !HidesEdge(a, b)));
        ShownFeatures = prepared.Graph.Features.Where(prepared.Team, (vertex, feature) => !HidesEntry(vertex, feature));
    }

    public Propagator ShownEdges { get; }

    public SparseMatrix ShownFeatures { get; }

    public SparseMatrix HiddenFeatures() => prepared.Graph.Features.Where(prepared.Team, HidesEntry);

    public HoldOutScorer ScorerOf(SparseMatrix hiddenFeatures, double[] viewLengths)
    {
        // Scaled to unit length by itself, a single hidden measurement would be the same for all.
        SparseMatrix weighted = prepared.MeasurementOf.Any(measurement => measurement >= 0)
            ? prepared.Weighting.Apply(prepared.Graph.Features, viewLengths, prepared.Team).Where(prepared.Team, HidesEntry)
            : prepared.Weighting.Apply(hiddenFeatures, viewLengths, prepared.Team);
        return new HoldOutScorer(prepared.Edges.Where(prepared.Team, HidesEdge), weighted, prepared.Graph.ViewOfColumn, prepared.Team);
    }

    public Embeddings Embed(double[] viewLengths, int k) => new(prepared, ShownEdges, ShownFeatures, viewLengths, k, seed);

    private bool HidesEdge(int a, int b) => Draw(RandomStreams.HideEdges, Math.Min(a, b), Math.Max(a, b)) < HiddenEdgeShare;

    /// <summary>
    /// A measurement is hidden from all vertices or none: else each gap in what is shown would give a hidden entry away.
    /// The first fold starts with a view's third, so that a view of one or two stays in sight.
    /// </summary>
    private bool HidesEntry(int vertex, int feature) => prepared.MeasurementOf[feature] is >= 0 and int measurement
        ? (measurement + number) % HiddenMeasurementStep == 2
        : Draw(RandomStreams.HideFeatures, vertex, feature) < HiddenEntryShare;

    private double Draw(int purpose, int row, int column)
    {
        double draw = new RowRandom(seed, purpose, ((long)row << 32) + column).NextSingle() + ((double)number / Count);
        return draw < 1 ? draw : draw - 1;
    }
}
