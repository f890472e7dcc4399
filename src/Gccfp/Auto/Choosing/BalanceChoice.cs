using Gccfp.Auto.Embedding;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>A balance of the graph and some features, and how it did on hidden data.</summary>
internal sealed record Candidate(Balance Balance, FeatureSet Features, Trial Trial)
{
    public double Score => Trial.Hidden.Score;

    public double Modularity => Trial.Hidden.Edges.Modularity;

    /// <summary>Whether it does better by more than noise.</summary>
    public bool Beats(Candidate other) => Trial.Hidden.CautiousScore > other.Score;
}

/// <summary>The candidate that was chosen, and the evidence.</summary>
/// <param name="Trials">The hold-outs that judged it.</param>
/// <param name="Best">The candidate.</param>
/// <param name="Evidence">The score of each balance.</param>
/// <param name="TableClarity">Where nothing could be predicted and the table's own groups were taken, how plain those are.</param>
internal sealed record BalanceChoice(Trials Trials, Candidate Best, IReadOnlyList<BalanceEvidence> Evidence, double? TableClarity = null)
{
    private double? heldShare;

    public Balance Balance => Best.Balance;

    /// <summary>Collective.</summary>
    public bool IsBeyondChance => Best.Trial.Hidden.EdgesAgree
        || (Best.Trial.Hidden.FeaturesAgree && Trials.Folds.Zip(Best.Trial.Labels, (fold, labels) => fold.HiddenFollowShown(labels)).Sum() > 0);

    /// <summary>Collective. The share of the trial clusters' fit to what was shown that held on what was hidden; 0 where that could be chance.</summary>
    public double HeldShare => heldShare ??= IsBeyondChance ? Compare(Best.Trial.Hidden, Trials.HearShown(Best.Trial)) : 0;

    /// <summary>The sources that shape the clusters.</summary>
    public FeatureSource[] Sources => Balance.UsesFeatures ? [.. Best.Features.Sources] : [];

    /// <summary>Each witness counts by its part in the fit, and is given the benefit of its noise.</summary>
    private static double Compare(Testimony hidden, Testimony shown)
    {
        static double Held(double onHidden, double noise, double onShown) => onShown > 0 ? Math.Clamp((onHidden + noise) / onShown, 0, 1) : 0;

        double byEdges = Held(hidden.Edges.Modularity, Math.Sqrt(hidden.Edges.Variance) / Math.Max(1, hidden.Edges.Count), shown.Edges.Modularity);
        double byFeatures = Held(hidden.FeatureGain, Math.Sqrt(hidden.FeatureGain), shown.FeatureGain);
        double edgePart = (shown with { FeatureGain = 0 }).Score / shown.Score;
        return shown.Score > 0 ? (edgePart * byEdges) + ((1 - edgePart) * byFeatures) : 0;
    }
}
