using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>
/// Multiplies a sparse matrix by dense ones whose rows may live on other processes. A source that is remote, or too large
/// for the cache, goes a panel of columns at a time through one compact buffer. Every route gives the same bits.
/// </summary>
internal sealed class SparseOperator
{
    private const int TaskEntries = 1 << 13;
    private const int WidePanel = 64;
    private const int NarrowPanel = 32;
    private const long CacheBytes = 16L << 20;

    private readonly Workspace workspace;
    private readonly Halo? halo;
    private readonly AlignedBuffer<int> columns;
    private readonly int[] taskStarts;
    private readonly Action<int, int> multiplyTask;
    private readonly Action<RowBlock, int> packBlock;
    private DenseMatrix source;
    private DenseMatrix target;

    /// <param name="workspace">The job.</param>
    /// <param name="matrix">The sparse matrix.</param>
    /// <param name="sourceSpace">How the rows of the dense sources are dealt.</param>
    public SparseOperator(Workspace workspace, SparseMatrix matrix, RowSpace sourceSpace)
    {
        this.workspace = workspace;
        Matrix = matrix;
        halo = sourceSpace.Group.Size == 1 ? null : new Halo(matrix, sourceSpace);
        columns = halo?.Columns ?? matrix.Columns;
        taskStarts = CutByEntries(matrix);
        multiplyTask = (task, _) =>
        {
            var rows = new RowBlock(taskStarts[task], taskStarts[task + 1] - taskStarts[task]);
            MultiplyRows(rows, source, target.Slice(rows));
        };
        packBlock = (block, _) => source.Slice(block).CopyTo(target.Slice(block));
    }

    public SparseMatrix Matrix { get; }

    /// <summary>Whether <see cref="MultiplyRows"/> is the best way to read this source, so that a caller may fuse it with its own block work.</summary>
    public bool ReadsInPlace(DenseMatrix dense) => halo is null && (dense.Width <= WidePanel || (long)dense.Rows * dense.Width * sizeof(float) <= CacheBytes);

    /// <summary>result = these rows · dense, on the calling thread.</summary>
    public void MultiplyRows(RowBlock rows, DenseMatrix dense, DenseMatrix result)
    {
        var sparse = new SparseRows(Matrix.Offsets.AsSpan(rows.Start, rows.Count + 1), columns, Matrix.Values);
        workspace.Kernels.Multiply(sparse, dense, result);
    }

    /// <summary>result = matrix · dense. All processes call it together.</summary>
    public void Multiply(DenseMatrix dense, DenseMatrix result)
    {
        if (ReadsInPlace(dense))
        {
            Run(dense, result);
            return;
        }

        int panelWidth = (long)Matrix.ColumnCount * WidePanel * sizeof(float) > CacheBytes ? NarrowPanel : WidePanel;
        for (int first = 0; first < dense.Width; first += panelWidth)
        {
            int width = Math.Min(panelWidth, dense.Width - first);
            DenseMatrix panel = workspace.Panel(halo?.Rows ?? dense.Rows, width);
            if (halo is null)
            {
                (source, target) = (dense.SliceColumns(first, width), panel);
                workspace.Team.ForBlocks(dense.Rows, packBlock);
            }
            else
            {
                halo.Fetch(dense.SliceColumns(first, width), panel);
            }

            Run(panel, result.SliceColumns(first, width));
        }
    }

    public DenseMatrix Multiply(DenseMatrix dense)
    {
        var result = new DenseMatrix(Matrix.Rows, dense.Columns);
        Multiply(dense, result);
        return result;
    }

    /// <summary>Tasks of about equal work, however unequal the rows are.</summary>
    private static int[] CutByEntries(SparseMatrix matrix)
    {
        List<int> starts = [0];
        for (int row = 1; row <= matrix.Rows; row++)
        {
            if (row == matrix.Rows || matrix.Offsets[row] - matrix.Offsets[starts[^1]] + (4L * (row - starts[^1])) >= TaskEntries)
            {
                starts.Add(row);
            }
        }

        return [.. starts];
    }

    private void Run(DenseMatrix dense, DenseMatrix result)
    {
        (source, target) = (dense, result);
        workspace.Team.Run(taskStarts.Length - 1, multiplyTask);
        (source, target) = (default, default);
    }
}
