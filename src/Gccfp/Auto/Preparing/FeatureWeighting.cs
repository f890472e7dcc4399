using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>Weighs features as text search does: the root of a count, more for a rare feature, and one length for each view of a vertex.</summary>
internal sealed class FeatureWeighting
{
    private readonly int[] viewOf;
    private readonly float[] rarity;

    public FeatureWeighting(AttributedGraph graph)
    {
        viewOf = graph.ViewOfColumn;
        rarity = Array.ConvertAll(graph.Features.ColumnCounts(), count => (float)(1 + Math.Log((1.0 + graph.VertexCount) / (1 + count))));
    }

    /// <summary>The weighted entries of a matrix with the graph's feature columns; each view of a row has the given length.</summary>
    public SparseMatrix Apply(SparseMatrix features, IReadOnlyList<double> viewLengths, Team team)
    {
        SparseMatrix weighted = features.WithNewValues();
        team.ForRows(features.Rows, (row, _) =>
        {
            ReadOnlySpan<int> columns = features.ColumnsOf(row);
            Span<float> from = features.ValuesOf(row), to = weighted.ValuesOf(row);
            for (int start = 0, end = 0; start < columns.Length; start = end)
            {
                int view = viewOf[columns[start]];
                double squared = 0;
                for (; end < columns.Length && viewOf[columns[end]] == view; end++)
                {
                    to[end] = (from.IsEmpty ? 1 : MathF.Sqrt(from[end])) * rarity[columns[end]];
                    squared += (double)to[end] * to[end];
                }

                double scale = viewLengths[view] / Math.Sqrt(squared);
                foreach (ref float value in to[start..end])
                {
                    value = (float)(value * scale);
                }
            }
        });
        return weighted;
    }
}
