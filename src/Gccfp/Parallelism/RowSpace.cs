namespace Gccfp.Parallelism;

/// <summary>A run of this process's rows. <see cref="Start"/> counts from the process's first row.</summary>
internal readonly record struct RowBlock(int Start, int Count)
{
    public int End => Start + Count;
}

/// <summary>
/// How the rows of a matrix (vertices, or features) are cut into blocks and dealt to processes. The blocks depend on the
/// row count alone and a process owns whole blocks, so sums over blocks do not depend on threads or processes.
/// </summary>
internal sealed class RowSpace
{
    public const int BlockRows = 256;

    private readonly int[] starts;

    private RowSpace(ProcessGroup group, int[] starts)
    {
        Group = group;
        this.starts = starts;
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

    public int BlockCount => BlocksIn(Count);

    public static RowSpace Whole(int rows) => new(ProcessGroup.Alone, [0, rows]);

    /// <summary>Deals out blocks so that the processes get about equal cost. All must give the same costs.</summary>
    public static RowSpace Balanced(ProcessGroup group, int rows, Func<int, double> cost)
    {
        int[] starts = new int[group.Size + 1];
        double[] blockCosts = new double[BlocksIn(rows)];
        for (int row = 0; group.Size > 1 && row < rows; row++)
        {
            blockCosts[row / BlockRows] += cost(row);
        }

        double share = blockCosts.Sum() / group.Size, dealt = 0;
        for (int rank = 1, block = 0; rank < group.Size; rank++)
        {
            while (block < blockCosts.Length && dealt + (blockCosts[block] / 2) <= share * rank)
            {
                dealt += blockCosts[block++];
            }

            starts[rank] = (int)Math.Min(rows, (long)block * BlockRows);
        }

        starts[^1] = rows;
        return new RowSpace(group, starts);
    }

    public static int BlocksIn(int rows) => (int)(((long)rows + BlockRows - 1) / BlockRows);

    public static RowBlock BlockOf(int block, int rows) => new(block * BlockRows, Math.Min(BlockRows, rows - (block * BlockRows)));

    public RowBlock Block(int block) => BlockOf(block, Count);

    /// <summary>The global number of a process's first row; for <c>Group.Size</c>, the total.</summary>
    public int FirstOf(int rank) => starts[rank];

    public bool Owns(int globalRow) => (uint)(globalRow - First) < (uint)Count;
}
