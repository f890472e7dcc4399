using System.Numerics.Tensors;
using Gccfp.Algebra;

namespace Gccfp.Scoring;

/// <summary>The share of the features' variance that lies between clusters. It holds one cluster's sums at a time.</summary>
internal static class FeatureVariance
{
    /// <summary>Collective. Null when the features of the clustered vertices do not vary.</summary>
    public static double? Explained(AttributedGraph graph, Cover clusters)
    {
        SparseMatrix features = graph.Features;
        Cover members = clusters.Transpose(graph.Space.First, graph.Space.Count);
        int[] sizes = clusters.ColumnSizes();
        double[] sums = new double[features.ColumnCount], totals = new double[features.ColumnCount];
        List<int> touched = [];
        double squares = 0, between = 0;
        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            foreach (int row in members[cluster])
            {
                squares += AddRow(features, row, sums, touched);
            }

            if (graph.Group.Size > 1)
            {
                graph.Group.Sum(sums);
                touched.Clear();
                touched.AddRange(Enumerable.Range(0, sums.Length).Where(column => sums[column] > 0));
            }

            foreach (int column in touched)
            {
                between += sums[column] * sums[column] / sizes[cluster];
                totals[column] += sums[column];
                sums[column] = 0;
            }

            touched.Clear();
        }

        squares = graph.Group.Sum(squares);
        double ofMean = squares > 0 ? TensorPrimitives.SumOfSquares<double>(totals) / sizes.Sum() : 0;
        return squares - ofMean > 1e-12 * squares ? Math.Clamp((between - ofMean) / (squares - ofMean), 0, 1) : null;
    }

    private static double AddRow(SparseMatrix features, int row, double[] sums, List<int> touched)
    {
        ReadOnlySpan<int> columns = features.ColumnsOf(row);
        ReadOnlySpan<float> values = features.ValuesOf(row);
        double squares = 0;
        for (int at = 0; at < columns.Length; at++)
        {
            double value = values.IsEmpty ? 1 : values[at];
            if (sums[columns[at]] == 0)
            {
                touched.Add(columns[at]);
            }

            sums[columns[at]] += value;
            squares += value * value;
        }

        return squares;
    }
}
