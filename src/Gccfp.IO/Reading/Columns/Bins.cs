using System.Globalization;

namespace Gccfp.IO.Reading;

/// <summary>
/// Parts numbers or dates into bins of about equal counts. By default neighbouring bins overlap by half, so that close values
/// share a feature even across a cut: separate bins would be as unrelated as categories.
/// </summary>
internal static class Bins
{
    /// <summary>A wanted number of bins gives that many, without overlap.</summary>
    public static ColumnPlan Plan(ColumnProfile column, ColumnType type, int? wanted)
    {
        List<(double Low, double High)> steps = Steps(column.Values, wanted ?? (2 * Math.Clamp((int)Math.Round(Math.Cbrt(column.Filled)), 2, 5)));
        List<(double Low, double High)> bins = wanted is not null || steps.Count <= 2
            ? steps
            : [steps[0], .. steps.Zip(steps.Skip(1), (below, above) => (below.Low, above.High)), steps[^1]];
        string[] labels = [];
        for (int digits = 4; digits <= 17 && labels.Distinct().Count() < bins.Count; digits++)
        {
            string Spell(double value) => type == ColumnType.Date ? Dates.Spell(value, withTime: digits > 4) : Rounded(value, digits);
            labels = [.. bins.Select(bin => bin.Low == bin.High ? $"={Spell(bin.Low)}" : $" {Spell(bin.Low)}..{Spell(bin.High)}")];
        }

        return new ColumnPlan(column.Name, type, Phrase.Count(bins.Count, bins == steps ? "bin" : "overlapping bin"))
        {
            Labels = labels,
            Cuts = [.. steps.Zip(steps.Skip(1), (below, above) => Math.Max((below.High / 2) + (above.Low / 2), Math.BitIncrement(below.High)))],
        };
    }

    private static string Rounded(double value, int digits) => Numbers.Spell(
        Math.Abs(value) is >= 1000 and < 1e15 && digits == 4
            ? Math.Round(value)
            : double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>Each range ends where it is nearest to an even share of what is left, so that a common value does not starve those after it.</summary>
    private static List<(double Low, double High)> Steps((double Value, int Count)[] values, int count)
    {
        List<(double Low, double High)> steps = [];
        long left = values.Sum(entry => (long)entry.Count), taken = 0;
        for (int first = 0, at = 0; at < values.Length; at++)
        {
            taken += values[at].Count;
            if (at + 1 == values.Length || values.Length <= count
                || (steps.Count + 1 < count && taken + (values[at + 1].Count / 2.0) > left / (double)(count - steps.Count)))
            {
                steps.Add((values[first].Value, values[at].Value));
                (first, left, taken) = (at + 1, left - taken, 0);
            }
        }

        return steps;
    }
}
