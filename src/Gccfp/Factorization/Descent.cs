namespace Gccfp.Factorization;

/// <summary>The solver's loop: iterates until the objective stops falling, and keeps its history.</summary>
internal static class Descent
{
    /// <param name="solver">A solver whose factors hold the start.</param>
    /// <param name="weights">The constants of the objective.</param>
    /// <param name="iterations">The most iterations. With none, the history is the start's objective.</param>
    /// <param name="tolerance">Stops when an iteration gains less than this share of the objective; 0 never stops early.</param>
    /// <param name="progress">Told the share that is done whenever another iteration follows, so a run saved then goes on alike.</param>
    /// <param name="history">The iterations that led to the factors, to be added to.</param>
    /// <param name="step">Takes a step of the solver, for a caller that watches each one.</param>
    public static List<ObjectiveValue> Run(
        Solver solver, TermWeights weights, int iterations, double tolerance, StageProgress progress, List<ObjectiveValue>? history = null, Func<ObjectiveValue>? step = null)
    {
        history ??= [];
        step ??= solver.Step;
        ObjectiveValue previous = solver.Start(weights);
        while (history.Count < iterations)
        {
            progress.Report((double)history.Count / iterations);
            ObjectiveValue value = step();
            if (!double.IsFinite(value.Total))
            {
                throw new InputException("The factors grew past single precision; use smaller values of alpha, lambda and delta.");
            }

            history.Add(value);
            if (tolerance > 0 && previous.Total - value.Total <= tolerance * value.Total)
            {
                break;
            }

            previous = value;
        }

        if (history.Count == 0)
        {
            history.Add(previous);
        }

        return history;
    }
}
