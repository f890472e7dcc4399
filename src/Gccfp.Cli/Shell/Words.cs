namespace Gccfp.Cli.Shell;

/// <summary>Counts, times and lists as a person would write them.</summary>
internal static class Words
{
    public static string Count(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string Vertices(long count) => Count(count, "vertex", "vertices");

    public static string Graph(AttributedGraph graph) =>
        $"{Vertices(graph.Vertices.Count)}, {Count(graph.EdgeCount, graph.IsWeighted ? "weighted edge" : "edge")} and "
        + (graph.Views.Count == 0 ? "no features" : $"{Count(graph.Views.Sum(view => view.Features.Count), "feature")} in {Count(graph.Views.Count, "view")}");

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 1 => $"{time.TotalSeconds:0.00} s",
        < 10 => $"{time.TotalSeconds:0.0} s",
        < 60 => $"{time.Seconds} s",
        < 3600 => $"{time.Minutes} min {time.Seconds} s",
        _ => $"{(int)time.TotalHours} h {time.Minutes} min",
    };

    /// <summary>Empty until there is enough to go by.</summary>
    public static string TimeLeft(TimeSpan elapsed, double fraction) =>
        fraction is > 0.002 and < 1 && elapsed.TotalSeconds >= 0.5 ? $"{Duration(elapsed * ((1 - fraction) / fraction))} left" : "";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> items, int most) =>
        string.Join(", ", items.Take(most).Select(Short)) + (items.Count > most ? $" and {items.Count - most:N0} more" : "");

    /// <summary>A user's name for something, cut to fit on a line.</summary>
    public static string Short(string name)
    {
        const int Longest = 72;
        return name.Length <= Longest ? name : name[..(char.IsLowSurrogate(name[Longest]) ? Longest - 1 : Longest)] + "…";
    }
}
