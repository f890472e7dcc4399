using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Factorization;

namespace Gccfp.Auto.Choosing;

/// <summary>
/// Chooses K in an embedding, by merit + ln(silhouette). The first rewards clusters that predict hidden data; the second falls once
/// real clusters are cut in parts. A ladder climbs until the score has clearly turned, so its cost follows the K that it finds;
/// then the values near the best are tried.
/// </summary>
internal sealed class KLadder(PreparedGraph prepared, BalanceChoice choice, int embeddedK, int limit)
{
    // Two steps double K.
    private const double Ratio = 1.42;

    // The score's noise is about a third of this.
    private const double ClearFall = 0.15;
    private const int FallsToStop = 2;
    private const int MostFineSteps = 80;

    // Where the score is flat, noise would choose. This weak pull towards the usual K does so instead, and no real peak minds it.
    private const double Pull = 0.06;

    // A witness that had nothing to say at first would add only noise.
    private readonly Merit merit = new(choice.Best.Trial.Hidden, choice.Best.Trial.Hidden.EdgesAgree, choice.Best.Trial.Hidden.FeaturesAgree);
    private readonly SortedDictionary<int, (double Score, Testimony Hidden)> tried = [];

    public int BestK => tried.MaxBy(entry => entry.Value.Score).Key;

    public Testimony Hidden => tried[BestK].Hidden;

    public KEvidence[] Evidence => [.. tried.Select(entry => new KEvidence(entry.Key, entry.Value.Score))];

    /// <param name="admit">Asked before the embeddings are widened for more clusters.</param>
    /// <param name="progress">Told of each K.</param>
    public void Climb(Action<int> admit, StageProgress progress)
    {
        for (int k = 2, falls = 0; k <= limit && falls < FallsToStop; k = Math.Max(k + 1, (int)(k * Ratio)))
        {
            // The embeddings of a smaller K still show whether the score is falling; only a rise earns larger ones.
            if (k > embeddedK && falls == 0 && BestK * Ratio * Ratio > k)
            {
                embeddedK = Math.Min(limit, 4 * embeddedK);
                admit(embeddedK);
            }

            falls = Try(k) < tried[BestK].Score - ClearFall ? falls + 1 : 0;
            progress.Report(1 - (1 / Math.Sqrt(k)));
        }
    }

    /// <summary>A small K has a space of its own, on which the silhouette depends. Large ones have much the same, and can share it.</summary>
    public void LookClosely(StageProgress progress)
    {
        if (BestK > KSearch.FirstEmbeddedK)
        {
            MergeDown(progress);
            return;
        }

        while (new[] { BestK + 1, BestK - 1 }.FirstOrDefault(k => k >= 2 && k <= limit && !tried.ContainsKey(k)) is > 0 and int next)
        {
            Try(next);
        }
    }

    private void MergeDown(StageProgress progress)
    {
        int rough = BestK, highest = Math.Min(limit, (int)(rough * Ratio) + 1), lowest = Math.Max(2, (int)(rough / Ratio));
        KMeansSpace[] spaces = SpacesFor(rough);
        Ward[] merges = Array.ConvertAll(spaces, space => space.Overcluster(highest, start: 0));
        for (int k = highest; k >= lowest; k -= 1 + ((highest - lowest) / MostFineSteps))
        {
            Try(spaces, [.. spaces.Zip(merges, (space, ward) => space.Improve(ward.MergeTo(k)))]);
            progress.Report((highest - k + 1.0) / (highest - lowest + 1));
        }
    }

    private KMeansSpace[] SpacesFor(int k) =>
        Array.ConvertAll(choice.Trials.Folds, fold => fold.PartitionerFor(choice.Best.Features, embeddedK).SpaceFor(choice.Balance, k, Effort.Trial));

    private double Try(int k)
    {
        KMeansSpace[] spaces = SpacesFor(k);
        return Try(spaces, Array.ConvertAll(spaces, space => space.Cluster(k, Partitioner.Starts(k, Effort.Trial))));
    }

    private double Try(KMeansSpace[] spaces, Centers[] centers)
    {
        int k = centers[0].Rows.Rows;
        Testimony hidden = choice.Trials.Try(fold => spaces[fold.Number].Assign(prepared.Graph.Space, centers[fold.Number])).Hidden;
        double silhouette = spaces.Zip(centers, (space, found) => space.Silhouette(found)).Average();
        double score = merit.Of(hidden) + Math.Log(silhouette + 1e-9) - (Pull * Math.Pow(Math.Log((double)k / KSearch.UsualK), 2));
        if (!tried.TryGetValue(k, out (double Score, Testimony) before) || score > before.Score)
        {
            tried[k] = (score, hidden);
        }

        return tried[k].Score;
    }
}
