using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>
/// The label-free score of a balance: the features that it explains plus γ times its modularity, each as a share of the best
/// that any balance reached. A sum, unlike a product, does not reward a poor compromise between sources that disagree.
/// </summary>
/// <param name="GraphWeight">γ.</param>
/// <param name="ExplainedScale">What the explained share is divided by.</param>
/// <param name="ModularityScale">What modularity is divided by.</param>
internal sealed record BalanceScore(double GraphWeight, double ExplainedScale, double ModularityScale)
{
    // A measure counts in full only when it stands well above its noise.
    private const double NoiseWidths = 3;

    // Modularity this many times its noise earns the graph half its weight.
    private const double HalfTrustedModularity = 25;

    // Sources agree when one alone gets this share of the other's best measure.
    private const double FullAgreement = 0.4;

    // Faint features must not be scaled up until they rival a clear graph.
    private const double ExplainedNoiseMargin = 12;

    // A trial hides features, so it overstates how much the graph must make up for.
    private const double GraphShareCost = 0.2;

    // Recipes that chase modularity directly cut off fragments to raise it, so they must lead clearly.
    private const double DirectModularityShare = 0.92;

    /// <param name="tried">The balances that are compared, and what they predicted.</param>
    /// <param name="triangles">How far neighbours share neighbours.</param>
    public static BalanceScore For(IReadOnlyList<(Balance Balance, Prediction Prediction)> tried, TriangleDensity triangles)
    {
        double modularity = Math.Max(0, tried.Max(one => one.Prediction.Modularity)), modularityNoise = tried.Average(one => one.Prediction.ModularityNoise);
        double explainedScale = Math.Max(0, tried.Max(one => one.Prediction.Explained)) + (ExplainedNoiseMargin * tried.Average(one => one.Prediction.ExplainedNoise)) + 1e-12;
        double modularityScale = modularity + (2 * modularityNoise) + 1e-12;

        // Dense circles and strong communities make edges better evidence of clusters than features usually are.
        double strength = 0.25 + (2 * triangles.Observed) + (modularity * modularity);
        double z = modularity / (modularityNoise + 1e-12), byTriangles = Math.Clamp((triangles.Observed - triangles.Expected - 0.1) / 0.2, 0, 1);
        double trust = Math.Max(z * z / ((z * z) + (HalfTrustedModularity * HalfTrustedModularity)), byTriangles);

        // Where the two describe unrelated groups, one must be chosen, and the user brought a graph.
        double agreement = tried.Max(one => one.Balance.Structure == 1 ? one.Prediction.Explained / explainedScale : one.Balance.GraphShare == 0 ? one.Prediction.Modularity / modularityScale : 0);
        return new BalanceScore(0.02 + (strength * trust * (1 + (2 * Math.Clamp(1 - (agreement / FullAgreement), 0, 1)))), explainedScale, modularityScale);
    }

    /// <summary>Whether a prediction beats chance. A handful of hidden edges and entries understates both measures, so a small graph needs less.</summary>
    public static bool IsClear(Prediction p, bool small)
    {
        double widths = small ? NoiseWidths : NoiseWidths + 1;
        return p.Explained > widths * p.ExplainedNoise || p.Modularity > widths * p.ModularityNoise;
    }

    /// <summary>The score of a prediction by itself.</summary>
    public double Score(Prediction p) => Score(default, p);

    public double Score(Balance balance, Prediction p)
    {
        double explained = Shrunk(p.Explained, p.ExplainedNoise) / ExplainedScale, modularity = Shrunk(p.Modularity, p.ModularityNoise) / ModularityScale;
        double handicap = balance.Structure == 1 && balance.Topology != Topology.Diffused ? DirectModularityShare : 1;
        return (explained * (1 - (GraphShareCost * balance.GraphShare))) + (GraphWeight * handicap * modularity);
    }

    private static double Shrunk(double measure, double noise) => measure <= 0 ? 0 : measure / (1 + Math.Pow(NoiseWidths * noise / measure, 2));
}
