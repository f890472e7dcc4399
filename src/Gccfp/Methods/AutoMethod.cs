using Gccfp.Algebra;
using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Nesting;
using Gccfp.Auto.Pooling;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Refining;
using Gccfp.Auto.Telling;
using Gccfp.Auto.Weighing;
using Gccfp.Factorization;

namespace Gccfp.Methods;

/// <summary>All that a run of the default method decides before the solver starts.</summary>
/// <param name="Balance">The balance of graph and features.</param>
/// <param name="ViewLengths">The length of each view in the solver's features.</param>
/// <param name="Report">The choices, for the user.</param>
/// <param name="Levels">The clusters. Null in a checkpoint of version 1, whose clusters are read from V.</param>
internal sealed record Choices(Balance Balance, double[] ViewLengths, TuningReport Report, Levels? Levels);

/// <summary>The default method: find clusters by what they predict, fit the solver's factors to them, and weigh the evidence for each vertex.</summary>
internal sealed class AutoMethod(PreparedGraph prepared) : IMethod
{
    // The start is nearly a solution already, so iterations are cut where they would take seconds. One costs about N·K².
    private const int DefaultIterations = 10;
    private const double MostWork = 2.5e10;

    private SourceWeights? weights;

    public (string Stage, double From, double To) Solving => ("Refining", 0.85, 0.97);

    private SourceWeights Weights => weights ??= new SourceWeights(prepared);

    public int IterationsFor(int k) => prepared.Options.Iterations ?? (int)Math.Clamp(MostWork / ((double)prepared.Graph.VertexCount * k * k), 1, DefaultIterations);

    public KChoice ChooseK(int seed, Action<int> admit, StageProgress progress) => KSearch.Run(prepared, Weights, seed, admit, progress);

    public RunState Begin(KChoice scale, int seed, StageProgress progress)
    {
        progress.Enter("Weighing views", 0, 0.08);
        (Balance balance, Levels levels, TuningReport report) = prepared.Options.Earlier is { } earlier
            ? (Balance.Of(earlier.Report.GraphShare), new Levels(earlier.Levels, earlier.Levels.ToList().FindIndex(level => level.K == scale.K)), earlier.Report)
            : new ClusterSearch(prepared, Weights, scale, seed).Run(progress.Enter("Weighing views", 0.08, 0.8));
        var choices = new Choices(balance, ViewLengths(report), new Findings(prepared, Weights, report, levels).Tell(scale), levels);

        progress.Enter(Solving.Stage, 0.8, Solving.From);
        LargeMemory.Settle();
        int k = scale.WasSought ? levels.Result.K : scale.K;
        Problem problem = Refinement.Pose(prepared, choices.ViewLengths);
        var solver = new Solver(prepared.Workspace, problem, k, k);
        return new RunState(problem, solver, Refinement.Start(prepared.Workspace, problem, levels.Result.Labels, balance, solver.Factors), choices);
    }

    public RunState Restore(int k, TermWeights weights, Choices? choices)
    {
        Problem problem = Refinement.Pose(prepared, choices!.ViewLengths);
        return new RunState(problem, new Solver(prepared.Workspace, problem, k, k), weights, choices);
    }

    public Outcome Conclude(RunState run, int seed)
    {
        (Choices choices, DenseMatrix v, int first) = (run.Choices!, run.Factors.V, run.Problem.Vertices.First);
        int[] labels = choices.Levels?.Result.Labels ?? MembershipReader.Hard(v, run.Problem.Vertices, prepared.Team).Labels;
        Refinement.Align(v, labels, run.Problem.Vertices, prepared.Team);

        // A source that did not shape the clusters may still place a new vertex that has no edges.
        FeatureSource[] heard = [.. prepared.Sources.Where(source => Weights.Vouched.Contains(source) || choices.Report.Columns.Any(column => column.Weight > 0 && source.Is(column)))];
        var pool = new EvidencePool(prepared, heard, Weights.Limits(heard), v.Columns, seed);
        (DenseMatrix probabilities, EvidenceModel model) = pool.Assess(labels, choices.Report.Reliability);
        if (!choices.Balance.UsesFeatures)
        {
            DoubtStrays(probabilities);
        }

        float[] strengths = prepared.Graph.Group.Concatenate([.. Enumerable.Range(0, probabilities.Rows).Select(row => probabilities[row, labels[first + row]])]);
        Membership[] memberships = Overlaps.Find(prepared.Ties, labels, probabilities, prepared.Team);
        var clusters = new Assignment(v.Columns, prepared.Graph.Vertices, labels, strengths, memberships);
        return new Outcome(clusters, new AutoParameters(Overlaps.CloseSecond, model), Score(labels));
    }

    /// <summary>The same measure for every run: how well the clusters fit all the edges, and the wide sources or else whatever there is.</summary>
    public double? Score(int[] labels)
    {
        FeatureSource[] wide = [.. (Weights.Vouched.Length > 0 ? Weights.Vouched : Weights.Coherent).Where(source => !source.IsColumn)];
        FeatureSet witnesses = Weights.SetOf(wide.Length > 0 || prepared.UsesEdges ? wide : Weights.Allowed);
        return Witnesses.OfWhole(prepared, witnesses).Hear(labels).Score;
    }

    /// <summary>Edges say nothing of which cluster a stray piece is put with.</summary>
    private void DoubtStrays(DenseMatrix probabilities)
    {
        bool[] strays = Components.Strays(prepared.Edges.Matrix);
        foreach (int row in Enumerable.Range(0, probabilities.Rows).Where(row => strays[prepared.Graph.Space.First + row]))
        {
            probabilities.Row(row).Fill(1f / probabilities.Columns);
        }
    }

    /// <summary>Views count as they did in the clusters, or alike if none did.</summary>
    private double[] ViewLengths(TuningReport report)
    {
        double most = report.ViewWeights.Values.DefaultIfEmpty().Max();
        return [.. prepared.Graph.Views.Select(view => most > 0 ? report.ViewWeights.GetValueOrDefault(view.Name) / most : 1)];
    }
}
