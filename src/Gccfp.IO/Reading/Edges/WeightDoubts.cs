using System.Runtime.CompilerServices;

namespace Gccfp.IO.Reading;

/// <summary>Watches weights go by for signs that smaller means closer, in which case a fit would favour the worst edges.</summary>
internal sealed class WeightDoubts
{
    // The triangles among this many vertices are enough to know a matrix of distances.
    private const int Watched = 48;

    // Similarities are seldom this far below each other; significant e-values nearly always are.
    private const double Tiny = 1e-6, Minute = 1e-10;

    // BLAST reports hits up to this e-value.
    private const double LargestEValue = 10;

    private readonly double[,] pairs = new double[Watched, Watched];
    private long count, tiny;
    private double smallest = double.MaxValue, largest;
    private bool hasDiagonal;

    /// <summary>A list may give each pair once, and a rounded matrix has some zeros.</summary>
    public static bool CoverMostPairs(long listed, int vertices) => vertices > 3 && listed >= 0.9 * vertices * (vertices - 1.0) / 2;

    /// <summary>The kind of number that a column's name stands for; Auto if it says nothing.</summary>
    public static WeightKind KindNamed(string name) => Spelling.Key(name) switch
    {
        "evalue" or "eval" or "expect" or "pvalue" or "pval" or "p" or "padj" or "adjpval" or "fdr" or "qvalue" => WeightKind.EValue,
        "correlation" or "corr" or "cor" or "pearson" or "spearman" or "rho" or "r" or "pcc" => WeightKind.Correlation,
        "length" or "cost" or "dissimilarity" or "km" or "miles" => WeightKind.Distance,
        string key when key.StartsWith("dist", StringComparison.Ordinal) && !key.StartsWith("distr", StringComparison.Ordinal) => WeightKind.Distance,
        string key when key.EndsWith("distance", StringComparison.Ordinal) => WeightKind.Distance,
        _ => WeightKind.Auto,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(int source, int target, double weight)
    {
        if (source == target)
        {
            hasDiagonal |= weight > 0;
            return;
        }

        count++;
        tiny += weight < Tiny ? 1 : 0;
        smallest = weight > 0 && weight < smallest ? weight : smallest;
        largest = weight > largest ? weight : largest;
        if (source < Watched && target < Watched)
        {
            pairs[Math.Min(source, target), Math.Max(source, target)] = weight;
        }
    }

    /// <summary>What the weights look like, with the option for that; null if they look like similarities.</summary>
    public string? Judge(string? title, int vertices)
    {
        WeightKind named = KindNamed(title ?? "");
        if (named == WeightKind.EValue || (5 * tiny >= count && smallest < Minute && largest <= LargestEValue))
        {
            return "the weights look like e-values or p-values, so the best hits would weigh least; if they are, pass --weights evalue";
        }

        return named == WeightKind.Distance
            || (!hasDiagonal && smallest < largest && CoverMostPairs(count, vertices) && WatchedPairsAreFilled(vertices) && TrianglesAreThoseOfDistances())
            ? "the weights look like distances, so the farthest pairs would weigh most; if they are, pass --weights distance"
            : null;
    }

    /// <summary>A matrix lists each pair twice, so a count alone takes one that is half empty for a full one.</summary>
    private bool WatchedPairsAreFilled(int vertices) => CoverMostPairs(pairs.Cast<double>().Count(weight => weight > 0), Math.Min(vertices, Watched));

    /// <summary>
    /// No side of a triangle of distances is longer than the other two. Squared and cosine distances break that rule, but where there are
    /// groups they show by two long sides and a short one, where similarities have two weak sides and a strong one.
    /// </summary>
    private bool TrianglesAreThoseOfDistances()
    {
        double triangles = 0, broken = 0, lowerGaps = 0, upperGaps = 0;
        Span<double> sides = stackalloc double[3];
        for (int first = 0; first < Watched; first++)
        {
            for (int second = first + 1; second < Watched; second++)
            {
                for (int third = second + 1; third < Watched; third++)
                {
                    (sides[0], sides[1], sides[2]) = (pairs[first, second], pairs[first, third], pairs[second, third]);
                    sides.Sort();
                    if (sides[0] > 0)
                    {
                        triangles++;
                        broken += sides[2] > 1.01 * (sides[0] + sides[1]) ? 1 : 0;
                        lowerGaps += sides[1] - sides[0];
                        upperGaps += sides[2] - sides[1];
                    }
                }
            }
        }

        return triangles >= 10 && ((broken == 0 && upperGaps < 1.5 * lowerGaps) || lowerGaps > 1.5 * upperGaps);
    }
}
