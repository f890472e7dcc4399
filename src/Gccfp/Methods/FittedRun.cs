using Gccfp.Factorization;

namespace Gccfp.Methods;

/// <summary>What one run of either method leaves.</summary>
/// <param name="Factors">This process's rows of the factors.</param>
/// <param name="Problem">What was factorised.</param>
/// <param name="History">The objective after each iteration.</param>
/// <param name="Parameters">What the model keeps beside its factors.</param>
/// <param name="Clusters">The clusters of all vertices.</param>
internal sealed record FittedRun(Factors Factors, Problem Problem, IReadOnlyList<ObjectiveValue> History, ModelParameters Parameters, Assignment Clusters)
{
    public double Objective => History[^1].Total;

    public double? Score { get; init; }

    public TuningReport? Tuning { get; init; }

    /// <summary>Higher is better: the default method's label-free score, or else the objective's negative.</summary>
    public double Merit => Score ?? -Objective;
}
