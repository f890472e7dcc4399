namespace Gccfp.Tuning;

/// <summary>
/// The label-free score of a clustering: ln(features explained) + γ·ln(modularity). Logarithms make it a trade of relative
/// gains, since the two measures share no scale. A measure within its noise counts as the noise, and so decides nothing.
/// </summary>
internal sealed record Criterion(double GraphExponent, double ExplainedFloor, double ModularityFloor)
{
    private const double NoiseWidths = 4;

    /// <summary>Sets γ and the floors from all the predictions that are to be compared.</summary>
    public static Criterion For(IReadOnlyList<Prediction> predictions, double closure)
    {
        double explainedNoise = predictions.Average(p => p.ExplainedNoise), modularityNoise = predictions.Average(p => p.ModularityNoise);
        double modularity = Math.Max(0, predictions.Max(p => p.Modularity)), z = modularity / (modularityNoise + 1e-9);
        double exponent = (0.5 + (10 * modularity * closure)) * z * z / ((z * z) + 100);
        return new Criterion(exponent + 0.01, (NoiseWidths * explainedNoise) + 1e-9, (NoiseWidths * modularityNoise) + 1e-9);
    }

    public static bool IsClear(Prediction p) => p.Explained > NoiseWidths * p.ExplainedNoise || p.Modularity > NoiseWidths * p.ModularityNoise;

    public double Score(Prediction p) => Math.Log(Math.Max(0, p.Explained) + ExplainedFloor) + (GraphExponent * Math.Log(Math.Max(0, p.Modularity) + ModularityFloor));
}
