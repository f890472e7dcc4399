using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Nesting;

/// <summary>
/// Chooses the levels around given clusters: the numbers of clusters at which the score on hidden data turns most sharply, as it does
/// where real groups are used up. Parts are found from what is shown, so that a finer level must earn its place.
/// </summary>
internal static class LevelSearch
{
    // About as many as anyone looks through.
    private const int MostLevels = 8;

    // Levels nearer than this are the same scale. It is also how far to either side a turn is measured.
    private const double LeastRatio = 1.4;

    // Every K is tried up to about 30, and then steps of this size.
    private const double FineStep = 1.07;

    /// <summary>Collective. The number of clusters and the score of each level, coarse to fine.</summary>
    /// <param name="choice">The trials.</param>
    /// <param name="trees">For each fold, how its parts of the clusters merge.</param>
    /// <param name="clusters">The clusters that the trees pass through.</param>
    /// <param name="k">The number of clusters of the result, which is at least theirs.</param>
    /// <param name="mostK">The most that a level may have.</param>
    public static KEvidence[] Choose(BalanceChoice choice, MergeTree[] trees, int[] clusters, int k, int mostK)
    {
        int parentCount = clusters.Max() + 1, finest = Math.Min(Sizes.FinestParts(k, clusters.Length), trees.Max(tree => tree.LeafCount));
        Dictionary<int, Testimony> heard = Counts(finest).Append(k).Append(finest).Distinct()
            .ToDictionary(count => count, count => choice.Trials.Try(fold => trees[fold.Number].Cut(count), count > parentCount ? clusters : null).Hidden);
        var scores = new SortedList<int, double>(heard.ToDictionary(one => one.Key, one => one.Value.Score));

        double Turn(int count) => (2 * scores[count]) - ScoreAt(scores, count / LeastRatio) - ScoreAt(scores, count * LeastRatio);

        // Of two finer levels, the finer must tell more by more than noise.
        bool StandsBeside(int one, int other) => (Math.Min(one, other), Math.Max(one, other)) is (int coarse, int fine)
            && fine >= LeastRatio * coarse && (fine <= k || heard[fine].AddsTo(heard[Math.Max(k, coarse)]));

        List<int> levels = [k];
        foreach (int count in scores.Keys.Where(count => count > 1 && count <= mostK).OrderByDescending(Turn))
        {
            if (levels.Count < MostLevels && levels.All(level => StandsBeside(level, count)))
            {
                levels.Add(count);
            }
        }

        return [.. levels.Order().Select(count => new KEvidence(count, scores[count]))];
    }

    /// <summary>Collective. The best score of a few finer cuts, by which two ways of nesting are compared.</summary>
    public static double Promise(BalanceChoice choice, MergeTree[] trees, int[] clusters) =>
        Enumerable.Range(2, 3).Max(parts => choice.Trials.Try(fold => trees[fold.Number].Cut(parts * (clusters.Max() + 1)), clusters).Hidden.Score);

    private static IEnumerable<int> Counts(int finest)
    {
        for (int count = 1; count < finest; count = Math.Max(count + 1, (int)(count * FineStep)))
        {
            yield return count;
        }
    }

    /// <summary>Between those that were tried, by the logarithm of K. Past the finest there is nothing more to gain.</summary>
    private static double ScoreAt(SortedList<int, double> scores, double count)
    {
        int above = scores.Keys.Count(tried => tried < count);
        if (above == 0 || above == scores.Count)
        {
            return above == 0 ? scores.Values[0] : scores.Values[^1];
        }

        double along = Math.Log(count / scores.Keys[above - 1]) / Math.Log((double)scores.Keys[above] / scores.Keys[above - 1]);
        return double.Lerp(scores.Values[above - 1], scores.Values[above], along);
    }
}
