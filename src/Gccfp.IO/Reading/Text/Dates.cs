using System.Globalization;

namespace Gccfp.IO.Reading;

/// <summary>Reads dates as days since year 1, in UTC, whatever the machine's culture and time zone.</summary>
internal static class Dates
{
    private static readonly string[] Times = ["", " H:mm", " H:mm:ss.FFFFFFFK", "'T'H:mmK", "'T'H:mm:ss.FFFFFFFK", " h:mm tt", " h:mm:ss tt", " H:mm:ss 'UTC'"];
    private static readonly string[] YearFirst = WithTimes("yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyy-MM");
    private static readonly string[] MonthNamed = WithTimes("d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy",
        "MMMM d yyyy");
    private static readonly string[] DayFirst = WithTimes("d/M/yyyy", "d.M.yyyy", "d-M-yyyy", "d/M/yy");
    private static readonly string[] MonthFirst = WithTimes("M/d/yyyy", "M-d-yyyy", "M/d/yy", "d.M.yyyy");

    public static bool TryParse(string text, bool dayFirst, out double days)
    {
        days = 0;
        if (text.Length is < 6 or > 40 || text.Count(char.IsAsciiDigit) < 3 || !text.AsSpan().ContainsAny("-/. "))
        {
            return false;
        }

        string[] patterns = Numbers.IsDigits(text.AsSpan(0, 4)) ? YearFirst
            : text.AsSpan(0, 5).ContainsAnyInRange('A', 'z') ? MonthNamed
            : dayFirst ? DayFirst
            : MonthFirst;
        bool parsed = DateTime.TryParseExact(text, patterns, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out DateTime moment);
        days = moment.Ticks / (double)TimeSpan.TicksPerDay;
        return parsed;
    }

    /// <summary>Whether some cells prove that the day comes first (true) or the month (false); null if none do.</summary>
    public static bool? ProveDayFirst(IEnumerable<string> cells) =>
        cells.Select(cell => (Day: TryParse(cell, true, out _), Month: TryParse(cell, false, out _)))
            .Sum(fits => fits.Day == fits.Month ? 0 : fits.Day ? 1 : -1) is not 0 and int lead ? lead > 0 : null;

    public static bool IsAmbiguous(string cell) => TryParse(cell, true, out double one) && TryParse(cell, false, out double other) && one != other;

    public static string Spell(double days, bool withTime) =>
        new DateTime(Math.Clamp((long)(days * TimeSpan.TicksPerDay) + TimeSpan.TicksPerMillisecond, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc)
        .ToString(withTime ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>The text of a typed cell from a workbook or a Parquet file.</summary>
    public static string Spell(DateTime moment) =>
        moment.ToString(moment.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    private static string[] WithTimes(params string[] dates) => [.. Times.SelectMany(time => dates.Select(date => date + time))];
}
