using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Auto.Partitioning;

/// <summary>Merges communities, always the pair whose edges lose least likelihood. Unlike modularity, that keeps a small dense group apart.</summary>
internal sealed class CommunityMerger
{
    private readonly CancellationToken cancellation;
    private readonly double[] volumes;
    private readonly double[] insides;
    private readonly Dictionary<int, double>[] links;
    private readonly bool[] gone;
    private readonly List<(int From, int Into)> merges = [];

    private CommunityMerger(EdgeSet edges, int[] labels, int count, Team team)
    {
        cancellation = team.Cancellation;
        double total = Math.Max(double.Epsilon, edges.Volume);
        volumes = Array.ConvertAll(labels.SumBy(count, edges.Degrees), volume => volume / total);
        (insides, gone) = (new double[count], new bool[count]);
        links = [.. Enumerable.Range(0, count).Select(_ => new Dictionary<int, double>())];
        Leiden.Coarsen(edges.Matrix, labels, count, team).VisitAllRows((first, piece) =>
        {
            for (int row = 0; row < piece.Rows; row++)
            {
                for (long entry = piece.Offsets[row]; entry < piece.Offsets[row + 1]; entry++)
                {
                    links[first + row][piece.Columns[entry]] = piece.ValueAt(entry) / total;
                }

                links[first + row].Remove(first + row, out insides[first + row]);
            }
        });
    }

    /// <summary>Collective. With parents, the communities of each become one before any others meet.</summary>
    public static MergeTree Merge(EdgeSet edges, int[] labels, Team team, int[]? parentOf = null)
    {
        int count = labels.Max() + 1;
        var merger = new CommunityMerger(edges, labels, count, team);
        if (parentOf is not null)
        {
            merger.MergeWithin(parentOf);
        }

        merger.MergeWithin(new int[count]);
        return new MergeTree(labels, count, merger.merges);
    }

    /// <summary>From the shares of all edge ends that a community holds, and that stay inside it.</summary>
    private static double Worth(double volume, double inside) => EdgeGain.Of(volume, inside, volume);

    /// <summary>A queued loss may be out of date, so it is worked out again before it is acted on.</summary>
    private void MergeWithin(int[] parentOf)
    {
        int[] alive = [.. Enumerable.Range(0, gone.Length).Where(community => !gone[community])];
        Dictionary<int, SortedSet<(double Volume, int Community)>> families = alive.GroupBy(community => parentOf[community])
            .ToDictionary(family => family.Key, family => new SortedSet<(double, int)>(family.Select(community => (volumes[community], community))));
        var queue = new PriorityQueue<int, (double Loss, int Community)>(alive.Select(community => (community, (double.NegativeInfinity, community))));
        while (queue.TryDequeue(out int community, out (double Loss, int) queued))
        {
            cancellation.ThrowIfCancellationRequested();
            SortedSet<(double Volume, int Community)> family = families[parentOf[community]];
            if (gone[community] || family.Count == 1)
            {
                continue;
            }

            (double loss, int partner) = BestPartner(community, family.First(other => other.Community != community).Community, parentOf);
            if (loss > queued.Loss)
            {
                queue.Enqueue(community, (loss, community));
                continue;
            }

            family.Remove((volumes[community], community));
            family.Remove((volumes[partner], partner));
            Join(partner, community);
            family.Add((volumes[community], community));
            queue.Enqueue(community, (double.NegativeInfinity, community));
        }
    }

    /// <summary>Of the communities without a link to it, only the smallest is tried.</summary>
    private (double Loss, int Partner) BestPartner(int community, int smallest, int[] parentOf)
    {
        (double Loss, int Partner) best = (Loss(community, smallest, links[community].GetValueOrDefault(smallest)), smallest);
        foreach ((int other, double link) in links[community])
        {
            if (parentOf[other] == parentOf[community] && Loss(community, other, link) is double loss && loss < best.Loss)
            {
                best = (loss, other);
            }
        }

        return best;
    }

    private double Loss(int one, int other, double link) =>
        Worth(volumes[one], insides[one]) + Worth(volumes[other], insides[other]) - Worth(volumes[one] + volumes[other], insides[one] + insides[other] + (2 * link));

    private void Join(int from, int into)
    {
        volumes[into] += volumes[from];
        insides[into] += insides[from] + (2 * links[from].GetValueOrDefault(into));
        foreach ((int other, double link) in links[from])
        {
            links[other].Remove(from);
            if (other != into)
            {
                double joined = links[into].GetValueOrDefault(other) + link;
                links[other][into] = joined;
                links[into][other] = joined;
            }
        }

        links[from] = [];
        gone[from] = true;
        merges.Add((from, into));
    }
}
