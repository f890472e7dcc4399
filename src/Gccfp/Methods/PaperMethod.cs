using System.Runtime.CompilerServices;
using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Graphs;

namespace Gccfp.Methods;

/// <summary>GCCFP as published: edges and features by presence, and a random start.</summary>
internal static class PaperMethod
{
    private const int DefaultIterations = 300;
    private const double Overlap = 0.5;

    // A sweep fits one graph many times, and its problem depends on no option.
    private static readonly ConditionalWeakTable<AttributedGraph, Problem> Prepared = [];

    public static FittedRun Run(Workspace workspace, AttributedGraph graph, PaperOptions options, int k, int seed, StageProgress progress)
    {
        progress.Enter("Weighing edges", 0, 0.02);
        Problem problem = Prepared.GetValue(graph, _ => new Problem(DiffusionWeights.Compute(graph.Adjacency, workspace.Team), graph.Features.WithValues(null), workspace.Team));
        var solver = new Solver(workspace, problem, k, Math.Min(k, options.Rank ?? k));
        RandomStart.Fill(solver.Factors, problem, seed, workspace.Team);
        var weights = new TermWeights(options.Alpha, options.Lambda, options.Delta);
        List<ObjectiveValue> history = Descent.Run(solver, weights, options.Iterations ?? DefaultIterations, options.Tolerance, progress.Enter("Factorising", 0.02, 1));
        double[] edgeCounts = problem.D.WithValues(null).AllRowSums(workspace.Team), meanDiffusion = problem.D.AllRowSums(workspace.Team);
        for (int vertex = 0; vertex < edgeCounts.Length; vertex++)
        {
            // A first edge between two vertices weighs 1.
            meanDiffusion[vertex] = edgeCounts[vertex] == 0 ? 1 : meanDiffusion[vertex] / edgeCounts[vertex];
        }

        (int[] labels, float[] strengths) = MembershipReader.Hard(solver.Factors.V, graph.Space, workspace.Team);
        var clusters = new Assignment(k, graph.Vertices, labels, strengths, MembershipReader.Overlapping(solver.Factors.V, graph.Space, Overlap, workspace.Team));
        return new FittedRun(solver.Factors, problem, history, new PaperParameters(Overlap, options.Alpha, meanDiffusion), clusters);
    }
}
