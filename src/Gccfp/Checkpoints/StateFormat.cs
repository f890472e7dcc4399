using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Nesting;
using Gccfp.Factorization;
using Gccfp.Methods;

namespace Gccfp.Checkpoints;

/// <summary>
/// The stored form of a fit's state: little-endian numbers in the order below, with rows in global order, so that any
/// number of processes can read it. Sparse matrices are left out, and made again from the graph.
/// </summary>
internal sealed class StateFormat(Tape tape, Func<IMethod>? method)
{
    /// <summary>Raise it with any change to what is carried, and keep reading the earlier ones.</summary>
    public const int Version = 2;

    private int version;

    /// <summary>Writes the state, or fills an empty one; the method rebuilds its runs.</summary>
    public void Carry(FitState state)
    {
        // Version 1 starts with K, and the later ones with their version negated.
        int first = tape.Value<int>(-Version);
        version = first < 0 ? -first : 1;
        KChoice scale = Scale(state.Scale, version == 1 ? first : tape.Value(state.Scale?.K));
        List<RunSummary> runs = tape.List(state.Runs, Summary);
        int kept = tape.Value<int>(state.KeptRun);
        RunState? best = tape.Optional(state.Best, run => Run(run, scale.K));
        RunState? current = tape.Optional(state.Current, run => Run(run, scale.K));
        if (tape.Reads)
        {
            // Runs of version 1 were scored by another measure than those still to come.
            state.Runs = version == 1 ? [.. runs.Select(run => run with { Score = method!().Score([.. run.Labels]) })] : runs;
            (state.Scale, state.KeptRun, state.Best, state.Current) = (scale, kept, best, current);
        }
    }

    private KChoice Scale(KChoice? scale, int k)
    {
        List<KEvidence> evidence = tape.List(scale?.Evidence, tried => new KEvidence(tape.Value(tried?.K), tape.Value(tried?.Score)));
        return version == 1
            ? new KChoice(k, evidence)
            : new KChoice(k, evidence, tape.Value<bool>(scale?.Rung is not null) ? tape.Value(scale?.Rung) : null, tape.Value(scale?.IsAtLimit));
    }

    private RunSummary Summary(RunSummary? run) =>
        new(tape.Value(run?.Seed), tape.Value(run?.Objective), tape.Value<bool>(run?.Score is not null) ? tape.Value(run?.Score) : null, tape.Array(run?.Labels.ToArray()).AsReadOnly());

    private RunState Run(RunState? run, int chosenK)
    {
        int k = version == 1 ? chosenK : tape.Value(run?.Factors.V.Columns);
        TermWeights weights = tape.Value(run?.Weights);
        Choices? choices = tape.Optional(run?.Choices, Choices);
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

    private Choices Choices(Choices? choices)
    {
        var balance = new Balance(tape.Value(choices?.Balance.Spread), tape.Value(choices?.Balance.Structure), tape.Value(choices?.Balance.Topology));
        return version == 1 ? FirstChoices(balance) : new Choices(balance, tape.Array(choices?.ViewLengths), Report(choices?.Report), tape.Optional(choices?.Levels, Levels));
    }

    /// <summary>Version 1 has no levels, and its verdict is in its findings. Its measure for runs, and its limits on views, are passed over.</summary>
    private Choices FirstChoices(Balance balance)
    {
        tape.Value<(double, double, double)>(null);
        tape.Array<double>(null);
        double[] viewLengths = tape.Array<double>(null);
        tape.Array<double>(null);
        TuningReport report = Report(null);
        bool denied = report.Findings.Any(finding => finding.Contains("no clear cluster structure", StringComparison.Ordinal));
        return new Choices(balance, viewLengths, report.With(denied ? ClusterStructure.None : ClusterStructure.Clear, report.Findings), null);
    }

    private Levels Levels(Levels? levels) => new(tape.List(levels?.All, level => new Level(tape.Array(level?.Labels), tape.Value(level?.Score))), tape.Value(levels?.Chosen));

    private TuningReport Report(TuningReport? report) => new()
    {
        GraphShare = tape.Value(report?.GraphShare),
        ViewWeights = tape.List(report?.ViewWeights.ToList(), view => KeyValuePair.Create(tape.Text(view.Key), tape.Value<double>(view.Value))).ToDictionary(StringComparer.Ordinal),
        CrossView = tape.List(report?.CrossView, effect => new CrossViewEffect(tape.Text(effect?.From), tape.Text(effect?.To), tape.Value(effect?.Explained))),
        Balances = tape.List(report?.Balances, tried => new BalanceEvidence(tape.Value(tried?.GraphShare), tape.Value(tried?.Score))),
        Findings = tape.List(report?.Findings, tape.Text),
        Structure = version == 1 ? default : tape.Value(report?.Structure),
        Reliability = version == 1 ? 1 : tape.Value(report?.Reliability),
        Columns = version == 1 ? [] : tape.List(report?.Columns, Column),
    };

    private ColumnWeight Column(ColumnWeight? column) => new(tape.Text(column?.Name), tape.Text(column?.View), tape.Value(column?.Weight), tape.Value(column?.Resemblance));
}
