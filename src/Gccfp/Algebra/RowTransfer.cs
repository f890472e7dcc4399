using Gccfp.Parallelism;

namespace Gccfp.Algebra;

/// <summary>Brings the processes' rows of a dense matrix together.</summary>
internal static class RowTransfer
{
    private const int MessageFloats = 1 << 18;

    /// <summary>The whole matrix on every process. Alone, that is the matrix itself.</summary>
    public static DenseMatrix GatherToAll(this DenseMatrix local, RowSpace space) => Gather(local, space, keep: true);

    /// <summary>The whole matrix on process 0, and no rows on the others. Alone, that is the matrix itself.</summary>
    public static DenseMatrix GatherToFirst(this DenseMatrix local, RowSpace space) => Gather(local, space, keep: space.Group.Rank == 0);

    private static DenseMatrix Gather(DenseMatrix local, RowSpace space, bool keep)
    {
        ProcessGroup group = space.Group;
        if (group.Size == 1)
        {
            return local;
        }

        var whole = new DenseMatrix(keep ? space.Total : 0, local.Columns);
        int step = Math.Max(1, MessageFloats / Math.Max(1, local.Width));
        var buffer = new AlignedBuffer<float>((long)step * local.Width);
        for (int root = 0; root < group.Size; root++)
        {
            for (int first = space.FirstOf(root); first < space.FirstOf(root + 1); first += step)
            {
                var message = DenseMatrix.Over(buffer, Math.Min(step, space.FirstOf(root + 1) - first), local.Columns);
                if (root == group.Rank)
                {
                    local.Slice(first - space.First, message.Rows).CopyTo(message);
                }

                group.Broadcast(buffer.Slice(0, message.Rows * message.Width), root);
                if (keep)
                {
                    message.CopyTo(whole.Slice(first, message.Rows));
                }
            }
        }

        return whole;
    }
}
