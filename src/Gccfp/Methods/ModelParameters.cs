using Gccfp.Auto.Pooling;

namespace Gccfp.Methods;

/// <summary>What a model keeps beside its factors. The names of the arrays are part of the stored format.</summary>
/// <param name="Overlap">A vertex also belongs to each cluster where its membership is at least this share of its largest.</param>
internal abstract record ModelParameters(double Overlap)
{
    public static ModelParameters From(ClusterModel model)
    {
        int k = model.K;
        double[] Array(string name, long length, double least = 0)
        {
            if (!model.Parameters.TryGetValue(name, out double[]? values) || values.Length != length)
            {
                throw new InputException($"The model is damaged: its parameter '{name}' is missing or has the wrong size.");
            }

            return values.All(value => value >= least && value <= float.MaxValue)
                ? values
                : throw new InputException($"The model is damaged: its parameter '{name}' has an impossible value.");
        }

        double overlap = Array("overlap", 1)[0];
        return model.Parameters.ContainsKey("alpha")
            ? new PaperParameters(overlap, Array("alpha", 1)[0], Array("mean_diffusion", model.Ids.Count))
            : new AutoParameters(overlap, new EvidenceModel(
                Array("view_trust", model.Views.Count),
                Array("view_scales", model.Views.Count, float.Epsilon),
                Array("feature_log_ratios", (long)model.Factors.U.Rows * k, float.MinValue),
                Array("edge_trust", 1)[0],
                Array("mean_edge_weight", 1, float.Epsilon)[0],
                Array("edge_log_ratios", (long)k * k, float.MinValue)));
    }

    public abstract Dictionary<string, double[]> ToArrays();
}

/// <param name="Overlap">As in <see cref="ModelParameters"/>.</param>
/// <param name="Alpha">α.</param>
/// <param name="MeanDiffusion">The mean of D over each vertex's edges: the weight that a new edge to it is given.</param>
internal sealed record PaperParameters(double Overlap, double Alpha, double[] MeanDiffusion) : ModelParameters(Overlap)
{
    public override Dictionary<string, double[]> ToArrays() => new() { ["overlap"] = [Overlap], ["alpha"] = [Alpha], ["mean_diffusion"] = MeanDiffusion };
}

internal sealed record AutoParameters(double Overlap, EvidenceModel Evidence) : ModelParameters(Overlap)
{
    public override Dictionary<string, double[]> ToArrays() => new()
    {
        ["overlap"] = [Overlap],
        ["view_trust"] = Evidence.ViewTrust,
        ["view_scales"] = Evidence.ViewScales,
        ["feature_log_ratios"] = Evidence.FeatureRatios,
        ["edge_trust"] = [Evidence.EdgeTrust],
        ["mean_edge_weight"] = [Evidence.MeanEdgeWeight],
        ["edge_log_ratios"] = Evidence.EdgeRatios,
    };
}
