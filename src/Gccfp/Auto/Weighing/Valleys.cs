namespace Gccfp.Auto.Weighing;

/// <summary>Looks for groups along one scale: a stretch that is much emptier than some stretch on either side of it.</summary>
internal static class Valleys
{
    // Many stretches are tried, and the fullest on each side is taken, so chance gets further than in a single test.
    private const double LeastSurprise = 4;

    // Shallower dips come from rounding and bins.
    private const double LeastDepth = 0.5;

    // The tails are left out, or one outlier would set the scale.
    private const double TailShare = 0.02;

    private static readonly int[] StretchCounts = [3, 4, 5, 6, 8, 11, 16];

    /// <summary>The depth of the deepest valley that is beyond chance, up to 1 for a gap; 0 for one smooth cloud.</summary>
    public static double Depth(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        int tail = (int)(TailShare * sorted.Length);
        if (sorted.Length == 0 || sorted[tail] == sorted[^(tail + 1)])
        {
            return 0;
        }

        double[] places = Array.ConvertAll(sorted[tail..^tail], value => (value - sorted[tail]) / (sorted[^(tail + 1)] - sorted[tail]));
        return StretchCounts.Max(stretches => DepthAmong(places, stretches));
    }

    private static double DepthAmong(double[] places, int stretches)
    {
        double[] counts = new double[stretches];
        foreach (double place in places)
        {
            counts[Math.Min(stretches - 1, (int)(place * stretches))]++;
        }

        double deepest = 0;
        for (int at = 1; at < stretches - 1; at++)
        {
            double rim = Math.Min(counts[..at].Max(), counts[(at + 1)..].Max()), depth = 1 - (counts[at] / rim);
            if (depth >= LeastDepth && rim - counts[at] > LeastSurprise * Math.Sqrt(rim + counts[at]))
            {
                deepest = Math.Max(deepest, depth);
            }
        }

        return deepest;
    }
}
