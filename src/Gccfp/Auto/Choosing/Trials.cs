using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>The hold-outs of one seed: as many folds as the size of the data calls for, heard together.</summary>
internal sealed class Trials
{
    // With fewer edge ends than this one fold is too noisy to judge by, and several cost little.
    private const double EntriesOfAllFolds = 120_000;

    // Features bring three times as many balances to try.
    private const double CostOfFeatures = 3;

    public Trials(PreparedGraph prepared, FeatureSet wide, int seed)
    {
        double entries = (2.0 * prepared.Graph.EdgeCount) + (CostOfFeatures * prepared.Graph.Group.Sum(wide.Entries.EntryCount));
        int count = (int)Math.Clamp(EntriesOfAllFolds / entries, 1, Fold.Count);
        Folds = [.. Enumerable.Range(0, count).Select(number => new HoldOut(prepared, wide, new Fold(seed, number)))];
    }

    public HoldOut[] Folds { get; }

    /// <summary>Clusters each fold in the same way, and hears what it hid.</summary>
    public Trial Try(Func<HoldOut, int[]> cluster, int[]? parents = null)
    {
        int[][] labels = [.. Folds.Select(cluster)];
        return new Trial(labels, Hear(labels, fold => fold.Hidden, parents));
    }

    /// <summary>What the data that a trial's clusters were fitted to say of them.</summary>
    public Testimony HearShown(Trial trial) => Hear(trial.Labels, fold => fold.Shown(), null);

    /// <summary>Many folds hide an entry more than once, and it must count once.</summary>
    private Testimony Hear(int[][] labels, Func<HoldOut, Witnesses> witnesses, int[]? parents)
    {
        Testimony sum = Folds.Zip(labels, (fold, found) => witnesses(fold).Hear(found, parents)).Aggregate((total, one) => total + one);
        double times = Math.Max(1, Folds.Length * FeatureSet.HiddenShare);
        return sum with { FeatureGain = sum.FeatureGain / times, FeatureWorth = sum.FeatureWorth / times };
    }
}

/// <summary>The clusters of each fold, and what the hidden data say of them.</summary>
internal sealed record Trial(int[][] Labels, Testimony Hidden);
