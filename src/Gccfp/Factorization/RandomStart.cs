using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Factorization;

/// <summary>The published start: every factor uniform in (0, 1).</summary>
internal static class RandomStart
{
    public static void Fill(Factors factors, Problem problem, int seed, Team team)
    {
        (DenseMatrix Factor, int FirstRow)[] all =
        [
            (factors.V, problem.Vertices.First), (factors.U, problem.Features.First), (factors.P, problem.Features.First),
            (factors.X, problem.Vertices.First), (factors.C, 0), (factors.W, 0),
        ];
        foreach ((int purpose, (DenseMatrix factor, int firstRow)) in all.Index())
        {
            team.ForBlocks(factor.Rows, (block, _) =>
            {
                for (int row = block.Start; row < block.End; row++)
                {
                    var random = new RowRandom(seed, purpose, firstRow + row);
                    foreach (ref float entry in factor.Row(row))
                    {
                        entry = random.NextSingle();
                    }
                }
            });
        }
    }
}
