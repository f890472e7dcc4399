using System.Globalization;

namespace Gccfp.IO.Sweeps;

/// <summary>Lays a sweep's points out as heat maps: λ across and α down where they vary, and a set of maps for each K if that varies too.</summary>
internal static class SweepPage
{
    private static readonly (string Column, string Title, bool? HigherIsBetter)[] Measures =
    [
        ("nmi", "NMI", true),
        ("accuracy", "Accuracy", true),
        ("modularity", "Modularity", true),
        ("conductance", "Conductance", false),
        ("feature_variance_explained", "Feature variance explained", true),
        ("empty_clusters", "Empty clusters", null),
    ];

    public static void Write(string path, IReadOnlyList<SweepPoint> points, ClusterOptions method, AttributedGraph graph)
    {
        HeatMapAxis Axis(string name, Func<SweepPoint, double?> setting) => new(name, [.. points.Select(setting).OfType<double>().Distinct()]);

        // The points are sorted by K, α and λ, so the last setting that varies runs fastest.
        HeatMapAxis k = Axis("K", point => point.K);
        HeatMapAxis[] settings = [k, Axis("α", point => point.Alpha), Axis("λ", point => point.Lambda)];
        HeatMapAxis[] axes = settings.Where(axis => axis.Values.Count > 1).DefaultIfEmpty(k).ToArray();
        SweepPoint[][] grids = [.. points.Chunk(axes.Length == 3 ? points.Count / k.Values.Count : points.Count)];
        HeatMap[] maps =
        [
            .. from measure in Measures
               from grid in grids
               select new HeatMap(
                   grids.Length > 1 ? $"{measure.Title} at K = {grid[0].K}" : measure.Title,
                   [.. grid.Select(point => SweepRecord.MeasureOf(point, measure.Column))],
                   measure.HigherIsBetter),
        ];
        string fixedSettings = string.Concat(settings.Where(axis => axis.Values.Count == 1).Select(axis => string.Create(CultureInfo.InvariantCulture, $", {axis.Name} = {axis.Values[0]}")));
        string[] notes =
        [
            string.Create(CultureInfo.InvariantCulture, $"{graph.Vertices.Count:N0} vertices, {graph.EdgeCount:N0} edges and {graph.Views.Sum(view => view.Features.Count):N0} features."),
            $"The {(method is PaperOptions ? "published" : "default")} method{fixedSettings}, {(method.Runs == 1 ? "one run" : $"the best of {method.Runs} runs")} from seed {method.Seed}.",
        ];
        using FileStream page = File.Create(path);
        HeatMapPage.Write(page, $"Sweep over {string.Join(" and ", axes.Select(axis => axis.Name))}", notes, axes[^1], axes.Length > 1 ? axes[^2] : null, maps);
    }
}
