using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Partitioning;

/// <summary>K communities from the graph alone: Louvain at a resolution that gives enough, then the merges that cost least modularity.</summary>
internal static class Communities
{
    private const int MostResolutions = 5;

    // Down to this many, the smallest community merges first; from here on, the best pair does.
    private const int ExactMergesFrom = 200;

    // A community with less than this share of the mean volume of K is a fragment, and does not count as one of them.
    private const double FragmentShare = 0.05;

    public static int[] Find(EdgeSet edgeSet, int k, int seed, Team team)
    {
        SparseMatrix edges = edgeSet.Matrix;
        double[] volumes = edgeSet.Degrees;
        double resolution = 1, total = edgeSet.Volume;
        int[] labels;
        for (int attempt = 1; ; attempt++)
        {
            labels = new Louvain(team, resolution, seed).Run(edges, volumes);
            int found = labels.SumBy(labels.Max() + 1, volumes).Count(volume => volume >= FragmentShare * total / k);
            if (found >= k || attempt == MostResolutions)
            {
                break;
            }

            resolution *= Math.Clamp(Math.Pow((double)k / found, 1.3), 1.4, 16);
        }

        int count = labels.Max() + 1;
        if (count > k)
        {
            int[] merged = Merge(Louvain.Coarsen(edges, labels, count, team), labels.SumBy(count, volumes), k, resolution / total, team.Cancellation);
            labels = Array.ConvertAll(labels, label => merged[label]);
            labels.Renumber();
        }

        return labels;
    }

    private static int[] Merge(SparseMatrix coarse, double[] volumes, int k, double pressure, CancellationToken cancellation)
    {
        Dictionary<int, double>[] links = LinksOf(coarse);
        List<(int From, int Into)> merges = [];
        var bySize = new SortedSet<(double Volume, int Community)>(volumes.Select((volume, community) => (volume, community)));
        (double Gain, int Partner) BestPartner(int community) => links[community].Keys
            .Append(bySize.First(other => other.Community != community).Community)
            .Max(other => (links[community].GetValueOrDefault(other) - (pressure * volumes[community] * volumes[other]), other));

        while (bySize.Count > k)
        {
            cancellation.ThrowIfCancellationRequested();
            int from = bySize.Count > ExactMergesFrom ? bySize.Min.Community : bySize.MaxBy(entry => BestPartner(entry.Community).Gain).Community;
            int into = BestPartner(from).Partner;
            bySize.Remove((volumes[from], from));
            bySize.Remove((volumes[into], into));
            volumes[into] += volumes[from];
            bySize.Add((volumes[into], into));
            foreach ((int other, double weight) in links[from])
            {
                links[other].Remove(from);
                if (other != into)
                {
                    double joined = links[into].GetValueOrDefault(other) + weight;
                    links[other][into] = joined;
                    links[into][other] = joined;
                }
            }

            merges.Add((from, into));
        }

        int[] finalOf = [.. Enumerable.Range(0, volumes.Length)];
        foreach ((int from, int into) in Enumerable.Reverse(merges))
        {
            finalOf[from] = finalOf[into];
        }

        return finalOf;
    }

    private static Dictionary<int, double>[] LinksOf(SparseMatrix coarse)
    {
        Dictionary<int, double>[] links = [.. Enumerable.Range(0, coarse.ColumnCount).Select(_ => new Dictionary<int, double>())];
        coarse.VisitAllRows((first, piece) =>
        {
            for (int row = 0; row < piece.Rows; row++)
            {
                for (long entry = piece.Offsets[row]; entry < piece.Offsets[row + 1]; entry++)
                {
                    if (piece.Columns[entry] != first + row)
                    {
                        links[first + row][piece.Columns[entry]] = piece.ValueAt(entry);
                    }
                }
            }
        });
        return links;
    }
}
