using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>What is known of a number for every vertex of all processes: its value, or the range that its bins share.</summary>
internal sealed class NumberColumn
{
    // A number is embedded as its nearness to marks one deviation apart, so that the middle of the scale is a place like its ends.
    private const int Marks = 5;
    private const double FarthestDeviations = Marks / 2.0;

    private NumberColumn((double Low, double High)[] ranges) => Ranges = ranges;

    /// <summary>NaN where it is missing.</summary>
    public (double Low, double High)[] Ranges { get; }

    /// <summary>Collective.</summary>
    public static NumberColumn Of(FeatureSource source, Team team)
    {
        SparseMatrix entries = source.Entries(team);
        (double Low, double High)[]? bins = source.Kind == SourceKind.Bins
            ? [.. source.Features.Select(feature => FeatureName.Parse(source.Graph.FeatureName(feature)).Interval!.Value)]
            : null;
        var ranges = new (double Low, double High)[entries.Rows];
        team.ForRows(entries.Rows, (row, _) => ranges[row] = bins is null ? ValueOf(entries, row, source.Signs) : SharedBy(entries.ColumnsOf(row), bins));
        return new NumberColumn(entries.Space.Group.Concatenate(ranges));
    }

    public SparseMatrix Encode(RowSpace space, Team team)
    {
        double[] values = Middles(), present = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double mean = present.Average(), deviation = Math.Sqrt(present.Average(value => (value - mean) * (value - mean)));
        return SparseEdits.Write(space, Marks, Marks, valued: true, team, (row, _, columns, nearness) =>
        {
            double value = values[space.First + row];
            double place = deviation > 0 ? Math.Clamp((value - mean) / deviation, -FarthestDeviations, FarthestDeviations) : 0;
            for (int mark = 0; mark < Marks; mark++)
            {
                double distance = place - (mark - (Marks / 2));
                columns[mark] = mark;
                nearness[mark] = (float)Math.Exp(-2 * distance * distance);
            }

            return double.IsNaN(value) ? 0 : Marks;
        });
    }

    private static (double Low, double High) ValueOf(SparseMatrix entries, int row, float[] signs)
    {
        double value = 0;
        for (long entry = entries.Offsets[row]; entry < entries.Offsets[row + 1]; entry++)
        {
            value += signs[entries.Columns[entry]] * entries.ValueAt(entry);
        }

        return (value, value);
    }

    private static (double Low, double High) SharedBy(ReadOnlySpan<int> held, (double Low, double High)[] bins) => held.IsEmpty
        ? (double.NaN, double.NaN)
        : (Math.Max(bins[held[0]].Low, bins[held[^1]].Low), Math.Min(bins[held[0]].High, bins[held[^1]].High));

    /// <summary>An outer range reaches to the most extreme value, far from most of its members, so it is cut to its neighbour's width.</summary>
    private double[] Middles()
    {
        (double Low, double High)[] steps = [.. Ranges.Where(range => range.Low < range.High).Distinct().Order()];
        (double least, double most) = steps.Length < 3
            ? (double.MinValue, double.MaxValue)
            : (steps[0].High - (2 * (steps[1].High - steps[1].Low)), steps[^1].Low + (2 * (steps[^2].High - steps[^2].Low)));
        return Array.ConvertAll(Ranges, range => range.Low < range.High ? (Math.Max(range.Low, least) + Math.Min(range.High, most)) / 2 : range.Low);
    }
}
