using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>
/// One source as naive Bayes: the log-likelihood ratio of a vertex's features under each cluster's multinomial. Unlike the
/// embedding it hears every feature, so rare ones that mark a cluster count.
/// </summary>
internal sealed class FeatureEvidence : ISourceEvidence
{
    private readonly Workspace workspace;
    private readonly SparseMatrix counts;
    private readonly double[] lengths;
    private readonly double[] sums;
    private readonly double[] totals;
    private readonly double[] priors;
    private readonly int k;

    public FeatureEvidence(Workspace workspace, SparseMatrix entries, int k)
    {
        (this.workspace, this.k) = (workspace, k);
        (counts, Scale) = FeatureCounts.Of(entries, workspace.Team);
        lengths = counts.AllRowSums(workspace.Team);
        (sums, totals, priors) = (new double[checked(entries.ColumnCount * k)], new double[k], new double[entries.ColumnCount]);
        LogRatios = new DenseMatrix(entries.ColumnCount, k);
    }

    /// <summary>Features × clusters: ln of a feature's probability in the cluster over its probability overall.</summary>
    public DenseMatrix LogRatios { get; }

    /// <summary>The mean root of the source's values.</summary>
    public double Scale { get; }

    public double[] Offsets => new double[k];

    public double TrustIfIndependent => (1 + Smoothing) / EvidenceModel.Damping(lengths.Average());

    /// <summary>
    /// Each cluster is blended with so many average clusters' worth of the whole graph's features. With many clusters it
    /// takes less: their sizes differ more, and the small ones would be washed out.
    /// </summary>
    private double Smoothing => 8 / Math.Sqrt(k);

    private double PriorTotal { get; set; }

    public void Learn(int[] labels)
    {
        counts.SumsByCluster(labels, k, sums);
        labels.SumBy(k, lengths).CopyTo(totals, 0);

        PriorTotal = Smoothing * totals.Average();
        workspace.Team.ForRows(priors.Length, (feature, _) =>
        {
            ReadOnlySpan<double> row = sums.AsSpan(feature * k, k);
            double prior = 0;
            foreach (double sum in row)
            {
                prior += sum;
            }

            prior = Math.Max(1e-30, Smoothing * prior / k);
            priors[feature] = prior;
            for (int cluster = 0; cluster < k; cluster++)
            {
                LogRatios[feature, cluster] = MathF.Log((float)((1 + (row[cluster] / prior)) / (1 + (totals[cluster] / PriorTotal))));
            }
        });
    }

    public void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores)
    {
        workspace.Kernels.Multiply(new SparseRows(counts.Offsets.AsSpan(block.Start, block.Count + 1), counts.Columns, counts.Values), LogRatios, scores);
        for (int row = block.Start; row < block.End; row++)
        {
            int own = labels[counts.Space.First + row];
            double length = lengths[counts.Space.First + row], alone = 0;
            ReadOnlySpan<int> features = counts.ColumnsOf(row);
            ReadOnlySpan<float> values = counts.ValuesOf(row);
            for (int i = 0; i < features.Length; i++)
            {
                float value = values.IsEmpty ? 1 : values[i];
                alone += value * MathF.Log((float)(1 + (Math.Max(0, sums[(features[i] * k) + own] - value) / priors[features[i]])));
            }

            scores[row - block.Start, own] = (float)(alone - (length * Math.Log(1 + (Math.Max(0, totals[own] - length) / PriorTotal))));
            scores.ScaleRow(row - block.Start, EvidenceModel.Damping(length));
        }
    }
}
