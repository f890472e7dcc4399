namespace Gccfp.Tests.Scoring;

/// <summary>The definitions, written out over all pairs of groups.</summary>
internal static class PlainScores
{
    public static double OverlappingNmi(HashSet<int>[] found, HashSet<int>[] truth, int n)
    {
        double H(int count) => count == 0 ? 0 : -count * Math.Log2((double)count / n);
        double Entropy(HashSet<int> x) => H(x.Count) + H(n - x.Count);
        double Given(HashSet<int> x, HashSet<int> y)
        {
            var (a, b, c, d) = (n - x.Union(y).Count(), y.Except(x).Count(), x.Except(y).Count(), x.Intersect(y).Count());
            return H(a) + H(d) >= H(b) + H(c) ? H(a) + H(b) + H(c) + H(d) - Entropy(y) : Entropy(x);
        }

        double Information(HashSet<int>[] xs, HashSet<int>[] ys) => xs.Sum(x => Entropy(x) - ys.Min(y => Given(x, y)));
        var larger = Math.Max(found.Sum(Entropy), truth.Sum(Entropy));
        return larger == 0 ? 1 : (Information(found, truth) + Information(truth, found)) / 2 / larger;
    }

    public static double F1(HashSet<int>[] found, HashSet<int>[] truth)
    {
        static double OneWay(HashSet<int>[] xs, HashSet<int>[] ys) => xs.Average(x => ys.Max(y => 2.0 * x.Intersect(y).Count() / (x.Count + y.Count)));
        return (OneWay(found, truth) + OneWay(truth, found)) / 2;
    }

    /// <summary>The best total for every set of used columns, row by row.</summary>
    public static int HeaviestMatching(int[][] table)
    {
        var best = new int[1 << table[0].Length];
        foreach (var row in table)
        {
            best = [.. best.Select((skipped, used) => row.Select((count, column) => (used >> column & 1) == 1 ? best[used ^ (1 << column)] + count : skipped).Append(skipped).Max())];
        }

        return best.Max();
    }
}
