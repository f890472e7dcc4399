using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>Numbers as independent Gaussians, with a mean for each cluster and one variance for all. The log-likelihood ratio is linear in them.</summary>
internal sealed class MeasurementEvidence : ISourceEvidence
{
    // A number that is constant within every cluster would have no variance left, and infinite weight.
    private const double LeastVarianceShare = 1e-3;

    private readonly Workspace workspace;
    private readonly FeatureSource source;
    private readonly SparseMatrix values;
    private readonly double[] squares;
    private readonly DenseMatrix slopes;
    private readonly int k;

    public MeasurementEvidence(Workspace workspace, FeatureSource source, int k)
    {
        (this.workspace, this.source, this.k) = (workspace, source, k);

        // At this scale single precision holds the values and their slopes, in any unit.
        SparseMatrix entries = source.Entries(workspace.Team);
        Scale = Math.Max(float.Epsilon, entries.AllRowSums(workspace.Team).Sum() / entries.Space.Group.Sum(entries.EntryCount));
        values = source.Measurements(workspace.Team).Select(workspace.Team, (_, _, value) => (float)(value / Scale));
        squares = values.Select(workspace.Team, (_, _, value) => value * value).SumsByCluster(new int[values.Space.Total], 1);
        slopes = new DenseMatrix(values.ColumnCount, k);
        Offsets = new double[k];
    }

    public double Scale { get; }

    public double[] Offsets { get; }

    public double TrustIfIndependent => 1;

    public DenseMatrix LogRatios
    {
        get
        {
            var ratios = new DenseMatrix(source.Features.Length, k);
            for (int feature = 0; feature < ratios.Rows; feature++)
            {
                ratios.AddRow(feature, source.Signs[feature], slopes, source.MeasurementOf[feature]);
            }

            return ratios;
        }
    }

    public void Learn(int[] labels)
    {
        double[] sums = values.SumsByCluster(labels, k), sizes = labels.SumBy(k, null);
        Array.Clear(Offsets);
        for (int measurement = 0; measurement < squares.Length; measurement++)
        {
            Learn(measurement, sums[(measurement * k)..((measurement + 1) * k)], sizes);
        }
    }

    /// <summary>A mean is over many vertices, and shrunk where it is not, so a vertex's own part in it is left in.</summary>
    public void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores)
    {
        workspace.Kernels.Multiply(new SparseRows(values.Offsets.AsSpan(block.Start, block.Count + 1), values.Columns, values.Values), slopes, scores);
        for (int row = 0; row < block.Count; row++)
        {
            Span<float> logits = scores.Row(row);
            for (int cluster = 0; cluster < k; cluster++)
            {
                logits[cluster] += (float)Offsets[cluster];
            }
        }
    }

    private void Learn(int measurement, double[] sums, double[] sizes)
    {
        double count = sizes.Sum(), mean = sums.Sum() / count, total = Math.Max(0, squares[measurement] - (count * mean * mean));
        double between = sums.Zip(sizes, (sum, size) => size > 0 ? Math.Pow(sum - (size * mean), 2) / size : 0).Sum();
        double variance = Math.Max(total - between, LeastVarianceShare * total) / Math.Max(1, count - k);

        // What chance alone would put between the clusters is taken off (James and Stein).
        double kept = total > 1e-6 * squares[measurement] && between > 0 ? Math.Max(0, 1 - ((k - 1) * variance / between)) : 0;
        for (int cluster = 0; cluster < k; cluster++)
        {
            double shift = sizes[cluster] > 0 ? kept * ((sums[cluster] / sizes[cluster]) - mean) : 0, slope = kept > 0 ? shift / variance : 0;
            slopes[measurement, cluster] = (float)slope;
            Offsets[cluster] -= slope * (mean + (shift / 2));
        }
    }
}
