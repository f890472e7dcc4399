using Gccfp.Algebra;

namespace Gccfp.Auto.Pooling;

/// <summary>What a model keeps of one source.</summary>
/// <param name="Trust">The weight of its evidence.</param>
/// <param name="Scale">What its values are divided by: as they are if it is measured, and else their roots.</param>
/// <param name="IsMeasured">Whether its evidence is linear in its values, and not damped.</param>
/// <param name="Offsets">What it adds to each cluster for a vertex that has it at all.</param>
internal sealed record SourceModel(double Trust, double Scale, bool IsMeasured, double[] Offsets);

/// <summary>The pooled evidence of a finished fit, which scores a vertex that the fit never saw.</summary>
/// <param name="Sources">The sources.</param>
/// <param name="SourceOf">The source of each feature.</param>
/// <param name="FeatureRatios">Features × K, row by row: see <see cref="FeatureEvidence.LogRatios"/>.</param>
/// <param name="EdgeTrust">The weight of the neighbours' evidence.</param>
/// <param name="MeanEdgeWeight">What edge weights are divided by.</param>
/// <param name="EdgeRatios">K × K, row by row: see <see cref="EdgeEvidence.LogRatios"/>.</param>
internal sealed record EvidenceModel(SourceModel[] Sources, int[] SourceOf, double[] FeatureRatios, double EdgeTrust, double MeanEdgeWeight, double[] EdgeRatios)
{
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
