using Gccfp.Algebra;
using Gccfp.Scoring;

namespace Gccfp.Generating;

/// <summary>
/// Who belongs where. The generator works on slots, which run cluster by cluster and so stay in cache; a random
/// permutation turns them into vertices, so that ids reveal nothing.
/// </summary>
internal sealed class PlantedClusters
{
    public PlantedClusters(GeneratorOptions options)
    {
        RowRandom random = options.Stream(Purpose.Ids);
        VertexAt = random.Permutation(options.Vertices);
        int[] own = OwnClusters(options);
        List<(int, int)> pairs = [.. own.Select((cluster, slot) => (slot, cluster))];

        random = options.Stream(Purpose.Overlap);
        int overlapping = options.K > 1 ? (int)Math.Round(options.Overlap * options.Vertices) : 0;
        foreach (int slot in random.Permutation(options.Vertices).AsSpan(0, overlapping))
        {
            // Large clusters attract more second members, so that small ones are not swamped.
            int second = random.OneOf(own);
            pairs.Add((slot, second != own[slot] ? second : (second + 1 + random.Next(options.K - 1)) % options.K));
        }

        Clusters = Cover.FromPairs(options.Vertices, options.K, pairs);
    }

    public int[] VertexAt { get; }

    /// <summary>The one or two clusters of each slot.</summary>
    public Cover Clusters { get; }

    private static int[] OwnClusters(GeneratorOptions options)
    {
        double[] shares = [.. Enumerable.Range(1, options.K).Select(rank => Math.Pow(rank, -options.SizeSkew))];
        double perShare = (options.Vertices - options.K) / shares.Sum(), dealt = 0;
        int[] own = new int[options.Vertices];
        for (int cluster = 0, start = 0; cluster < options.K; cluster++)
        {
            // Every cluster gets one vertex, and its share of the rest.
            dealt += shares[cluster];
            int end = cluster + 1 + (int)Math.Round(dealt * perShare);
            own.AsSpan(start..end).Fill(cluster);
            start = end;
        }

        return own;
    }
}
