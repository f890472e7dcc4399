using Gccfp.Algebra;
using Gccfp.Scoring;

namespace Gccfp.Generating;

/// <summary>
/// Draws exactly the asked number of distinct edges without a set of them. Every pair of slots belongs to one of its two
/// ends, and each slot draws a quota from its own pairs, so a repeat can only be among one slot's draws. A slot whose
/// cluster is too small for its quota takes the rest from the whole graph.
/// </summary>
internal sealed class EdgePlanter
{
    private const int Attempts = 24;
    private const double HeaviestTail = 0.7;

    private readonly GeneratorOptions options;
    private readonly PlantedClusters plan;
    private readonly int[] weights;

    // A slot is in a pool once for each unit of its weight. There is a pool for each cluster, and a last one of all slots.
    private readonly Cover pools;
    private readonly int[] lastDrawnBy;
    private readonly Dictionary<int, (int Start, int Steps)> walks = [];
    private readonly int circleSize;
    private RowRandom random;

    public EdgePlanter(GeneratorOptions options, PlantedClusters plan)
    {
        (this.options, this.plan) = (options, plan);
        random = options.Stream(Purpose.Degrees);
        weights = new int[options.Vertices];
        for (int slot = 0; slot < weights.Length; slot++)
        {
            double weight = Math.Pow(random.NextDouble(), -HeaviestTail * options.DegreeSkew);
            weights[slot] = (int)(Math.Min(weight, Math.Sqrt(options.Vertices)) + random.NextDouble());
        }

        pools = Cover.FromPairs(options.PlantedCount + 1, options.Vertices, Tickets());
        lastDrawnBy = [.. Enumerable.Repeat(-1, options.Vertices)];
        circleSize = (int)Math.Clamp(2.5 * options.EdgeCount / options.Vertices, 4, Math.Max(4, options.Vertices));
        random = options.Stream(Purpose.Edges);
    }

    public void Plant(GraphBuilder builder, CancellationToken cancellation)
    {
        int[] quotas = Quotas();
        for (int source = 0; source < quotas.Length; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            walks.Clear();
            for (int edge = 0; edge < quotas[source]; edge++)
            {
                int target = (random.NextDouble() < options.EdgeNoise ? null : DrawInside(source)) ?? Draw(source, options.PlantedCount)!.Value;
                lastDrawnBy[target] = source;
                builder.AddEdge(plan.VertexAt[source], plan.VertexAt[target]);
            }
        }
    }

    private IEnumerable<(int, int)> Tickets()
    {
        for (int slot = 0; slot < weights.Length; slot++)
        {
            for (int ticket = 0; ticket < weights[slot]; ticket++)
            {
                yield return (options.PlantedCount, slot);
                for (int at = 0; at < plan.Clusters[slot].Length; at++)
                {
                    yield return (plan.Clusters[slot][at], slot);
                }
            }
        }
    }

    /// <summary>Quotas follow the weights. What a slot has no room for passes to the next, and round again if need be.</summary>
    private int[] Quotas()
    {
        int[] quotas = new int[weights.Length];
        long totalWeight = weights.Sum(weight => (long)weight), weightSoFar = 0, dealt = 0;
        for (int round = 0; round < 2; round++)
        {
            for (int slot = 0; slot < quotas.Length; slot++)
            {
                weightSoFar = Math.Min(totalWeight, weightSoFar + weights[slot]);
                long due = (long)((Int128)options.EdgeCount * weightSoFar / totalWeight) - dealt;
                int ownPairs = (slot / 2) + ((quotas.Length - slot) / 2), more = (int)Math.Min(due, ownPairs - quotas[slot]);
                quotas[slot] += more;
                dealt += more;
            }
        }

        return quotas;
    }

    /// <summary>A slot owns its pairs with later slots at an odd distance and with earlier slots at an even one.</summary>
    private bool IsFree(int source, int target) => target != source && (((source ^ target) & 1) == 1) == (source < target) && lastDrawnBy[target] != source;

    private int? DrawInside(int source)
    {
        ReadOnlySpan<int> clusters = plan.Clusters[source];
        int cluster = plan.DrawGroup(source, ref random);
        bool inCircle = cluster == clusters[0] && random.NextDouble() < options.Triangles;
        for (int attempt = 0; inCircle && attempt < Attempts; attempt++)
        {
            int target = source - (source % circleSize) + random.Next(circleSize);
            if (target < weights.Length && plan.Clusters[target][0] == cluster && IsFree(source, target))
            {
                return target;
            }
        }

        return Draw(source, cluster);
    }

    /// <summary>Tries at random; a pool that is nearly used up is walked instead, at most once for each source.</summary>
    private int? Draw(int source, int pool)
    {
        ReadOnlySpan<int> tickets = pools[pool];
        bool walking = walks.TryGetValue(pool, out (int Start, int Steps) walk);
        for (int attempt = 0; walk.Steps < tickets.Length && attempt < Attempts; attempt++)
        {
            int target = random.OneOf(tickets);
            if (IsFree(source, target))
            {
                return target;
            }
        }

        walk.Start = walking ? walk.Start : random.Next(tickets.Length);
        int? found = null;
        while (found is null && walk.Steps < tickets.Length)
        {
            int target = tickets[(int)(((long)walk.Start + walk.Steps++) % tickets.Length)];
            found = IsFree(source, target) ? target : null;
        }

        walks[pool] = walk;
        return found;
    }
}
