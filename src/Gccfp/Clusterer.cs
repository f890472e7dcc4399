using System.Diagnostics;
using Gccfp.Algebra;
using Gccfp.Explaining;
using Gccfp.Factorization;
using Gccfp.Methods;
using Gccfp.Parallelism;
using Gccfp.Resources;
using Gccfp.Tuning;

namespace Gccfp;

/// <summary>Finds the clusters of a graph.</summary>
public static class Clusterer
{
    /// <summary>Clusters a graph. The same graph, options and seed give the same clusters on any number of threads.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">The method and its options; by default <see cref="AutoOptions"/>, which also chooses K.</param>
    /// <param name="progress">Told of each step, on the calling thread.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <returns>The clusters, their descriptions and the model.</returns>
    /// <exception cref="ArgumentException">An option is out of its range.</exception>
    /// <exception cref="InputException">The graph cannot be clustered with these options.</exception>
    public static Clustering Fit(AttributedGraph graph, ClusterOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options ??= new AutoOptions();
        OptionChecks.Check(graph, options);
        long started = Stopwatch.GetTimestamp();
        SharedGraphCheck.Run(graph);
        int fairThreads = Machine.FairThreads(graph.Group);
        using var team = new Team(options.Threads ?? fairThreads, cancellation);
        var workspace = new Workspace(team);
        var whole = new StageProgress(progress);
        whole.Enter("Weighing edges", 0, 0);
        Study? study = options is AutoOptions || options.K is null ? new Study(workspace, graph, options as AutoOptions ?? new AutoOptions()) : null;
        double searchShare = options.K is null ? 1.0 / (1 + options.Runs) : 0;
        (int k, KEvidence[] evidence) = options.K is { } given ? (given, []) : KSearch.Run(study!, options.Seed, whole.Enter("Choosing K", 0, searchShare));
        AutoMethod? auto = options is AutoOptions ? new AutoMethod(study!) : null;
        var fitting = new StageProgress(progress, From: searchShare);

        FittedRun? best = null;
        List<RunSummary> runs = [];
        int kept = 0;
        for (int index = 0; index < options.Runs; index++)
        {
            int seed = unchecked(options.Seed + index);
            StageProgress stretch = fitting.Enter("Starting", (double)index / options.Runs, (index + 1.0) / options.Runs);
            FittedRun run = auto?.Run(k, seed, stretch) ?? PaperMethod.Run(workspace, graph, (PaperOptions)options, k, seed, stretch);
            runs.Add(new RunSummary(seed, run.Objective, run.Score, run.Clusters.Labels));
            if (best is null || run.Merit > best.Merit)
            {
                (best, kept) = (run, index);
            }
        }

        whole.Enter("Describing clusters", 1, 1);
        workspace.ReleasePanel();
        Factors local = best!.Factors;
        Factors factors = local with
        {
            V = local.V.GatherToFirst(graph.Space),
            X = local.X.GatherToFirst(graph.Space),
            U = local.U.GatherToAll(best.Problem.Features),
            P = local.P.GatherToAll(best.Problem.Features),
        };
        var model = new ClusterModel(graph.Ids, [.. graph.Views.Select(view => (view.Name, view.Names))], factors, best.Parameters.ToArrays());
        return new Clustering(graph, options, model, best.Clusters.LabelArray, [.. best.Clusters.Strengths], [.. best.Clusters.Memberships])
        {
            Clusters = ClusterDescriber.Describe(graph, best.Clusters.LabelArray, k, factors.U, team),
            Objective = [.. best.History.Select(value => value.Total)],
            Penalty = [.. best.History.Select(value => value.Penalty)],
            Runs = runs,
            KeptRun = kept,
            Tuning = best.Tuning,
            KEvidence = evidence,
            Elapsed = Stopwatch.GetElapsedTime(started),
        };
    }
}
