using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Explaining;

/// <summary>Finds the features that more of a cluster's vertices have than chance would give, allowing for how many features and clusters are tried.</summary>
internal sealed class FeatureContrast(AttributedGraph graph, Team team)
{
    private const int PerView = 10;

    // The chance that structureless features give any cluster a feature at all.
    private const double FalseAlarms = 0.05;

    // A feature that is fainter than this tells a reader nothing, however sure it is.
    private const double LeastWeight = 0.01;

    private readonly SparseMatrix holders = graph.Features.WithValues(null).Transpose(team.Cancellation);

    /// <summary>The gap between the shares, times that gap over their sum: 40% against 3% beats 90% against 50%.</summary>
    public static double Weight(double inside, double outside) => inside > outside ? (inside - outside) * (inside - outside) / (inside + outside) : 0;

    /// <summary>Collective. The features that pass, the most distinctive first.</summary>
    public DistinctiveFeature[][] Rank(int[] labels, int[] sizes)
    {
        double leastEvidence = Math.Log((double)graph.Features.ColumnCount * sizes.Length / FalseAlarms);
        Tally[] tallies = team.PerWorker(() => new Tally(sizes.Length));
        List<Contrast>[] found = team.PerWorker(() => new List<Contrast>());
        team.ForRows(holders.Rows, (row, worker) =>
        {
            Tally tally = tallies[worker].Count(holders, row, labels);
            foreach (int cluster in tally.Groups)
            {
                double inside = tally[cluster], outside = holders.LengthOf(row) - inside, size = sizes[cluster], rest = labels.Length - size;
                var contrast = new Contrast(cluster, holders.Space.First + row, inside / size, outside / rest);
                if (contrast.Weight >= LeastWeight && Evidence(inside, size, outside, rest) > leastEvidence)
                {
                    found[worker].Add(contrast);
                }
            }
        });

        ILookup<int, Contrast> byCluster = Best(graph.Group.Concatenate([.. Best(found.SelectMany(list => list))])).ToLookup(contrast => contrast.Cluster);
        return [.. sizes.Select((_, cluster) => byCluster[cluster].Select(Described).ToArray())];
    }

    /// <summary>The log-likelihood ratio of two shares against one. Chance exceeds x less often than e^−x.</summary>
    private static double Evidence(double inside, double size, double outside, double rest)
    {
        static double Term(double count, double total) => count > 0 ? count * Math.Log(count / total) : 0;
        static double Likelihood(double count, double total) => Term(count, total) + Term(total - count, total);

        return Likelihood(inside, size) + Likelihood(outside, rest) - Likelihood(inside + outside, size + rest);
    }

    /// <summary>The first few of each view in each cluster, so that a weak view is described beside a strong one.</summary>
    private IEnumerable<Contrast> Best(IEnumerable<Contrast> contrasts)
    {
        Dictionary<(int Cluster, int View), int> taken = [];
        foreach (Contrast contrast in contrasts.OrderByDescending(contrast => contrast.Weight).ThenBy(contrast => contrast.Feature))
        {
            (int, int) place = (contrast.Cluster, graph.ViewOfColumn[contrast.Feature]);
            taken[place] = taken.GetValueOrDefault(place) + 1;
            if (taken[place] <= PerView)
            {
                yield return contrast;
            }
        }
    }

    private DistinctiveFeature Described(Contrast contrast) =>
        new(graph.Views[graph.ViewOfColumn[contrast.Feature]].Name, graph.FeatureName(contrast.Feature), contrast.Weight, contrast.Inside, contrast.Outside);

    private readonly record struct Contrast(int Cluster, int Feature, double Inside, double Outside)
    {
        public double Weight => FeatureContrast.Weight(Inside, Outside);
    }
}
