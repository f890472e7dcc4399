using Gccfp.Algebra;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Explaining;

/// <summary>Checks the candidates from U against the vertices: how many have each inside the cluster, and how many outside.</summary>
internal static class FeatureContrast
{
    private const int PerView = 10;

    // How many standard deviations a feature's count must lie above that of a random set of the cluster's size.
    private const double LeastSurprise = 1.7;

    /// <summary>Collective. The features that pass, the most distinctive first.</summary>
    public static DistinctiveFeature[][] Rank(AttributedGraph graph, Cover members, int[] sizes, int[][] candidates, Team team)
    {
        int[] starts = new int[sizes.Length + 1];
        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            starts[cluster + 1] = starts[cluster] + candidates[cluster].Length;
        }

        double[] inside = new double[starts[^1]];
        double[] everywhere = Count(graph, members, candidates, starts, inside, team);
        var ranked = new DistinctiveFeature[sizes.Length][];
        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            ranked[cluster] = Choose(graph, sizes[cluster], candidates[cluster], inside.AsSpan(starts[cluster]), everywhere);
        }

        return ranked;
    }

    /// <summary>The gap between the shares, times that gap over their sum: 40% against 3% beats 90% against 50%.</summary>
    public static double Weight(double inside, double outside) => inside > outside ? (inside - outside) * (inside - outside) / (inside + outside) : 0;

    /// <summary>Fills in each candidate's holders inside its cluster, and returns each feature's holders everywhere.</summary>
    private static double[] Count(AttributedGraph graph, Cover members, int[][] candidates, int[] starts, double[] inside, Team team)
    {
        // A worker's tally runs on from cluster to cluster, so a cluster's count is the rise while it is added.
        SparseMatrix features = graph.Features;
        int[][] tallies = team.PerWorker(() => new int[features.ColumnCount]);
        team.Run(members.Rows, (cluster, worker) =>
        {
            int[] tally = tallies[worker], before = Array.ConvertAll(candidates[cluster], column => tally[column]);
            Tally(features, members[cluster], tally);
            for (int at = 0; at < before.Length; at++)
            {
                inside[starts[cluster] + at] = tally[candidates[cluster][at]] - before[at];
            }
        });

        double[] everywhere = new double[features.ColumnCount];
        foreach (int[] tally in tallies)
        {
            for (int column = 0; column < tally.Length; column++)
            {
                everywhere[column] += tally[column];
            }
        }

        graph.Group.Sum(inside);
        graph.Group.Sum(everywhere);
        return everywhere;
    }

    private static void Tally(SparseMatrix features, ReadOnlySpan<int> rows, int[] tally)
    {
        foreach (int row in rows)
        {
            foreach (int column in features.ColumnsOf(row))
            {
                tally[column]++;
            }
        }
    }

    private static DistinctiveFeature[] Choose(AttributedGraph graph, int size, int[] columns, ReadOnlySpan<double> inside, double[] everywhere)
    {
        double n = graph.VertexCount;
        var leaders = new Leaders(Math.Max(1, columns.Length));
        for (int at = 0; size > 0 && size < n && at < columns.Length; at++)
        {
            double share = everywhere[columns[at]] / n, deviation = Math.Sqrt(size * share * (1 - share) * (n - size) / (n - 1));
            if (inside[at] >= Math.Min(2, size) && inside[at] - (size * share) > LeastSurprise * deviation)
            {
                leaders.Offer(at, Weight(inside[at] / size, (everywhere[columns[at]] - inside[at]) / (n - size)));
            }
        }

        List<DistinctiveFeature> chosen = [];
        int[] shown = new int[graph.Views.Count];
        foreach (int at in leaders.Items)
        {
            int column = columns[at], view = graph.ViewOfColumn[column];
            if (shown[view]++ < PerView)
            {
                double shareInside = inside[at] / size, shareOutside = (everywhere[column] - inside[at]) / (n - size);
                chosen.Add(new DistinctiveFeature(graph.Views[view].Name, graph.FeatureName(column), Weight(shareInside, shareOutside), shareInside, shareOutside));
            }
        }

        return [.. chosen];
    }
}
