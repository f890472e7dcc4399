namespace Gccfp.Auto.Choosing;

/// <summary>
/// Compares clusterings with different numbers of clusters, by the logarithms of the witnesses' gains. Edges between neighbours in space
/// gain from every cut, so where features speak too, they have most of the say.
/// </summary>
internal sealed class Merit(Testimony first, bool hearsEdges, bool hearsFeatures)
{
    private const double EdgeSayBesideFeatures = 0.25;

    // A gain that falls to nothing costs no more than one that falls to this share of the first.
    private const double FloorShare = 0.02;

    public double Of(Testimony testimony) => Gains(testimony).Sum(witness => witness.Say * Math.Log(witness.Gain));

    /// <summary>A gain of G nats varies by about the root of G between clusterings that are much alike.</summary>
    public double NoiseOf(Testimony testimony) => Gains(testimony).Sum(witness => witness.Say / Math.Sqrt(witness.Gain));

    private IEnumerable<(double Gain, double Say)> Gains(Testimony testimony)
    {
        if (hearsEdges)
        {
            yield return (1 + testimony.Edges.Gain + (FloorShare * first.Edges.Gain), hearsFeatures ? EdgeSayBesideFeatures : 1);
        }

        if (hearsFeatures)
        {
            yield return (1 + testimony.FeatureGain + (FloorShare * first.FeatureGain), 1);
        }
    }
}
