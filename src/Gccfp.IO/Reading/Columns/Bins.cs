using System.Globalization;

namespace Gccfp.IO.Reading;

/// <summary>Parts numbers or dates into bins of about equal counts. Equal values always share a bin.</summary>
internal static class Bins
{
    public static ColumnPlan Plan(ColumnProfile column, ColumnType type, int? wanted)
    {
        (double Value, int Count)[] values = column.Values;
        long left = values.Sum(entry => (long)entry.Count), taken = 0;
        int bins = wanted ?? Math.Clamp((int)Math.Round(Math.Cbrt(left)), 2, 8);
        List<(double Low, double High)> ranges = [];
        for (int first = 0, at = 0; at < values.Length; at++)
        {
            // A bin ends where it is nearest to an even share of what is left, so that a common value does not starve the bins after it.
            taken += values[at].Count;
            if (at + 1 == values.Length || values.Length <= bins || (ranges.Count + 1 < bins && taken + (values[at + 1].Count / 2.0) > left / (double)(bins - ranges.Count)))
            {
                ranges.Add((values[first].Value, values[at].Value));
                (first, left, taken) = (at + 1, left - taken, 0);
            }
        }

        string[] labels = [];
        for (int digits = 4; digits <= 17 && labels.Distinct().Count() < ranges.Count; digits++)
        {
            string Spell(double value) => type == ColumnType.Date ? Dates.Spell(value, withTime: digits > 4)
                : Numbers.Spell(Math.Abs(value) is >= 1000 and < 1e15 && digits == 4 ? Math.Round(value) : double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
            labels = [.. ranges.Select(range => range.Low == range.High ? $"={Spell(range.Low)}" : $" {Spell(range.Low)}..{Spell(range.High)}")];
        }

        return new ColumnPlan(column.Name, type, Phrase.Count(ranges.Count, "bin"))
        {
            Labels = labels,
            Cuts = [.. ranges.Zip(ranges.Skip(1), (below, above) => Math.Max((below.High / 2) + (above.Low / 2), Math.BitIncrement(below.High)))],
        };
    }
}
