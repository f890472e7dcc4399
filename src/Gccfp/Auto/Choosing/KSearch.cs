using Gccfp.Algebra;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Factorization;

namespace Gccfp.Auto.Choosing;

/// <summary>
/// Chooses K by ln(features explained) + γ·ln(modularity) + 2·ln(silhouette). The first two, on hidden data, reward clusters that
/// predict; the last falls once real clusters are cut in parts. A ladder climbs until the score has clearly turned, so its
/// cost follows the K that it finds; then every K near the best is tried, by merging down from a larger one.
/// </summary>
internal sealed class KSearch
{
    /// <summary>The search starts with embeddings for this many clusters.</summary>
    public const int FirstEmbeddedK = 16;

    private const int PilotK = 8;
    private const int MostK = 1024;
    private const int LeastMeanSize = 4;
    private const int LeastMeanSizeOfSmall = 3;
    private const double LadderRatio = 1.42;
    private const double ClearFall = 0.2;
    private const int FallsToStop = 2;
    private const int MostFineSteps = 80;
    private const double NoiseWidths = 4;

    // Judged on what they were fitted to, the clusters of a small graph gain from every cut, in step with K over its size.
    private const double CostOfSmallClusters = 5;

    private readonly PreparedGraph prepared;
    private readonly BalanceSearch balances;
    private readonly HoldOutScorer scorer;
    private readonly Balance balance;
    private readonly double graphExponent;
    private readonly int limit;
    private readonly SortedDictionary<int, double> scores = [];
    private Embeddings embeddings;
    private int embeddedK = FirstEmbeddedK;

    private KSearch(PreparedGraph prepared, int seed, StageProgress progress)
    {
        this.prepared = prepared;
        limit = Math.Clamp(prepared.Graph.VertexCount / (prepared.IsSmall ? LeastMeanSizeOfSmall : LeastMeanSize), 2, MostK);
        int pilot = Math.Min(PilotK, limit);
        balances = new BalanceSearch(prepared, pilot, seed);
        embeddedK = Math.Min(embeddedK, limit);
        embeddings = balances.Embed(embeddedK);
        BalanceChoice choice = balances.ChooseBalance(embeddings, pilot, pointsOnly: true, progress);
        (balance, graphExponent) = (choice.Balance, prepared.UsesEdges ? Math.Min(1, choice.BalanceScore.GraphWeight) : 0);
        (embeddings, scorer) = HidesNothing ? (balances.EmbedWhole(embeddedK), balances.ScorerOfWhole()) : (embeddings, balances.Scorer);
    }

    /// <summary>Where hiding would itself make or break clusters, they are judged on the whole graph.</summary>
    private bool HidesNothing => prepared.IsSmall || prepared.IsNarrow;

    private int BestK => scores.MaxBy(entry => entry.Value).Key;

    /// <summary>The best K, and the score of each K that was tried.</summary>
    public static (int K, KEvidence[] Evidence) Run(PreparedGraph prepared, int seed, Action<int> admit, StageProgress progress)
    {
        if (prepared.Graph.VertexCount < 2)
        {
            return (1, []);
        }

        var search = new KSearch(prepared, seed, progress.Enter(progress.Stage, 0, 0.4));
        search.Climb(admit, progress.Enter(progress.Stage, 0.4, 0.8));
        search.LookClosely(progress.Enter(progress.Stage, 0.8, 1));
        return (search.BestK, [.. search.scores.Select(entry => new KEvidence(entry.Key, entry.Value))]);
    }

    private void Climb(Action<int> admit, StageProgress progress)
    {
        for (int k = 2, falls = 0; k <= limit && (falls < FallsToStop || prepared.IsSmall); k = Math.Max(k + 1, (int)(k * LadderRatio)))
        {
            // The embeddings of a smaller K still show whether the score is falling; only a rise earns larger ones.
            if (k > embeddedK && falls == 0 && BestK * LadderRatio * LadderRatio > k)
            {
                embeddedK = Math.Min(limit, 4 * embeddedK);
                admit(embeddedK);
                embeddings = HidesNothing ? balances.EmbedWhole(embeddedK) : balances.Embed(embeddedK);
            }

            KMeansSpace space = embeddings.SpaceFor(balance, k, Effort.Trial);
            falls = Try(space, space.Cluster(k, Partitioner.Starts(k, Effort.Trial))) < scores[BestK] - ClearFall ? falls + 1 : 0;
            progress.Report(1 - (1 / Math.Sqrt(k)));
        }
    }

    private void LookClosely(StageProgress progress)
    {
        int rough = BestK, highest = Math.Min(limit, (int)(rough * LadderRatio) + 1), lowest = Math.Max(2, (int)(rough / LadderRatio));
        KMeansSpace space = embeddings.SpaceFor(balance, rough, Effort.Trial);
        Ward merges = space.Overcluster(highest, start: 0);
        for (int k = highest; k >= lowest; k -= 1 + ((highest - lowest) / MostFineSteps))
        {
            Try(space, space.Improve(merges.MergeTo(k)));
            progress.Report((highest - k + 1.0) / (highest - lowest + 1));
        }
    }

    private double Try(KMeansSpace space, Centers centers)
    {
        int k = centers.Rows.Rows;
        Prediction p = scorer.Measure(space.Assign(prepared.Graph.Space, centers), k);
        double score = (2 * Math.Log(space.Silhouette(centers) + 1e-9))
            + (balance.Structure < 1 ? Math.Log(Math.Max(p.Explained, p.ExplainedNoise) + 1e-9) : 0)
            + (graphExponent * Math.Log(Math.Max(0, p.Modularity) + (NoiseWidths * p.ModularityNoise) + 1e-9))
            - (prepared.IsSmall ? CostOfSmallClusters * k / prepared.Graph.VertexCount : 0);
        scores[k] = Math.Max(score, scores.GetValueOrDefault(k, double.NegativeInfinity));
        return scores[k];
    }
}
