using Gccfp.Algebra;
using Gccfp.Graphs;

namespace Gccfp.Generating;

/// <summary>Fills one view. Each cluster has typical features; a vertex draws from its clusters' or, as noise, from all.</summary>
internal sealed class FeaturePlanter(GeneratorOptions options, PlantedClusters plan, int view)
{
    private readonly int features = ShareOfView(options.Features, options.Views, view);
    private readonly int perVertex = ShareOfView(options.EntriesPerVertex, options.Views, view);
    private RowRandom random = options.Stream(Purpose.Features, view);

    public void Plant(GraphBuilder builder, CancellationToken cancellation)
    {
        ViewBuilder target = builder.View($"view{view + 1}");
        int[] all = Array.ConvertAll(GraphGenerator.Names($"f{view + 1}_", features), target.Feature);
        int[][] typical = TypicalFeatures();
        int[] lastDrawnBy = [.. Enumerable.Repeat(-1, features)];
        for (int slot = 0; slot < options.Vertices; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int drawn = 0; drawn < perVertex; drawn++)
            {
                // Every pool holds at least a vertex's worth of features, so a new one always turns up.
                int[] pool = random.NextDouble() < options.FeatureNoise ? all : typical[plan.DrawGroup(slot, ref random)];
                int feature;
                do
                {
                    feature = random.OneOf(pool);
                }
                while (lastDrawnBy[feature] == slot);

                lastDrawnBy[feature] = slot;
                target.Add(plan.VertexAt[slot], feature);
            }
        }
    }

    private static int ShareOfView(int total, int views, int view) => (total / views) + (view < total % views ? 1 : 0);

    /// <summary>Deals a shuffled deck to the clusters. If it is too small to go round, it is shuffled again, and they share features.</summary>
    private int[][] TypicalFeatures()
    {
        int[][] typical = new int[options.PlantedCount][];
        int[] deck = [];
        for (int cluster = 0, dealt = 0; cluster < typical.Length; cluster++)
        {
            int hand = Math.Max(perVertex, ShareOfView(features, options.PlantedCount, cluster));
            if (dealt + hand > deck.Length)
            {
                (deck, dealt) = (random.Permutation(features), 0);
            }

            typical[cluster] = deck[dealt..(dealt += hand)];
        }

        return typical;
    }
}
