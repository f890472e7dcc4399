using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Auto.Choosing;

/// <summary>How well clusters predict a set of edges.</summary>
/// <param name="Gain">The log-likelihood that they gain over a rewired graph, in nats.</param>
/// <param name="Excess">How many more edges lie inside clusters than would in a rewired graph.</param>
/// <param name="Variance">That number's variance in a rewired graph.</param>
/// <param name="Count">How many edges there are.</param>
internal readonly record struct EdgeTestimony(double Gain, double Excess, double Variance, double Count)
{
    public double Modularity => Count > 0 ? Excess / Count : 0;

    public double Surprise => Variance > 0 ? Excess / Math.Sqrt(Variance) : 0;

    public static EdgeTestimony operator +(EdgeTestimony a, EdgeTestimony b) => new(a.Gain + b.Gain, a.Excess + b.Excess, a.Variance + b.Variance, a.Count + b.Count);
}

/// <summary>Measures clusterings against a set of edges, in time linear in those.</summary>
internal sealed class EdgeWitness(EdgeSet edges, Team team)
{
    public EdgeTestimony Hear(int[] labels, int k) => Hear(labels, k, edges.Degrees, new int[k]);

    /// <summary>What parts of clusters add: the edges inside each cluster are judged as if it were the whole graph.</summary>
    public EdgeTestimony HearWithin(int[] parts, int k, int[] clusters) => Hear(parts, k, edges.InsideWeights(clusters, team), parts.ParentsIn(clusters));

    private EdgeTestimony Hear(int[] labels, int k, double[] degrees, int[] parentOf)
    {
        double[] insides = labels.SumBy(k, edges.InsideWeights(labels, team)), volumes = labels.SumBy(k, degrees);
        double[] squares = labels.SumBy(k, Array.ConvertAll(degrees, degree => degree * degree)), wholes = parentOf.SumBy(k, volumes);
        double gain = 0, byChance = 0, total = volumes.Sum(), edgesPerWeight = edges.EffectiveCount / edges.Volume;
        foreach (int cluster in Enumerable.Range(0, k).Where(cluster => volumes[cluster] > 0))
        {
            // No edge ends where it starts, so the typical member's own ends are not among those it could meet.
            double own = squares[cluster] / volumes[cluster], chance = Math.Clamp((volumes[cluster] - own) / (wholes[parentOf[cluster]] - own), 0, 1);
            byChance += chance * volumes[cluster] / total;

            // The cluster's share is fitted to these very edges, which by itself gains half a nat (Akaike).
            gain += Math.Max(0, (EdgeGain.Of(volumes[cluster], insides[cluster], chance) * edgesPerWeight) - 0.5);
        }

        double count = total * edgesPerWeight;
        return total > 0 ? new EdgeTestimony(gain, ((insides.Sum() / total) - byChance) * count, byChance * (1 - byChance) * count, count) : default;
    }
}
