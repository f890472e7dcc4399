using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>
/// A pass over all row blocks on all processes that sums a small matrix and a few scalars. Each block writes its own part,
/// and the parts are added in block order in double precision, so the thread count changes no bit.
/// </summary>
internal sealed unsafe class BlockSums
{
    private const long WaveBytes = 8L << 20;
    private const int RowsPerFoldTask = 32;

    private readonly Team team;
    private readonly RowSpace space;
    private readonly Work work;
    private readonly int scalarCount;
    private readonly int waveBlocks;
    private readonly DenseMatrix parts;
    private readonly double[] partScalars;
    private readonly double[] totals;
    private readonly Action<int, int> runBlock;
    private readonly Action<int, int> fold;
    private readonly Action<int, int> round;
    private int waveStart;
    private int waveLength;

    public BlockSums(Team team, RowSpace space, int rows, int columns, int scalars, Work work)
    {
        (this.team, this.space, this.work, scalarCount) = (team, space, work, scalars);
        Matrix = new DenseMatrix(rows, columns);

        // Large parts are summed a wave of blocks at a time, which bounds their memory.
        long partBytes = ((long)rows * Matrix.Width * sizeof(float)) + (scalars * sizeof(double)) + 1;
        waveBlocks = (int)Math.Clamp(Math.Max(WaveBytes / partBytes, 4 * team.Size), 1, Math.Max(1, space.BlockCount));
        parts = new DenseMatrix(rows * waveBlocks, columns);
        partScalars = new double[scalars * waveBlocks];
        totals = new double[(rows * Matrix.Width) + scalars];
        (runBlock, fold, round) = (RunBlock, Fold, Round);
    }

    /// <summary>Does one block's work. It overwrites what it uses of <paramref name="part"/>; the scalars start at zero.</summary>
    public delegate void Work(RowBlock block, int worker, DenseMatrix part, Span<double> scalars);

    public DenseMatrix Matrix { get; }

    public ReadOnlySpan<double> Scalars => totals.AsSpan(totals.Length - scalarCount);

    /// <summary>A pass, run once, that sums only scalars.</summary>
    public static double[] Of(Team team, RowSpace space, int scalars, Work work) => [.. new BlockSums(team, space, 0, 0, scalars, work).Run().Scalars];

    /// <summary>An entry of <see cref="Matrix"/> before it was rounded.</summary>
    public double Exact(int row, int column) => totals[(row * Matrix.Width) + column];

    public BlockSums Run()
    {
        int foldTasks = (Matrix.Rows + RowsPerFoldTask - 1) / RowsPerFoldTask;
        Span<double> scalars = totals.AsSpan(totals.Length - scalarCount);
        (space.BlockCount == 0 ? totals : scalars).Clear();
        for (waveStart = 0; waveStart < space.BlockCount; waveStart += waveBlocks)
        {
            waveLength = Math.Min(waveBlocks, space.BlockCount - waveStart);
            team.Run(waveLength, runBlock);
            team.Run(foldTasks, fold);
            for (int at = 0; at < waveLength * scalarCount; at++)
            {
                scalars[at % scalarCount] += partScalars[at];
            }
        }

        space.Group.Sum(totals);
        team.Run(foldTasks, round);
        return this;
    }

    private void RunBlock(int slot, int worker)
    {
        Span<double> scalars = partScalars.AsSpan(slot * scalarCount, scalarCount);
        scalars.Clear();
        work(space.Block(waveStart + slot), worker, parts.Slice(slot * Matrix.Rows, Matrix.Rows), scalars);
    }

    private Span<double> TotalsOf(int task) =>
        totals.AsSpan(task * RowsPerFoldTask * Matrix.Width, Math.Min(RowsPerFoldTask, Matrix.Rows - (task * RowsPerFoldTask)) * Matrix.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(int task, int worker)
    {
        Span<double> range = TotalsOf(task);
        if (waveStart == 0)
        {
            range.Clear();
        }

        fixed (double* sums = range)
        fixed (float* partsFirst = parts)
        {
            for (long slot = 0; slot < waveLength; slot++)
            {
                float* part = partsFirst + (((slot * Matrix.Rows) + (task * RowsPerFoldTask)) * parts.Stride);
                for (int at = 0; at < range.Length; at += Vector256<float>.Count)
                {
                    (Vector256<double> low, Vector256<double> high) = Vector256.Widen(Vector256.Load(part + at));
                    (Vector256.Load(sums + at) + low).Store(sums + at);
                    (Vector256.Load(sums + at + 4) + high).Store(sums + at + 4);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(int task, int worker)
    {
        Span<double> range = TotalsOf(task);
        fixed (double* sums = range)
        fixed (float* target = &Matrix.StartOf(task * RowsPerFoldTask))
        {
            for (int at = 0; at < range.Length; at += Vector256<float>.Count)
            {
                Vector256.Narrow(Vector256.Load(sums + at), Vector256.Load(sums + at + 4)).Store(target + at);
            }
        }
    }
}
