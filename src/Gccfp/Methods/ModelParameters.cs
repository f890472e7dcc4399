using Gccfp.Auto.Pooling;

namespace Gccfp.Methods;

/// <summary>What a model keeps beside its factors. The names of the arrays are part of the stored format.</summary>
/// <param name="Overlap">A vertex also belongs to each cluster where its membership is at least this share of its largest.</param>
internal abstract record ModelParameters(double Overlap)
{
    public static ModelParameters From(ClusterModel model)
    {
        double overlap = Read(model, "overlap", 1)[0];
        if (model.Parameters.ContainsKey("alpha"))
        {
            return new PaperParameters(overlap, Read(model, "alpha", 1)[0], Read(model, "mean_diffusion", model.Ids.Count));
        }

        long k = model.K;
        (SourceModel[] sources, int[] sourceOf) = model.Parameters.ContainsKey("view_trust") ? ViewsAsSources(model) : Sources(model);
        return new AutoParameters(overlap, new EvidenceModel(
            sources,
            sourceOf,
            Read(model, "feature_log_ratios", model.Factors.U.Rows * k, float.MinValue),
            Read(model, "edge_trust", 1)[0],
            Read(model, "mean_edge_weight", 1, float.Epsilon)[0],
            Read(model, "edge_log_ratios", k * k, float.MinValue)));
    }

    public abstract Dictionary<string, double[]> ToArrays();

    private static (SourceModel[], int[] SourceOf) Sources(ClusterModel model)
    {
        int count = model.Parameters.GetValueOrDefault("source_trust")?.Length ?? -1;
        double[] trust = Read(model, "source_trust", count), scales = Read(model, "source_scales", count, float.Epsilon);
        double[] measured = Read(model, "source_is_measured", count, most: 1);
        double[][] offsets = [.. Read(model, "source_log_ratios", (long)count * model.K, float.MinValue).Chunk(model.K)];
        int[] sourceOf = Array.ConvertAll(Read(model, "source_of_feature", model.Factors.U.Rows, most: count - 1), source => (int)source);
        return ([.. trust.Select((_, source) => new SourceModel(trust[source], scales[source], measured[source] == 1, offsets[source]))], sourceOf);
    }

    /// <summary>In a model of version 1, each view is one source of counts.</summary>
    private static (SourceModel[], int[] SourceOf) ViewsAsSources(ClusterModel model)
    {
        double[] trust = Read(model, "view_trust", model.Views.Count), scales = Read(model, "view_scales", model.Views.Count, float.Epsilon);
        int[] viewOf = [.. model.Views.SelectMany((view, index) => Enumerable.Repeat(index, view.Features.Count))];
        return ([.. trust.Select((_, view) => new SourceModel(trust[view], scales[view], IsMeasured: false, new double[model.K]))], viewOf);
    }

    private static double[] Read(ClusterModel model, string name, long length, double least = 0, double most = float.MaxValue)
    {
        if (!model.Parameters.TryGetValue(name, out double[]? values) || values.Length != length)
        {
            throw new InputException($"The model is damaged: its parameter '{name}' is missing or has the wrong size.");
        }

        return values.All(value => value >= least && value <= most)
            ? values
            : throw new InputException($"The model is damaged: its parameter '{name}' has an impossible value.");
    }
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
        ["source_trust"] = [.. Evidence.Sources.Select(source => source.Trust)],
        ["source_scales"] = [.. Evidence.Sources.Select(source => source.Scale)],
        ["source_is_measured"] = [.. Evidence.Sources.Select(source => source.IsMeasured ? 1.0 : 0)],
        ["source_log_ratios"] = [.. Evidence.Sources.SelectMany(source => source.Offsets)],
        ["source_of_feature"] = [.. Evidence.SourceOf.Select(source => (double)source)],
        ["feature_log_ratios"] = Evidence.FeatureRatios,
        ["edge_trust"] = [Evidence.EdgeTrust],
        ["mean_edge_weight"] = [Evidence.MeanEdgeWeight],
        ["edge_log_ratios"] = Evidence.EdgeRatios,
    };
}
