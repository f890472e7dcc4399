namespace Gccfp.Methods;

/// <summary>What a model keeps beside its factors. The names in <see cref="ToArrays"/> are part of the stored format.</summary>
/// <param name="Overlap">A vertex also belongs to each cluster where its membership is at least this share of its largest.</param>
internal sealed record ModelParameters(double Overlap)
{
    public Dictionary<string, double[]> ToArrays() => new() { ["overlap"] = [Overlap] };
}
