namespace Gccfp.Factorization;

/// <summary>The solver's loop: iterates until the objective stops falling, and keeps its history.</summary>
internal static class Descent
{
    /// <param name="solver">A solver whose factors hold the start.</param>
    /// <param name="weights">The constants of the objective.</param>
    /// <param name="iterations">The most iterations.</param>
    /// <param name="tolerance">Stops when an iteration gains less than this share of the objective; 0 never stops early.</param>
    /// <param name="progress">Told the share of the iterations that is done.</param>
    public static List<ObjectiveValue> Run(Solver solver, TermWeights weights, int iterations, double tolerance, StageProgress progress)
    {
        var history = new List<ObjectiveValue>(Math.Min(iterations, 1 << 16));
        double previous = solver.Start(weights).Total;
        while (history.Count < iterations)
        {
            ObjectiveValue value = solver.Step();
            if (!double.IsFinite(value.Total))
            {
                throw new InputException("The factors grew past single precision; use smaller values of alpha, lambda and delta.");
            }

            history.Add(value);
            progress.Report((double)history.Count / iterations);
            if (tolerance > 0 && previous - value.Total <= tolerance * value.Total)
            {
                break;
            }

            previous = value.Total;
        }

        return history;
    }
}
