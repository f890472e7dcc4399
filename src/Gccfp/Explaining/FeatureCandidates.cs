using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Explaining;

/// <summary>
/// Reads from U which features each cluster leans on more than the others do. A column's scale is arbitrary and a view's
/// is the method's choice, so columns are scaled to sum to 1, and features compete only within their view.
/// </summary>
internal static class FeatureCandidates
{
    private const int PerView = 32;

    // One cache line of a row of U.
    private const int ClustersPerTask = 16;

    /// <summary>The candidate columns of each cluster.</summary>
    public static int[][] Nominate(AttributedGraph graph, DenseMatrix u, int[] sizes, Team team)
    {
        int k = sizes.Length, features = graph.Features.ColumnCount;
        float[] scales = ColumnScales(u, features, k), overall = OverallShares(u, features, scales, sizes, graph.VertexCount);
        int[][] candidates = new int[k][];
        Array.Fill(candidates, []);
        team.Run((k + ClustersPerTask - 1) / ClustersPerTask, (task, _) =>
        {
            int first = task * ClustersPerTask;
            var leaders = new Leaders[Math.Min(ClustersPerTask, k - first)];
            foreach (FeatureView view in graph.Views)
            {
                for (int at = 0; at < leaders.Length; at++)
                {
                    leaders[at] = new Leaders(PerView);
                }

                for (int feature = view.FirstColumn, end = view.EndColumn; feature < end; feature++)
                {
                    Offer(leaders, feature, u.Row(feature)[first..], scales.AsSpan(first), overall[feature]);
                }

                for (int at = 0; at < leaders.Length; at++)
                {
                    candidates[first + at] = [.. candidates[first + at], .. leaders[at].Items];
                }
            }
        });
        return candidates;
    }

    private static float[] ColumnScales(DenseMatrix u, int features, int k)
    {
        float[] scales = new float[k];
        for (int feature = 0; feature < features; feature++)
        {
            ReadOnlySpan<float> row = u.Row(feature);
            for (int cluster = 0; cluster < scales.Length; cluster++)
            {
                scales[cluster] += row[cluster];
            }
        }

        for (int cluster = 0; cluster < k; cluster++)
        {
            scales[cluster] = scales[cluster] > 0 ? 1 / scales[cluster] : 0;
        }

        return scales;
    }

    /// <summary>Each feature's scaled contribution, averaged over the vertices.</summary>
    private static float[] OverallShares(DenseMatrix u, int features, float[] scales, int[] sizes, int vertices)
    {
        float[] overall = new float[features];
        for (int feature = 0; feature < features; feature++)
        {
            ReadOnlySpan<float> row = u.Row(feature);
            float total = 0;
            for (int cluster = 0; cluster < scales.Length; cluster++)
            {
                total += row[cluster] * scales[cluster] * sizes[cluster];
            }

            overall[feature] = total / vertices;
        }

        return overall;
    }

    private static void Offer(Leaders[] leaders, int feature, ReadOnlySpan<float> contributions, ReadOnlySpan<float> scales, double overall)
    {
        for (int at = 0; at < leaders.Length; at++)
        {
            // The score is below the share itself, which spares most divisions.
            double share = contributions[at] * scales[at];
            if (share > leaders[at].Bar)
            {
                double lift = share / (share + overall);
                leaders[at].Offer(feature, share * lift * lift * lift);
            }
        }
    }
}
