using Gccfp.Algebra;

namespace Gccfp.Tuning;

/// <summary>One way to divide the edges and feature entries into shown and hidden. The folds of a seed together hide everything.</summary>
internal sealed class Fold
{
    public const int Count = 7;
    public const double HiddenEdgeShare = 0.15;
    public const double HiddenEntryShare = 0.25;

    private const int HiddenMeasurementStep = (int)(1 / HiddenEntryShare);

    private readonly Study study;
    private readonly int seed;
    private readonly int number;

    public Fold(Study study, int seed, int number)
    {
        (this.study, this.seed, this.number) = (study, seed, number);
        ShownEdges = new Walks(study.Workspace, study.Edges.Where(study.Team, (a, b) => !HidesEdge(a, b)));
        ShownFeatures = study.Graph.Features.Where(study.Team, (vertex, feature) => !HidesEntry(vertex, feature));
    }

    public Walks ShownEdges { get; }

    public SparseMatrix ShownFeatures { get; }

    public SparseMatrix HiddenFeatures() => study.Graph.Features.Where(study.Team, HidesEntry);

    public Judge JudgeOf(SparseMatrix hiddenFeatures, double[] viewLengths)
    {
        // Scaled to unit length by itself, a single hidden measurement would be the same for all.
        SparseMatrix weighted = study.MeasurementOf.Any(measurement => measurement >= 0)
            ? study.Weighting.Apply(study.Graph.Features, viewLengths, study.Team).Where(study.Team, HidesEntry)
            : study.Weighting.Apply(hiddenFeatures, viewLengths, study.Team);
        return new Judge(study.Edges.Where(study.Team, HidesEdge), weighted, study.Graph.ViewOfColumn, study.Team);
    }

    public Layout LayOut(double[] viewLengths, int k) => new(study, ShownEdges, ShownFeatures, viewLengths, k, seed);

    private bool HidesEdge(int a, int b) => Draw(Purpose.HideEdges, Math.Min(a, b), Math.Max(a, b)) < HiddenEdgeShare;

    /// <summary>
    /// A measurement is hidden from all vertices or none: else each gap in what is shown would give a hidden entry away.
    /// The first fold starts with a view's third, so that a view of one or two stays in sight.
    /// </summary>
    private bool HidesEntry(int vertex, int feature) => study.MeasurementOf[feature] is >= 0 and int measurement
        ? (measurement + number) % HiddenMeasurementStep == 2
        : Draw(Purpose.HideFeatures, vertex, feature) < HiddenEntryShare;

    private double Draw(int purpose, int row, int column)
    {
        double draw = new RowRandom(seed, purpose, ((long)row << 32) + column).NextSingle() + ((double)number / Count);
        return draw < 1 ? draw : draw - 1;
    }
}
