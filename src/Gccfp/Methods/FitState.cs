using Gccfp.Auto.Choosing;
using Gccfp.Factorization;

namespace Gccfp.Methods;

/// <summary>All that a fit has achieved so far, and so all that a checkpoint holds.</summary>
internal sealed class FitState
{
    /// <summary>Null until it is chosen.</summary>
    public KChoice? Scale { get; set; }

    /// <summary>The finished runs.</summary>
    public List<RunSummary> Runs { get; set; } = [];

    public int KeptRun { get; set; }

    /// <summary>The best finished run, which is number <see cref="KeptRun"/>.</summary>
    public RunState? Best { get; set; }

    /// <summary>The run that is under way, once its solver has a start.</summary>
    public RunState? Current { get; set; }

    /// <summary>Moves the current run to the finished ones.</summary>
    public void FinishRun(RunSummary summary)
    {
        static double Merit(RunSummary run) => run.Score ?? -run.Objective;

        if (Best is null || Merit(summary) > Merit(Runs[KeptRun]))
        {
            (Best, KeptRun) = (Current, Runs.Count);
        }

        Runs.Add(summary);
        Current = null;
    }
}

/// <summary>One run of either method, from the solver's start on.</summary>
internal sealed class RunState(Problem problem, Solver solver, TermWeights weights, Choices? choices = null)
{
    public Problem Problem => problem;

    /// <summary>Null once the last iteration is done.</summary>
    public Solver? Solver { get; private set; } = solver;

    /// <summary>This process's rows of the factors.</summary>
    public Factors Factors { get; } = solver.Factors;

    public TermWeights Weights => weights;

    /// <summary>Null for the published method.</summary>
    public Choices? Choices => choices;

    /// <summary>The objective after each iteration.</summary>
    public List<ObjectiveValue> History { get; } = [];

    /// <summary>Null until the run is concluded. A checkpoint leaves it out, as it follows from the rest.</summary>
    public Outcome? Outcome { get; set; }

    public void ReleaseSolver() => Solver = null;
}
