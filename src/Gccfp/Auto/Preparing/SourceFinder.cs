using Gccfp.Algebra;
using Gccfp.Graphs;

namespace Gccfp.Auto.Preparing;

/// <summary>Parts each view into its sources, by the names of its features and by how many of them a vertex has.</summary>
internal sealed class SourceFinder
{
    // More columns than this are one questionnaire or profile, which nobody reads column by column.
    private const int MostColumns = 64;

    // From this many, numbers are one matrix. The readers of tables draw the same line.
    private const int ManyNumbers = 16;

    // What all but this share of the vertices have is a measurement of each; what all but this share of a view is, the view is.
    private const double Exceptions = 0.05;

    private readonly AttributedGraph graph;
    private readonly FeatureView view;
    private readonly double[] holders;
    private readonly FeatureName[] names;

    private SourceFinder(AttributedGraph graph, FeatureView view, double[] holders)
    {
        (this.graph, this.view, this.holders) = (graph, view, holders);
        names = [.. view.Names.Select(FeatureName.Parse)];
    }

    /// <summary>Collective. Every feature is in one source.</summary>
    public static FeatureSource[] Find(AttributedGraph graph)
    {
        double[] holders = graph.Features.ColumnCounts();
        return [.. graph.Views.SelectMany(view => new SourceFinder(graph, view, holders).Sources())];
    }

    private FeatureName NameOf(int feature) => names[feature - view.FirstColumn];

    private List<FeatureSource> Sources()
    {
        int[] all = [.. Enumerable.Range(view.FirstColumn, names.Length)];
        int[][] labelled = ByTitle(all.Where(feature => NameOf(feature).IsLabelled));
        List<FeatureSource> found = labelled.Length > MostColumns ? [] : [.. labelled.Select(AsColumn).OfType<FeatureSource>()];
        int[] rest = found.Count == 0 ? all : [.. all.Except(found.SelectMany(column => column.Features))];
        return rest.Length == 0 ? found : [.. found, .. SourcesOfRest(rest)];
    }

    /// <summary>Null for a list, of which a vertex has several items. It has two bins where they overlap.</summary>
    private FeatureSource? AsColumn(int[] features)
    {
        bool binned = features.Any(feature => NameOf(feature).Form == NameForm.Range) && features.All(feature => NameOf(feature).Interval is not null);
        return HasAtMost(features, binned ? 2 : 1)
            ? new FeatureSource(graph, TitleOf(features), binned ? SourceKind.Bins : SourceKind.Category, features)
            : null;
    }

    private IEnumerable<FeatureSource> SourcesOfRest(int[] rest)
    {
        // Few of a million words are signed, so only those are grouped.
        HashSet<string> signed = [.. rest.Select(NameOf).Where(name => name.Form == NameForm.Low).Select(name => name.Title)];
        bool IsSide(int feature) => graph.Features.Values is not null && !NameOf(feature).IsLabelled && signed.Contains(NameOf(feature).Title);
        int[][] pairs = ByTitle(rest.Where(IsSide));
        int[][] numbers = [.. pairs, .. rest.Where(feature => !IsSide(feature)).Select(feature => new[] { feature })];
        if (pairs.Length == 0 && rest.Length > 1 && HasAtMost(rest, 1))
        {
            return [new FeatureSource(graph, view.Name, SourceKind.Category, rest)];
        }

        if (numbers.Length < ManyNumbers)
        {
            return numbers.Select(sides => Measured(sides.Length > 1 ? TitleOf(sides) : graph.FeatureName(sides[0]), SourceKind.Number, sides, [sides]));
        }

        double CoverOf(int[] sides) => sides.Sum(side => holders[side]) / graph.VertexCount;

        // Signed numbers stay measurements with many gaps, and beside some flags. Counts are told from them only by their zeros.
        int[][] measurements = [.. numbers.Where(sides => CoverOf(sides) >= 1 - Exceptions)];
        bool vectors = measurements.Length >= (1 - Exceptions) * numbers.Length || 2 * pairs.Count(sides => 2 * CoverOf(sides) > 1) > numbers.Length;
        return [Measured(view.Name, vectors ? SourceKind.Vectors : SourceKind.Bag, rest, vectors ? numbers : measurements)];
    }

    private FeatureSource Measured(string name, SourceKind kind, int[] features, int[][] measurements)
    {
        int[] measurementOf = new int[features.Length];
        Array.Fill(measurementOf, -1);
        foreach ((int number, int[] sides) in measurements.Index())
        {
            foreach (int side in sides)
            {
                measurementOf[Array.BinarySearch(features, side)] = number;
            }
        }

        float[] signs = Array.ConvertAll(features, feature => NameOf(feature).Form == NameForm.Low ? -1f : 1f);
        return new FeatureSource(graph, name, kind, features) { MeasurementOf = measurementOf, Signs = signs };
    }

    private int[][] ByTitle(IEnumerable<int> features) =>
        [.. features.GroupBy(feature => NameOf(feature).Title, StringComparer.Ordinal).Select(group => group.ToArray())];

    private string TitleOf(int[] features) => NameOf(features[0]).Title is { Length: > 0 } title ? title : view.Name;

    /// <summary>Whether no vertex has more than so many of these features.</summary>
    private bool HasAtMost(int[] features, int most)
    {
        if (features.Sum(feature => holders[feature]) > (double)most * graph.VertexCount)
        {
            return false;
        }

        bool crowded = false;
        for (int row = 0; row < graph.Features.Rows && !crowded; row++)
        {
            int count = 0;
            foreach (int feature in graph.Features.ColumnsOf(row))
            {
                count += feature >= features[0] && feature <= features[^1] && Array.BinarySearch(features, feature) >= 0 ? 1 : 0;
            }

            crowded = count > most;
        }

        return !graph.Group.Any(crowded);
    }
}
