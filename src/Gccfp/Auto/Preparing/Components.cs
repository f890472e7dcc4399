using Gccfp.Algebra;

namespace Gccfp.Auto.Preparing;

/// <summary>The connected pieces of a graph.</summary>
internal static class Components
{
    // Fewer vertices than this are a pair, a path or a triangle that met nobody else, and not a community.
    private const int LeastCommunity = 5;

    /// <summary>Collective. Each vertex's piece, numbered from 0. With labels, only the edges within a cluster count.</summary>
    public static int[] Of(SparseMatrix edges, int[]? labels = null)
    {
        var pieces = new DisjointSets(edges.Space.Total);
        edges.VisitAllRows((first, piece) =>
        {
            for (int row = 0; row < piece.Rows; row++)
            {
                foreach (int neighbor in piece.ColumnsOf(row))
                {
                    if (neighbor < first + row && (labels is null || labels[neighbor] == labels[first + row]))
                    {
                        pieces.Join(neighbor, first + row);
                    }
                }
            }
        });
        return pieces.Labels();
    }

    /// <summary>Collective. Whether each vertex is in a piece that is tiny, both outright and beside the largest.</summary>
    public static bool[] Strays(SparseMatrix edges)
    {
        int[] pieces = Of(edges);
        double[] sizes = pieces.SumBy(pieces.Max() + 1, null);
        double least = Math.Min(LeastCommunity, Math.Ceiling(sizes.Max() / 2) + 0.5);
        return Array.ConvertAll(pieces, piece => sizes[piece] < least);
    }
}
