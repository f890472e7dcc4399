using Gccfp.Algebra;
using Gccfp.Factorization;

namespace Gccfp.Tuning;

/// <summary>
/// Chooses K by ln(features explained) + γ·ln(modularity) + 2·ln(silhouette). The first two, on hidden data, reward clusters that
/// predict; the last falls once real clusters are cut in parts. A ladder climbs until the score has clearly turned, so its
/// cost follows the K that it finds; then every K near the best is tried, by merging down from a larger one.
/// </summary>
internal sealed class KSearch
{
    private const int PilotK = 8;
    private const int FirstLayoutK = 16;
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

    private readonly Study study;
    private readonly Trial trial;
    private readonly Judge judge;
    private readonly Balance balance;
    private readonly double graphExponent;
    private readonly int limit;
    private readonly SortedDictionary<int, double> scores = [];
    private Layout layout;
    private int layoutK = FirstLayoutK;

    private KSearch(Study study, int seed, StageProgress progress)
    {
        this.study = study;
        limit = Math.Clamp(study.Graph.VertexCount / (study.IsSmall ? LeastMeanSizeOfSmall : LeastMeanSize), 2, MostK);
        int pilot = Math.Min(PilotK, limit);
        trial = new Trial(study, pilot, seed);
        layout = trial.LayOut(layoutK = Math.Min(layoutK, limit));
        BalanceChoice choice = trial.ChooseBalance(layout, pilot, pointsOnly: true, progress);
        (balance, graphExponent) = (choice.Balance, study.UsesEdges ? Math.Min(1, choice.Criterion.GraphWeight) : 0);
        (layout, judge) = HidesNothing ? (trial.LayOutWhole(layoutK), trial.JudgeWhole()) : (layout, trial.Judge);
    }

    /// <summary>Where hiding would itself make or break clusters, they are judged on the whole graph.</summary>
    private bool HidesNothing => study.IsSmall || study.IsNarrow;

    private int BestK => scores.MaxBy(entry => entry.Value).Key;

    /// <summary>The best K, and the score of each K that was tried.</summary>
    public static (int K, KEvidence[] Evidence) Run(Study study, int seed, StageProgress progress)
    {
        if (study.Graph.VertexCount < 2)
        {
            return (1, []);
        }

        var search = new KSearch(study, seed, progress.Enter(progress.Stage, 0, 0.4));
        search.Climb(progress.Enter(progress.Stage, 0.4, 0.8));
        search.LookClosely(progress.Enter(progress.Stage, 0.8, 1));
        return (search.BestK, [.. search.scores.Select(entry => new KEvidence(entry.Key, entry.Value))]);
    }

    private void Climb(StageProgress progress)
    {
        for (int k = 2, falls = 0; k <= limit && (falls < FallsToStop || study.IsSmall); k = Math.Max(k + 1, (int)(k * LadderRatio)))
        {
            // The embeddings of a smaller K still show whether the score is falling; only a rise earns larger ones.
            if (k > layoutK && falls == 0 && BestK * LadderRatio * LadderRatio > k)
            {
                layoutK = Math.Min(limit, 4 * layoutK);
                layout = HidesNothing ? trial.LayOutWhole(layoutK) : trial.LayOut(layoutK);
            }

            Placement placement = layout.Place(balance, k, Effort.Trial);
            falls = Try(placement, placement.Cluster(k, k < 30 ? 4 : 2)) < scores[BestK] - ClearFall ? falls + 1 : 0;
            progress.Report(1 - (1 / Math.Sqrt(k)));
        }
    }

    private void LookClosely(StageProgress progress)
    {
        int rough = BestK, highest = Math.Min(limit, (int)(rough * LadderRatio) + 1), lowest = Math.Max(2, (int)(rough / LadderRatio));
        Placement placement = layout.Place(balance, rough, Effort.Trial);
        Ward merges = placement.Overcluster(highest, start: 0);
        for (int k = highest; k >= lowest; k -= 1 + ((highest - lowest) / MostFineSteps))
        {
            Try(placement, placement.Improve(merges.MergeTo(k)));
            progress.Report((highest - k + 1.0) / (highest - lowest + 1));
        }
    }

    private double Try(Placement placement, Centers centers)
    {
        int k = centers.Rows.Rows;
        Prediction p = judge.Measure(placement.Assign(study.Graph.Space, centers), k);
        double score = (2 * Math.Log(placement.Silhouette(centers) + 1e-9))
            + (balance.Structure < 1 ? Math.Log(Math.Max(p.Explained, p.ExplainedNoise) + 1e-9) : 0)
            + (graphExponent * Math.Log(Math.Max(0, p.Modularity) + (NoiseWidths * p.ModularityNoise) + 1e-9))
            - (study.IsSmall ? CostOfSmallClusters * k / study.Graph.VertexCount : 0);
        return scores[k] = Math.Max(score, scores.GetValueOrDefault(k, double.NegativeInfinity));
    }
}
