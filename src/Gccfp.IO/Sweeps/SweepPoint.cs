namespace Gccfp.IO;

/// <summary>One fit of a sweep: a row of sweep.tsv.</summary>
/// <param name="K">Its number of clusters.</param>
/// <param name="Alpha">Its α; null for the default method.</param>
/// <param name="Lambda">Its λ; null for the default method.</param>
/// <param name="Measures">What was measured, by its column in sweep.tsv, such as "nmi" or "modularity". What is not defined is absent.</param>
public sealed record SweepPoint(int K, double? Alpha, double? Lambda, IReadOnlyDictionary<string, double> Measures);

/// <summary>A finished sweep.</summary>
/// <param name="Points">The fits, by ascending K, then α, then λ.</param>
/// <param name="Resumed">How many of them came from an interrupted sweep.</param>
/// <param name="RunJson">The text of its run.json.</param>
public sealed record SweepResult(IReadOnlyList<SweepPoint> Points, int Resumed, string RunJson)
{
    /// <summary>A sentence for the user when the method has changed since the resumed fits were made; otherwise null.</summary>
    public string? Note { get; internal init; }
}
