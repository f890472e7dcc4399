using Gccfp.Algebra;
using Gccfp.Scoring;

namespace Gccfp.Generating;

/// <summary>
/// Who belongs where. The generator works on slots, which run cluster by cluster and so stay in cache; a random
/// permutation turns them into vertices, so that ids reveal nothing.
/// </summary>
internal sealed class PlantedClusters
{
    // Of what a subgroup draws as its own, this share is its whole cluster's.
    private const double SharedWithSiblings = 0.5;

    private readonly int subgroups;

    public PlantedClusters(GeneratorOptions options)
    {
        subgroups = options.Subgroups;
        RowRandom random = options.Stream(Purpose.Ids);
        VertexAt = random.Permutation(options.Vertices);
        int[] own = OwnClusters(options);
        List<(int, int)> pairs = [.. own.Select((cluster, slot) => (slot, cluster))];

        random = options.Stream(Purpose.Overlap);
        int overlapping = options.PlantedCount > 1 ? (int)Math.Round(options.Overlap * options.Vertices) : 0;
        foreach (int slot in random.Permutation(options.Vertices).AsSpan(0, overlapping))
        {
            // Large clusters attract more second members, so that small ones are not swamped.
            int second = random.OneOf(own);
            pairs.Add((slot, second != own[slot] ? second : (second + 1 + random.Next(options.PlantedCount - 1)) % options.PlantedCount));
        }

        Clusters = Cover.FromPairs(options.Vertices, options.PlantedCount, pairs);
    }

    public int[] VertexAt { get; }

    /// <summary>The one or two clusters of each slot.</summary>
    public Cover Clusters { get; }

    /// <summary>The group from which a slot draws an edge or a feature: one of its own, or any subgroup of the same cluster.</summary>
    public int DrawGroup(int slot, ref RowRandom random)
    {
        int own = random.OneOf(Clusters[slot]);
        return subgroups > 1 && random.NextDouble() < SharedWithSiblings ? own - (own % subgroups) + random.Next(subgroups) : own;
    }

    private static int[] OwnClusters(GeneratorOptions options)
    {
        double[] shares = [.. Enumerable.Range(1, options.PlantedCount).Select(rank => Math.Pow(rank, -options.SizeSkew))];
        double perShare = (options.Vertices - options.PlantedCount) / shares.Sum(), dealt = 0;
        int[] own = new int[options.Vertices];
        for (int cluster = 0, start = 0; cluster < options.PlantedCount; cluster++)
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
