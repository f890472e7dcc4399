using System.Diagnostics;
using Gccfp.Algebra;
using Gccfp.Auto.Choosing;
using Gccfp.Auto.Nesting;
using Gccfp.Auto.Preparing;
using Gccfp.Checkpoints;
using Gccfp.Explaining;
using Gccfp.Factorization;
using Gccfp.Methods;
using Gccfp.Parallelism;
using Gccfp.Resources;

namespace Gccfp.Fitting;

/// <summary>One fit from start to end: choose K, make the runs, and describe the best. Each stage skips what a checkpoint held.</summary>
internal sealed class FitJob
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly AttributedGraph graph;
    private readonly ClusterOptions options;
    private readonly Team team;
    private readonly Workspace workspace;
    private readonly FitState state = new();
    private readonly Checkpointer checkpointer;
    private IMethod? method;
    private MemoryEstimate estimate;
    private long bytesPerStep;

    public FitJob(AttributedGraph graph, ClusterOptions options, Team team, IProgress<FitProgress>? progress)
    {
        (this.graph, this.options, this.team, workspace) = (graph, options, team, new Workspace(team));
        estimate = Admission.Check(graph, options);
        checkpointer = new Checkpointer(graph, options, state, team, progress, team.Cancellation);
    }

    private IMethod Method => method ??= options is PaperOptions paper ? new PaperMethod(workspace, graph, paper) : NewAutoMethod();

    private long BytesMoved => (graph.Group as ITrafficCounter)?.BytesMoved ?? 0;

    public Clustering Run() => checkpointer.Guard(() => Method, () =>
    {
        var whole = new StageProgress(checkpointer);
        double searchShare = options.K is null && state.Scale is null ? 1.0 / (1 + options.Runs) : 0;
        whole.Enter("Weighing edges", 0, 0);
        state.Scale ??= options.K is { } given ? new KChoice(given, []) : null;
        KChoice scale = state.Scale ?? ChooseK(whole.Enter("Choosing K", 0, searchShare));
        if (options.K is null)
        {
            estimate = Admission.Check(graph, WithK(scale.K));
        }

        var runs = new StageProgress(checkpointer, From: searchShare);
        while (state.Runs.Count < options.Runs)
        {
            MakeRun(scale, unchecked(options.Seed + state.Runs.Count), runs.Enter("Starting", (double)state.Runs.Count / options.Runs, (state.Runs.Count + 1.0) / options.Runs));
        }

        whole.Enter("Describing clusters", 1, 1);
        return Describe(state.Best!);
    });

    /// <summary>A rank that was given before K was known gives way to it.</summary>
    private ClusterOptions WithK(int k) => options is PaperOptions paper && paper.Rank > k ? paper with { K = k, Rank = k } : options with { K = k };

    /// <summary>The published method takes the default method's K.</summary>
    private KChoice ChooseK(StageProgress progress)
    {
        AutoMethod chooser = options is PaperOptions ? NewAutoMethod() : (AutoMethod)Method;
        state.Scale = chooser.ChooseK(options.Seed, wider => Admission.CheckSearch(graph, options, wider), progress);
        checkpointer.Advanced();
        return state.Scale;
    }

    private AutoMethod NewAutoMethod() => new(new PreparedGraph(workspace, graph, options as AutoOptions ?? new AutoOptions()));

    private void MakeRun(KChoice scale, int seed, StageProgress progress)
    {
        if (state.Current is null)
        {
            state.Current = Method.Begin(scale, seed, progress);
            checkpointer.Advanced();
        }

        RunState run = state.Current;
        if (run.Solver is not null)
        {
            Solve(run, progress.Enter(Method.Solving.Stage, Method.Solving.From, Method.Solving.To));
        }

        progress.Enter("Weighing memberships", Method.Solving.To, 1);
        workspace.ReleasePanel();
        LargeMemory.Settle();
        run.Outcome = Method.Conclude(run, seed);
        state.FinishRun(new RunSummary(seed, run.History[^1].Total, run.Outcome.Score, run.Outcome.Clusters.Labels));
        checkpointer.Advanced();
    }

    /// <summary>Halfway through an iteration the factors do not belong together, so a cancellation must wait for its end.</summary>
    private void Solve(RunState run, StageProgress progress)
    {
        checkpointer.Hold(true);
        Descent.Run(run.Solver!, run.Weights, Method.IterationsFor(run.Factors.V.Columns), options.Tolerance, progress, run.History, Step);
        run.ReleaseSolver();
        checkpointer.Hold(false);
    }

    private ObjectiveValue Step()
    {
        checkpointer.Advanced();
        long before = BytesMoved;
        ObjectiveValue value = state.Current!.Solver!.Step();
        bytesPerStep = BytesMoved - before;
        return value;
    }

    private Clustering Describe(RunState best)
    {
        LargeMemory.Settle();
        Factors local = best.Factors;
        (Assignment clusters, ModelParameters parameters, _) = best.Outcome ?? Method.Conclude(best, state.Runs[state.KeptRun].Seed);
        Factors factors = local with
        {
            V = local.V.GatherToFirst(graph.Space),
            X = local.X.GatherToFirst(graph.Space),
            U = local.U.GatherToAll(best.Problem.Features),
            P = local.P.GatherToAll(best.Problem.Features),
        };
        var model = new ClusterModel(graph.Ids, [.. graph.Views.Select(view => (view.Name, view.Names))], factors, parameters.ToArrays());
        var describer = new ClusterDescriber(graph, team);
        ClusterSummary[] summaries = describer.Describe(clusters.LabelArray, model.K);
        ClusterLevel Described(Level level) =>
            new(level.Labels, level.Labels == clusters.LabelArray ? summaries[..level.K] : describer.Describe(level.Labels, level.K), level.Score);

        return new Clustering(graph, options, model, clusters)
        {
            Clusters = summaries,
            Levels = [.. best.Choices?.Levels?.All.Select(Described) ?? []],
            Objective = [.. best.History.Select(value => value.Total)],
            Penalty = [.. best.History.Select(value => value.Penalty)],
            Runs = state.Runs,
            KeptRun = state.KeptRun,
            Tuning = best.Choices?.Report,
            KEvidence = state.Scale!.Evidence,
            BytesPerIteration = (long)graph.Group.Sum(bytesPerStep),
            EstimatedMemory = estimate.ProcessBytes,
            Elapsed = Stopwatch.GetElapsedTime(started),
        };
    }
}
