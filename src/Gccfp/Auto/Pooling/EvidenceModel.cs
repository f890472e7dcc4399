using Gccfp.Algebra;

namespace Gccfp.Auto.Pooling;

/// <summary>The pooled evidence of a finished fit, which scores a vertex that the fit never saw.</summary>
/// <param name="ViewTrust">The weight of each view's evidence.</param>
/// <param name="ViewScales">What the roots of each view's values are divided by to give counts.</param>
/// <param name="FeatureRatios">Features × K, row by row: see <see cref="FeatureEvidence.LogRatios"/>.</param>
/// <param name="EdgeTrust">The weight of the neighbours' evidence.</param>
/// <param name="MeanEdgeWeight">What edge weights are divided by.</param>
/// <param name="EdgeRatios">K × K, row by row: see <see cref="EdgeEvidence.LogRatios"/>.</param>
internal sealed record EvidenceModel(double[] ViewTrust, double[] ViewScales, double[] FeatureRatios, double EdgeTrust, double MeanEdgeWeight, double[] EdgeRatios)
{
    /// <summary>The rows of all the matrices, one after another.</summary>
    public static double[] Flatten(DenseMatrix[] matrices)
    {
        double[] flat = new double[matrices.Sum(matrix => (long)matrix.Rows * matrix.Columns)];
        int at = 0;
        foreach (DenseMatrix matrix in matrices)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                foreach (float value in matrix.Row(row))
                {
                    flat[at++] = value;
                }
            }
        }

        return flat;
    }

    /// <summary>Features and neighbours are far from independent, so their evidence grows only as the root of their number.</summary>
    public static float Damping(double count) => (float)(1 / Math.Sqrt(Math.Max(1, count)));

    /// <summary>Turns log-odds into probabilities, in place.</summary>
    public static void Softmax(Span<float> logits)
    {
        float top = logits[RowOps.IndexOfLargest(logits)], total = 0;
        foreach (ref float logit in logits)
        {
            logit = MathF.Exp(Math.Max(logit - top, -25));
            total += logit;
        }

        foreach (ref float odds in logits)
        {
            odds /= total;
        }
    }
}
