using System.Diagnostics;
using Gccfp.Algebra;
using Gccfp.IO;
using Gccfp.Parallelism;

namespace Gccfp.Bench;

/// <summary>Our side of baseline/timings.py, with the same numbers of repeats.</summary>
internal static class Timings
{
    public static object Read(string folder)
    {
        double[] seconds = Repeat(() => GraphReader.Read(folder), calls: 1, timings: 3);
        return new { first = seconds[0], warm = seconds[1..].Min() };
    }

    /// <summary>A rows × K matrix times a K × K one, block by block on all cores, as in the solver's rules.</summary>
    public static object Multiply(int rows, int k)
    {
        using var team = new Team(Environment.ProcessorCount);
        DenseMatrix a = Ones(rows, k), b = Ones(k, k);
        DenseMatrix[] scratch = team.PerWorker(() => new DenseMatrix(RowSpace.BlockRows, k));
        void MultiplyBlock(RowBlock block, int worker) => Kernels.Best.Multiply(a.Slice(block), b, scratch[worker].Slice(0, block.Count));
        double seconds = Repeat(() => team.ForBlocks(rows, MultiplyBlock), calls: 20, timings: 30).Min();
        return new { kernel = Kernels.Best.Name, gflops = 2.0 * rows * k * k / seconds / 1e9 };
    }

    private static DenseMatrix Ones(int rows, int columns)
    {
        var matrix = new DenseMatrix(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            matrix.Row(row)[..columns].Fill(1);
        }

        return matrix;
    }

    /// <summary>The seconds that a call takes, in each timing.</summary>
    private static double[] Repeat(Action work, int calls, int timings) => [.. Enumerable.Range(0, timings).Select(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        for (int call = 0; call < calls; call++)
        {
            work();
        }

        return Stopwatch.GetElapsedTime(started).TotalSeconds / calls;
    })];
}
