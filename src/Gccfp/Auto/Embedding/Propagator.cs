using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Embedding;

/// <summary>Averages rows over the graph.</summary>
internal sealed class Propagator(Workspace workspace, EdgeSet edges)
{
    /// <summary>Columns travel over the graph independently, so taking this many at a time bounds the temporaries.</summary>
    public const int PanelColumns = 32;

    public Workspace Workspace => workspace;

    public SparseOperator Adjacency { get; } = new(workspace, edges.Matrix, edges.Space);

    public EdgeSet Edges => edges;

    public double[] Degrees => edges.Degrees;

    public RowSpace Space => edges.Space;

    /// <summary>The mean of each vertex's neighbours' rows.</summary>
    public DenseMatrix NeighborMean(DenseMatrix rows)
    {
        DenseMatrix mean = Adjacency.Multiply(rows);
        workspace.Team.ForRows(Space.Count, (row, _) => mean.ScaleRow(row, Degrees[Space.First + row] is > 0 and double degree ? (float)(1 / degree) : 0));
        return mean;
    }

    /// <summary>The centred direction of the sum of several hops of averaging over the graph with self-loops.</summary>
    public DenseMatrix Spread(DenseMatrix own, int hops)
    {
        var sum = new DenseMatrix(own.Rows, own.Columns);
        DenseMatrix currentRoom = new(own.Rows, Math.Min(PanelColumns, own.Columns)), nextRoom = new(own.Rows, currentRoom.Columns);
        for (int first = 0; first < own.Columns; first += PanelColumns)
        {
            int width = Math.Min(PanelColumns, own.Columns - first);
            DenseMatrix current = currentRoom.SliceColumns(0, width), next = nextRoom.SliceColumns(0, width), total = sum.SliceColumns(first, width);
            for (int hop = 0; hop < hops; hop++)
            {
                DenseMatrix from = hop == 0 ? own.SliceColumns(first, width) : current, to = next;
                Adjacency.Multiply(from, to);
                workspace.Team.ForBlocks(own.Rows, (block, _) =>
                {
                    workspace.Kernels.Blend(to.Slice(block), 1, to.Slice(block), 1, from.Slice(block));
                    for (int row = block.Start; row < block.End; row++)
                    {
                        to.ScaleRow(row, (float)(1 / (Degrees[Space.First + row] + 1)));
                    }

                    workspace.Kernels.Blend(total.Slice(block), 1, total.Slice(block), 1, to.Slice(block));
                });
                (current, next) = (next, current);
            }
        }

        workspace.CenterAndNormalize(Space, sum);
        return sum;
    }
}
