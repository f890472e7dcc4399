using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>The mean cosine between the neighbourhoods of an edge's ends: near 0 in a tree, near 1 among cliques.</summary>
/// <param name="Observed">In the graph.</param>
/// <param name="Expected">In a random graph with its degrees; an overestimate where there are hubs.</param>
internal readonly record struct TriangleDensity(double Observed, double Expected)
{
    /// <summary>Reads the common neighbours back from the paper's D, which has counted them already.</summary>
    public static TriangleDensity Of(SparseMatrix diffusion, double[] degrees, Team team)
    {
        double ends = Math.Max(1, degrees.Sum()), chance = degrees.Sum(degree => degree * (degree - 1)) / (ends * ends);
        double[] totals = BlockSums.Of(team, diffusion.Space, 2, (block, _, _, sums) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                ReadOnlySpan<int> neighbors = diffusion.ColumnsOf(row);
                ReadOnlySpan<float> weights = diffusion.ValuesOf(row);
                for (int i = 0; i < neighbors.Length; i++)
                {
                    double own = neighbors.Length, other = degrees[neighbors[i]], size = Math.Sqrt(own * other);
                    sums[0] += (Math.Round(weights[i] * 2 * own * other / (own + other)) - 1) / size;
                    sums[1] += (own - 1) * (other - 1) * chance / size;
                }
            }
        });
        return new TriangleDensity(totals[0] / ends, totals[1] / ends);
    }
}
