using Gccfp.Algebra;
using Gccfp.Graphs;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>A column as small whole numbers, so that any two can be set against each other.</summary>
internal static class ColumnCodes
{
    /// <summary>As many parts as the readers give a number at most.</summary>
    public const int FineParts = 10;

    /// <summary>Collective. A code for every vertex: its category, in order if those are numbers, or which of so many equal parts its number is in. Missing has a code too.</summary>
    public static int[] Of(FeatureSource column, int parts, Team team)
    {
        if (column.Kind == SourceKind.Category)
        {
            SparseMatrix entries = column.Entries(team);
            (double, double)?[] numbers = [.. column.Features.Select(feature => FeatureName.Parse(column.Graph.FeatureName(feature)).Interval)];
            int[] ranks = [.. Enumerable.Range(0, numbers.Length)];
            Array.Sort([.. ranks.OrderBy(value => numbers[value])], ranks);
            return entries.Space.Group.Concatenate([.. Enumerable.Range(0, entries.Rows).Select(row => entries.ColumnsOf(row) is [int value] ? ranks[value] + 1 : 0)]);
        }

        double[] values = Array.ConvertAll(NumberColumn.Of(column, team).Ranges, range => range.Low), sorted = [.. values.Where(double.IsFinite).Order()];
        double[] distinct = [.. sorted.Distinct().Take(parts + 1)];
        double[] cuts = distinct.Length <= parts ? distinct : [.. Enumerable.Range(0, parts).Select(part => sorted[(long)part * sorted.Length / parts])];
        return Array.ConvertAll(values, value => cuts.Count(cut => value >= cut));
    }

    /// <summary>Whether its values are names or marks, and not steps on a scale.</summary>
    public static bool IsNominal(FeatureSource column, int[] codes) => codes.Distinct().Count() == 2
        || (column.Kind == SourceKind.Category && column.Features.Any(feature => FeatureName.Parse(column.Graph.FeatureName(feature)).Interval is null));

    public static double Entropy<T>(IReadOnlyCollection<T> codes)
        where T : notnull => -codes.CountBy(code => code).Sum(code => code.Value * Math.Log((double)code.Value / codes.Count)) / codes.Count;

    /// <summary>The mutual information of two codings, in nats a vertex.</summary>
    public static double Shared(int[] one, int[] other) => Entropy(one) + Entropy(other) - Entropy([.. one.Zip(other, (a, b) => ((long)a << 32) + b)]);
}
