namespace Gccfp.Auto.Choosing;

/// <summary>How well clusters predict some edges and entries, in one currency: log-likelihood gained over structureless data.</summary>
/// <param name="Edges">What the edges say.</param>
/// <param name="FeatureGain">What the entries gain, in nats.</param>
/// <param name="EdgeWorth">What a nat of the edges' gain is divided by in the score.</param>
/// <param name="FeatureWorth">The same for the entries.</param>
internal readonly record struct Testimony(EdgeTestimony Edges, double FeatureGain, double EdgeWorth, double FeatureWorth)
{
    /// <summary>The best of a dozen clusterings of structureless data gets this far about once in a thousand times.</summary>
    public const double LeastSurprise = 4;

    // In a large graph even the hubs' own circles are beyond chance.
    private const double LeastAddedShare = 0.01;

    /// <summary>
    /// Each gain, by the vertex, in full while it is small and by its logarithm beyond: a source that places every vertex
    /// for certain cannot do so twice, however many entries it has.
    /// </summary>
    public double Score => Saturated(Edges.Gain, EdgeWorth) + Saturated(FeatureGain, FeatureWorth);

    /// <summary>What a challenger must win by: the edges' gain less two standard deviations, and only as much of the features' as is beyond chance.</summary>
    public double CautiousScore => Saturated(Lowered(Edges.Gain, 2), EdgeWorth) + Saturated(Lowered(FeatureGain, LeastSurprise), FeatureWorth);

    public bool EdgesAgree => Edges.Surprise > LeastSurprise;

    /// <summary>Each pair of entries is heard from both sides, so the gain is about the square of their surprise.</summary>
    public bool FeaturesAgree => FeatureGain > LeastSurprise * LeastSurprise;

    private double Gain => Edges.Gain + FeatureGain;

    /// <summary>Whether it gains more than the testimony on coarser clusters that these nest in, by more than chance could add, and enough to matter.</summary>
    public bool AddsTo(Testimony coarser) => Score > coarser.Score && Gain - coarser.Gain > Math.Max(LeastSurprise * LeastSurprise, LeastAddedShare * coarser.Gain);

    public static Testimony operator +(Testimony a, Testimony b) =>
        new(a.Edges + b.Edges, a.FeatureGain + b.FeatureGain, a.EdgeWorth + b.EdgeWorth, a.FeatureWorth + b.FeatureWorth);

    private static double Lowered(double gain, double deviations) => Math.Max(0, gain - (deviations * Math.Sqrt(gain)));

    private static double Saturated(double gain, double worth) => gain > 0 ? Math.Log(1 + (gain / worth)) : 0;
}
