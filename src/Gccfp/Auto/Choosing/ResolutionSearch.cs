using Gccfp.Auto.Partitioning;

namespace Gccfp.Auto.Choosing;

/// <summary>
/// Chooses the resolution of the graph's communities. Plain modularity stands unless hidden data are predicted better at
/// another, where the gain comes to a peak. In a sparse graph it may rise until the communities are crumbs, which is no scale.
/// </summary>
internal sealed class ResolutionSearch
{
    // Up to this rung, a resolution of 4, a peak is sought at any cost in modularity; beyond, only at a small one.
    private const int HighestFreeRung = 4;
    private const double LeastShareOfModularity = 0.95;
    private const int FlatStepsToStop = 2;

    private static readonly int[] Upwards = [1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20];
    private static readonly int[] UpwardsInStrides = [2, 4, 8, 12, 16, 20];
    private static readonly int[] Downwards = [-1, -2, -4, -6, -8, Communities.LowestRung];

    private readonly Trials trials;
    private readonly SortedDictionary<int, Trial> byRung = [];
    private readonly Merit merit;

    /// <param name="trials">The hold-outs.</param>
    /// <param name="pilot">What they said of a few communities.</param>
    public ResolutionSearch(Trials trials, Testimony pilot)
    {
        this.trials = trials;

        // Features can only call for fewer communities: finer parts of anything are more alike.
        var byEdges = new Merit(At(0).Hidden, hearsEdges: true, hearsFeatures: false);
        var byBoth = new Merit(At(0).Hidden with { FeatureGain = pilot.FeatureGain }, hearsEdges: true, pilot.FeaturesAgree);
        int? finer = Walk(trials.Folds[0].Communities.IsCostly ? UpwardsInStrides : Upwards, byEdges, FlatStepsToStop);
        int? coarser = finer == 0 || pilot.FeaturesAgree ? Walk(Downwards, byBoth, pilot.FeaturesAgree ? Downwards.Length : FlatStepsToStop) : 0;
        (Rung, merit) = coarser < 0 ? (coarser.Value, byBoth) : (finer ?? 0, byEdges);
    }

    public int Rung { get; }

    public Testimony Hidden => At(Rung).Hidden;

    /// <summary>The merit of each rung by its number of communities, which for the chosen one is that of the whole graph.</summary>
    public KEvidence[] Evidence(int chosenK)
    {
        IEnumerable<KEvidence> tried = byRung.OrderBy(rung => rung.Key != Rung).Select(rung => new KEvidence(rung.Key == Rung ? chosenK : CountAt(rung.Key), MeritAt(rung.Key)));
        return [.. tried.DistinctBy(one => one.K).OrderBy(one => one.K)];
    }

    /// <summary>The last of these rungs to gain, or 0 if none does; null if the gain has no peak.</summary>
    private int? Walk(int[] rungs, Merit measure, int patience)
    {
        int best = 0, flatSteps = 0;
        foreach (int rung in rungs.TakeWhile(_ => flatSteps < patience))
        {
            // The first step down costs next to no modularity, so it need not beat the noise.
            double margin = rung == Downwards[0] ? 0 : measure.NoiseOf(At(best).Hidden);
            bool gains = measure.Of(At(rung).Hidden) - measure.Of(At(best).Hidden) > margin && At(rung).Hidden.EdgesAgree;
            (best, flatSteps) = gains ? (rung, 0) : (best, flatSteps + 1);
            if (best > HighestFreeRung && At(best).Hidden.Edges.Modularity < LeastShareOfModularity * At(0).Hidden.Edges.Modularity)
            {
                return null;
            }
        }

        return best;
    }

    private double MeritAt(int rung) => merit.Of(At(rung).Hidden);

    private int CountAt(int rung) => (int)Math.Round(At(rung).Labels.Average(labels => labels.Max() + 1));

    private Trial At(int rung)
    {
        if (!byRung.TryGetValue(rung, out Trial? trial))
        {
            trial = trials.Try(fold => fold.Communities.At(rung));
            byRung[rung] = trial;
        }

        return trial;
    }
}
