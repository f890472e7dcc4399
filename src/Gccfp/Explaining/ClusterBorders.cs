using Gccfp.Algebra;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Explaining;

/// <summary>Where each cluster's edges go: how much of their weight leaves it, and for which clusters.</summary>
internal sealed record ClusterBorders(ClusterCuts Cuts, ClusterLink[][] Neighbors)
{
    private const int MostNeighbors = 8;

    // The K × K table of edge counts exists only as a strip of this many cells at a time.
    private const int StripCells = 1 << 17;

    /// <summary>Collective. <paramref name="members"/> holds this process's rows of each cluster.</summary>
    public static ClusterBorders Measure(AttributedGraph graph, int[] labels, Cover members, Team team)
    {
        int k = members.Rows, height = Math.Clamp(StripCells / k, 1, k);
        double[] volumes = new double[k], cuts = new double[k], strip = new double[height * k];
        var neighbors = new ClusterLink[k][];
        for (int first = 0; first < k; first += height)
        {
            int rows = Math.Min(height, k - first);
            Array.Clear(strip);
            team.Run(rows, (row, _) =>
                (volumes[first + row], cuts[first + row]) = CountEdges(graph.Adjacency, labels, members, first + row, strip.AsSpan(row * k, k)));
            graph.Group.Sum(strip);
            team.Run(rows, (row, _) => neighbors[first + row] = Closest(strip.AsSpan(row * k, k)));
        }

        graph.Group.Sum(volumes);
        graph.Group.Sum(cuts);
        double total = 0;
        foreach (double volume in volumes)
        {
            total += volume;
        }

        return new ClusterBorders(new ClusterCuts(volumes, cuts, total), neighbors);
    }

    private static (double Volume, double Cut) CountEdges(SparseMatrix edges, int[] labels, Cover members, int cluster, Span<double> counts)
    {
        double volume = 0, cut = 0;
        foreach (int row in members[cluster])
        {
            ReadOnlySpan<int> ends = edges.ColumnsOf(row);
            ReadOnlySpan<float> weights = edges.ValuesOf(row);
            for (int at = 0; at < ends.Length; at++)
            {
                int other = labels[ends[at]];
                double weight = weights.IsEmpty ? 1 : weights[at];
                volume += weight;
                if (other != cluster)
                {
                    cut += weight;
                    counts[other]++;
                }
            }
        }

        return (volume, cut);
    }

    private static ClusterLink[] Closest(ReadOnlySpan<double> counts)
    {
        var leaders = new Leaders(MostNeighbors);
        for (int other = 0; other < counts.Length; other++)
        {
            leaders.Offer(other, counts[other]);
        }

        var links = new ClusterLink[leaders.Items.Length];
        for (int at = 0; at < links.Length; at++)
        {
            links[at] = new ClusterLink(leaders.Items[at], (long)counts[leaders.Items[at]]);
        }

        return links;
    }
}
