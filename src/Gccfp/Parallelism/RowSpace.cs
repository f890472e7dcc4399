namespace Gccfp.Parallelism;

/// <summary>A run of this process's rows. <see cref="Start"/> counts from the process's first row.</summary>
internal readonly record struct RowBlock(int Start, int Count)
{
    public int End => Start + Count;
}

/// <summary>
/// How the rows of a matrix (vertices, or features) are cut into blocks and dealt to processes. The blocks depend on the
/// matrix alone and a process owns whole blocks, so sums over blocks do not depend on threads or processes.
/// </summary>
internal sealed class RowSpace
{
    public const int BlockRows = 256;

    /// <summary>A row's dense work in an iteration, in sparse entries. It only shares out work.</summary>
    public const double RowCost = 30;

    private readonly int[] starts;
    private readonly int blockRows;

    private RowSpace(ProcessGroup group, int[] starts, int blockRows = BlockRows)
    {
        Group = group;
        (this.starts, this.blockRows) = (starts, blockRows);
        First = starts[group.Rank];
        Count = starts[group.Rank + 1] - First;
    }

    public ProcessGroup Group { get; }

    /// <summary>The number of rows on all processes together.</summary>
    public int Total => starts[^1];

    /// <summary>The global number of this process's first row.</summary>
    public int First { get; }

    /// <summary>The number of rows on this process.</summary>
    public int Count { get; }

    public int BlockCount => BlocksIn(Count, blockRows);

    public static RowSpace Whole(int rows) => new(ProcessGroup.Alone, [0, rows]);

    /// <summary>Deals out blocks so that the processes get about equal cost. All must give the same costs.</summary>
    public static RowSpace Balanced(ProcessGroup group, int rows, Func<int, double> cost, int blockRows = BlockRows)
    {
        int[] starts = new int[group.Size + 1];
        double[] blockCosts = new double[BlocksIn(rows, blockRows)];
        for (int row = 0; group.Size > 1 && row < rows; row++)
        {
            blockCosts[row / blockRows] += cost(row);
        }

        double share = blockCosts.Sum() / group.Size, dealt = 0;
        for (int rank = 1, block = 0; rank < group.Size; rank++)
        {
            while (block < blockCosts.Length && dealt + (blockCosts[block] / 2) <= share * rank)
            {
                dealt += blockCosts[block++];
            }

            starts[rank] = (int)Math.Min(rows, (long)block * blockRows);
        }

        starts[^1] = rows;
        return new RowSpace(group, starts, blockRows);
    }

    public static int BlocksIn(int rows, int blockRows = BlockRows) => (int)(((long)rows + blockRows - 1) / blockRows);

    public static RowBlock BlockOf(int block, int rows, int blockRows = BlockRows) => new(block * blockRows, Math.Min(blockRows, rows - (block * blockRows)));

    public RowBlock Block(int block) => BlockOf(block, Count, blockRows);

    /// <summary>The global number of a process's first row; for <c>Group.Size</c>, the total.</summary>
    public int FirstOf(int rank) => starts[rank];

    public bool Owns(int globalRow) => (uint)(globalRow - First) < (uint)Count;
}
