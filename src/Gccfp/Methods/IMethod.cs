using Gccfp.Auto.Choosing;
using Gccfp.Factorization;

namespace Gccfp.Methods;

/// <summary>What sets a method apart: what it hands the solver, and how it reads the outcome. Every call is collective.</summary>
internal interface IMethod
{
    /// <summary>The most iterations of the solver.</summary>
    int IterationsFor(int k);

    /// <summary>What the user sees while the solver runs, and that stretch of a run's progress.</summary>
    (string Stage, double From, double To) Solving { get; }

    /// <summary>Does all that comes before the solver's first iteration.</summary>
    RunState Begin(KChoice scale, int seed, StageProgress progress);

    /// <summary>A run with the problem of a saved one, and room for its factors.</summary>
    RunState Restore(int k, TermWeights weights, Choices? choices);

    /// <summary>Reads the clusters from a solved run. A second call gives the same.</summary>
    Outcome Conclude(RunState run, int seed);

    /// <summary>A label-free score of any clusters; null where runs are compared by their objective.</summary>
    double? Score(int[] labels) => null;
}

/// <summary>What a run comes to.</summary>
/// <param name="Clusters">The clusters of all vertices.</param>
/// <param name="Parameters">What the model keeps beside its factors.</param>
/// <param name="Score">A label-free score, of which the highest is kept; without one, the lowest objective is.</param>
internal sealed record Outcome(Assignment Clusters, ModelParameters Parameters, double? Score = null);
