namespace Gccfp.IO;

/// <summary>One score over the runs of a fit.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Deviation">Its sample standard deviation; 0 for one run.</param>
public sealed record ScoreSpread(double Mean, double Deviation)
{
    /// <summary>Null when any run lacks the score.</summary>
    internal static ScoreSpread? Of(IEnumerable<double?> scores)
    {
        double[] values = [.. scores.Select(score => score ?? double.NaN)];
        double mean = values.Sum() / values.Length;
        return double.IsNaN(mean) ? null : new(mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / Math.Max(1, values.Length - 1)));
    }
}
