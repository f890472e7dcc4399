using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>Weighs features as text search does: the root of a count, more for a rare feature, and one length for each group of a vertex's features.</summary>
/// <param name="whole">The entries by which rarity is judged.</param>
/// <param name="groupOf">The group of each feature. A group's features stand together.</param>
internal sealed class FeatureWeighting(SparseMatrix whole, int[] groupOf)
{
    private readonly float[] rarity = Array.ConvertAll(whole.ColumnCounts(), count => (float)(1 + Math.Log((1.0 + whole.Space.Total) / (1 + count))));

    /// <summary>The weighted entries of a matrix with the same columns; each group of a row has the given length.</summary>
    public SparseMatrix Apply(SparseMatrix features, IReadOnlyList<double> lengths, Team team)
    {
        SparseMatrix weighted = features.WithNewValues();
        team.ForRows(features.Rows, (row, _) =>
        {
            ReadOnlySpan<int> columns = features.ColumnsOf(row);
            Span<float> from = features.ValuesOf(row), to = weighted.ValuesOf(row);
            for (int start = 0, end = 0; start < columns.Length; start = end)
            {
                int group = groupOf[columns[start]];
                double squared = 0;
                for (; end < columns.Length && groupOf[columns[end]] == group; end++)
                {
                    to[end] = (from.IsEmpty ? 1 : MathF.Sqrt(from[end])) * rarity[columns[end]];
                    squared += (double)to[end] * to[end];
                }

                double scale = lengths[group] / Math.Sqrt(squared);
                foreach (ref float value in to[start..end])
                {
                    value = (float)(value * scale);
                }
            }
        });
        return weighted;
    }
}
