using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Factorization;
using Gccfp.Methods;

namespace Gccfp.Checkpoints;

/// <summary>
/// The stored form of a fit's state: little-endian numbers in the order below, with rows in global order, so that any
/// number of processes can read it. Sparse matrices are left out, and made again from the graph.
/// </summary>
internal static class StateFormat
{
    /// <summary>Raise it with any change to what is carried.</summary>
    public const int Version = 1;

    /// <param name="tape">The tape.</param>
    /// <param name="state">What is written, or the empty state that is filled.</param>
    /// <param name="method">Rebuilds runs when reading.</param>
    public static void Carry(Tape tape, FitState state, Func<IMethod>? method)
    {
        int k = tape.Value(state.K);
        List<KEvidence> evidence = tape.List(state.KEvidence, tried => new KEvidence(tape.Value(tried?.K), tape.Value(tried?.Score)));
        List<RunSummary> runs = tape.List(state.Runs, run => Summary(tape, run));
        int kept = tape.Value<int>(state.KeptRun);
        RunState? best = tape.Optional(state.Best, run => Run(tape, run, k, method));
        RunState? current = tape.Optional(state.Current, run => Run(tape, run, k, method));
        if (tape.Reads)
        {
            (state.K, state.KEvidence, state.Runs, state.KeptRun, state.Best, state.Current) = (k, evidence, runs, kept, best, current);
        }
    }

    private static RunSummary Summary(Tape tape, RunSummary? run) =>
        new(tape.Value(run?.Seed), tape.Value(run?.Objective), tape.Value<bool>(run?.Score is not null) ? tape.Value(run?.Score) : null, tape.Array(run?.Labels.ToArray()).AsReadOnly());

    private static RunState Run(Tape tape, RunState? run, int k, Func<IMethod>? method)
    {
        TermWeights weights = tape.Value(run?.Weights);
        Choices? choices = tape.Optional(run?.Choices, known => Choices(tape, known));
        ObjectiveValue[] history = tape.Array(run?.History.ToArray());
        bool solved = tape.Value<bool>(run?.Solver is null);
        if (run is null)
        {
            run = method!().Restore(k, weights, choices);
            run.History.AddRange(history);
        }

        if (solved)
        {
            run.ReleaseSolver();
        }

        tape.Rows(run.Factors.V, run.Problem.Vertices);
        tape.Rows(run.Factors.X, run.Problem.Vertices);
        tape.Rows(run.Factors.U, run.Problem.Features);
        tape.Rows(run.Factors.P, run.Problem.Features);
        tape.Whole(run.Factors.C);
        tape.Whole(run.Factors.W);
        return run;
    }

    private static Choices Choices(Tape tape, Choices? choices) => new(
        new Balance(tape.Value(choices?.Balance.Spread), tape.Value(choices?.Balance.Structure), tape.Value(choices?.Balance.Topology)),
        new Yardstick(BalanceScore(tape, choices?.Yardstick.BalanceScore), tape.Array(choices?.Yardstick.ViewLengths)),
        tape.Array(choices?.ViewLengths),
        tape.Array(choices?.ViewLimits),
        Report(tape, choices?.Report));

    private static BalanceScore BalanceScore(Tape tape, BalanceScore? score) =>
        new(tape.Value(score?.GraphWeight), tape.Value(score?.ExplainedScale), tape.Value(score?.ModularityScale));

    private static TuningReport Report(Tape tape, TuningReport? report) => new()
    {
        GraphShare = tape.Value(report?.GraphShare),
        ViewWeights = tape.List(report?.ViewWeights.ToList(), view => KeyValuePair.Create(tape.Text(view.Key), tape.Value<double>(view.Value))).ToDictionary(StringComparer.Ordinal),
        CrossView = tape.List(report?.CrossView, effect => new CrossViewEffect(tape.Text(effect?.From), tape.Text(effect?.To), tape.Value(effect?.Explained))),
        Balances = tape.List(report?.Balances, tried => new BalanceEvidence(tape.Value(tried?.GraphShare), tape.Value(tried?.Score))),
        Findings = tape.List(report?.Findings, tape.Text),
    };
}
