using System.Runtime.CompilerServices;
using Gccfp.Algebra;
using Gccfp.Auto.Choosing;
using Gccfp.Factorization;
using Gccfp.Graphs;

namespace Gccfp.Methods;

/// <summary>GCCFP as published: edges and features by presence, and a random start.</summary>
internal sealed class PaperMethod(Workspace workspace, AttributedGraph graph, PaperOptions options) : IMethod
{
    private const int DefaultIterations = 300;
    private const double Overlap = 0.5;

    // A sweep fits one graph many times, and its problem depends on no option.
    private static readonly ConditionalWeakTable<AttributedGraph, Problem> Prepared = [];

    public int IterationsFor(int k) => options.Iterations ?? DefaultIterations;

    public (string Stage, double From, double To) Solving => ("Factorising", 0.02, 1);

    public RunState Begin(KChoice scale, int seed, StageProgress progress)
    {
        progress.Enter("Weighing edges", 0, Solving.From);
        RunState run = Restore(scale.K, new TermWeights(options.Alpha, options.Lambda, options.Delta), null);
        RandomStart.Fill(run.Factors, run.Problem, seed, workspace.Team);
        return run;
    }

    public RunState Restore(int k, TermWeights weights, Choices? choices)
    {
        Problem problem = Prepared.GetValue(graph, _ => new Problem(DiffusionWeights.Compute(graph.Adjacency, workspace.Team), graph.Features.WithValues(null), workspace.Team));
        return new RunState(problem, new Solver(workspace, problem, k, Math.Min(k, options.Rank ?? k)), weights);
    }

    public Outcome Conclude(RunState run, int seed)
    {
        double[] edgeCounts = run.Problem.D.WithValues(null).AllRowSums(workspace.Team), meanDiffusion = run.Problem.D.AllRowSums(workspace.Team);
        for (int vertex = 0; vertex < edgeCounts.Length; vertex++)
        {
            // A first edge between two vertices weighs 1.
            meanDiffusion[vertex] = edgeCounts[vertex] == 0 ? 1 : meanDiffusion[vertex] / edgeCounts[vertex];
        }

        DenseMatrix v = run.Factors.V;
        (int[] labels, float[] strengths) = MembershipReader.Hard(v, graph.Space, workspace.Team);
        var clusters = new Assignment(v.Columns, graph.Vertices, labels, strengths, MembershipReader.Overlapping(v, graph.Space, Overlap, workspace.Team));
        return new Outcome(clusters, new PaperParameters(Overlap, options.Alpha, meanDiffusion));
    }
}
