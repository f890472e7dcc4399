using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>
/// Plans numeric columns that form one matrix. Sparse amounts stay as they are. Dense values are centred and split into
/// "high" and "low": the default method keeps every distance, and the published one, which sees only presence, keeps the side.
/// </summary>
internal static class NumericBlock
{
    /// <summary>From this many, numeric columns are one matrix rather than separate attributes.</summary>
    public const int ManyColumns = 16;

    public static bool IsSparse(IReadOnlyCollection<Moments> columns)
    {
        double zeros = 1 - (columns.Sum(column => (double)column.NonZero) / Math.Max(1, columns.Sum(column => (double)column.Count)));
        return columns.All(column => column.IsFlag)
            || zeros >= (columns.Any(column => column.HasNegative) ? 0.5 : columns.Any(column => column.HasFraction) ? 0.3 : 0.1);
    }

    public static ColumnPlan[] Plan(string[] names, Moments[] columns, bool centered)
    {
        // Columns in different units are brought to one scale. An embedding's or an experiment's share theirs, and keep it.
        double[] spreads = [.. columns.Select(column => column.Deviation).Where(spread => spread > 0).Order()];
        bool scaled = centered && spreads.Length > 0 && spreads[^1] > 10 * spreads[(spreads.Length - 1) / 2];
        return [.. names.Zip(columns, (name, column) => !centered ? new ColumnPlan(name, ColumnType.Amount, column.IsFlag ? "0 or 1" : "used as it is")
            : new ColumnPlan(name, ColumnType.Centered, scaled ? "high or low, in deviations from its mean" : "high or low, by distance from its mean")
            {
                // Single precision hides the order in which the rows were summed.
                Center = (float)column.Mean,
                Scale = scaled && (float)column.Deviation > 0 ? (float)column.Deviation : 1,
            })];
    }

    /// <summary>Adds the values of one amount or centred column.</summary>
    public sealed class Writer(ColumnPlan plan, ViewBuilder view)
    {
        private int high = -1, low = -1;

        public void Add(int vertex, double value)
        {
            if (double.IsNaN(value))
            {
                return;
            }

            value = Math.Clamp((value - plan.Center) / plan.Scale, float.MinValue, float.MaxValue);
            if (value < 0 && plan.Type == ColumnType.Centered)
            {
                view.Add(vertex, low = low >= 0 ? low : view.Feature(plan.Name + " low"), -value);
            }
            else if (value != 0)
            {
                view.Add(vertex, high = high >= 0 ? high : view.Feature(plan.Type == ColumnType.Centered ? plan.Name + " high" : plan.Name), value);
            }
        }
    }
}

/// <summary>The running statistics of a numeric column.</summary>
internal struct Moments
{
    private double sum, squares;

    /// <summary>The number of cells, zeros included.</summary>
    public long Count { get; set; }

    public long NonZero { get; private set; }

    public bool HasNegative { get; private set; }

    public bool HasFraction { get; private set; }

    public readonly bool IsFlag => !HasNegative && !HasFraction && sum == NonZero;

    public readonly double Mean => sum / Math.Max(1, Count);

    public readonly double Deviation => Math.Sqrt(Math.Max(0, (squares / Math.Max(1, Count)) - (Mean * Mean)));

    public static Moments Of(ColumnProfile column)
    {
        Moments moments = default;
        foreach ((double value, int count) in column.Values)
        {
            moments.Add(Math.Clamp(value, float.MinValue, float.MaxValue), count);
        }

        return moments;
    }

    public void Add(double value, int times = 1)
    {
        Count += times;
        NonZero += value != 0 ? times : 0;
        sum += value * times;
        squares += value * value * times;
        HasNegative |= value < 0;
        HasFraction |= !double.IsInteger(value);
    }
}
