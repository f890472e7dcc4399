using Gccfp.Algebra;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Auto.Preparing;

/// <summary>Weighted edges with the degrees that follow from them.</summary>
internal sealed class EdgeSet
{
    public EdgeSet(SparseMatrix matrix, Team team)
    {
        Matrix = matrix;
        Degrees = matrix.AllRowSums(team);
        Volume = Degrees.Sum();
        SquaredWeights = BlockSums.Of(team, matrix.Space, 1, (block, _, _, sums) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                sums[0] += matrix.Values is null ? matrix.LengthOf(row) : 0;
                foreach (double weight in matrix.ValuesOf(row))
                {
                    sums[0] += weight * weight;
                }
            }
        })[0];
    }

    public SparseMatrix Matrix { get; }

    /// <summary>The weighted degrees of all processes' vertices.</summary>
    public double[] Degrees { get; }

    /// <summary>The sum of the degrees.</summary>
    public double Volume { get; }

    /// <summary>The sum of the squared weights, over both ends of each edge.</summary>
    public double SquaredWeights { get; }

    /// <summary>How many edges of one weight would tell as much as these do.</summary>
    public double EffectiveCount => Volume > 0 ? Volume * Volume / (2 * SquaredWeights) : 0;

    public RowSpace Space => Matrix.Space;

    /// <summary>Collective. For every vertex, the weight of its edges within its own cluster.</summary>
    public double[] InsideWeights(int[] labels, Team team)
    {
        double[] insides = new double[Space.Count];
        team.ForBlocks(Space.Count, (block, _) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                ReadOnlySpan<int> neighbors = Matrix.ColumnsOf(row);
                ReadOnlySpan<float> weights = Matrix.ValuesOf(row);
                double sum = 0;
                for (int i = 0, own = labels[Space.First + row]; i < neighbors.Length; i++)
                {
                    sum += labels[neighbors[i]] != own ? 0 : weights.IsEmpty ? 1 : weights[i];
                }

                insides[row] = sum;
            }
        });
        return Space.Group.Concatenate(insides);
    }

    /// <summary>Collective.</summary>
    public Modularity ModularityOf(int[] labels, Team team) => Modularity.Of(InsideWeights(labels, team).Sum(), labels.SumBy(labels.Max() + 1, Degrees), Volume);

    /// <summary>The edges that a symmetric test of their ends accepts.</summary>
    public EdgeSet Where(Team team, Func<int, int, bool> keep) => new(Matrix.Where(team, keep), team);
}
