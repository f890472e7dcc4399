using Gccfp.Algebra;
using Gccfp.Auto.Choosing;
using Gccfp.Auto.Embedding;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Pooling;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Refining;
using Gccfp.Factorization;

namespace Gccfp.Methods;

/// <summary>All that a run of the default method decides before it pools evidence.</summary>
/// <param name="Balance">The balance of graph and features.</param>
/// <param name="Yardstick">What the run is scored by.</param>
/// <param name="ViewLengths">The length of each view in the weighted features.</param>
/// <param name="ViewLimits">What each view's learnt trust is multiplied by: below 1 where the user turned it down.</param>
/// <param name="Report">The same, for the user.</param>
internal sealed record Choices(Balance Balance, Yardstick Yardstick, double[] ViewLengths, double[] ViewLimits, TuningReport Report);

/// <summary>Each run weighs the views and the graph in its own way, so all are scored by the first one's measure.</summary>
internal sealed record Yardstick(BalanceScore BalanceScore, double[] ViewLengths);

/// <summary>The default method: choose a balance by prediction, cluster the embedding, pool all evidence, and refine with the solver.</summary>
internal sealed class AutoMethod(PreparedGraph prepared) : IMethod
{
    private const int DefaultIterations = 10;

    private Yardstick? yardstick;
    private HoldOutScorer? scorer;

    public int Iterations => prepared.Omits(Omitted.Refinement) ? 0 : prepared.Options.Iterations ?? DefaultIterations;

    public (string Stage, double From, double To) Solving => ("Refining", 0.85, 0.97);

    public RunState Begin(int k, int seed, StageProgress progress)
    {
        (Choices choices, DenseMatrix probabilities) = Pool(k, seed, progress);
        progress.Enter(Solving.Stage, 0.8, Solving.From);
        Problem problem = Refinement.Pose(prepared, choices.ViewLengths);
        var solver = new Solver(prepared.Workspace, problem, k, k);
        return new RunState(problem, solver, Refinement.Start(prepared.Workspace, problem, probabilities, choices.Balance, solver.Factors), choices);
    }

    public RunState Restore(int k, TermWeights weights, Choices? choices)
    {
        yardstick = choices!.Yardstick;
        Problem problem = Refinement.Pose(prepared, choices.ViewLengths);
        return new RunState(problem, new Solver(prepared.Workspace, problem, k, k), weights, choices);
    }

    public Outcome Conclude(RunState run, int seed)
    {
        (Choices choices, int k, int first) = (run.Choices!, run.Factors.V.Columns, run.Problem.Vertices.First);
        int[] labels = MembershipReader.Hard(run.Factors.V, run.Problem.Vertices, prepared.Team).Labels;
        (DenseMatrix probabilities, EvidenceModel model) = new EvidencePool(prepared, choices.ViewLimits, k, seed).Assess(labels);
        float[] strengths = prepared.Graph.Group.Concatenate([.. Enumerable.Range(0, probabilities.Rows).Select(row => probabilities[row, labels[first + row]])]);
        Membership[] memberships = Overlaps.Find(prepared.Ties, labels, probabilities, choices.Balance.GraphShare, prepared.Team);
        scorer ??= ScorerFor(run);
        double score = choices.Yardstick.BalanceScore.Score(scorer.Measure(labels, k));
        return new Outcome(new Assignment(k, prepared.Graph.Vertices, labels, strengths, memberships), new AutoParameters(Overlaps.CloseSecond, model), score);
    }

    /// <summary>The first run's features, which a fit that was resumed after that run must weigh again.</summary>
    private HoldOutScorer ScorerFor(RunState run) => run.Choices!.Yardstick.ViewLengths is var lengths && lengths.SequenceEqual(run.Choices.ViewLengths)
        ? new HoldOutScorer(prepared.Edges, run.Problem.Ft, prepared.Graph.ViewOfColumn, prepared.Team, run.Problem.F)
        : new HoldOutScorer(prepared.Edges, prepared.Weighting.Apply(prepared.Graph.Features, lengths, prepared.Team), prepared.Graph.ViewOfColumn, prepared.Team);

    private (Choices, DenseMatrix Probabilities) Pool(int k, int seed, StageProgress progress)
    {
        (Choices choices, Partition start) = Choose(k, seed, progress.Enter("Weighing views", 0, 0.7));
        if (!prepared.Omits(Omitted.Pooling))
        {
            return (choices, new EvidencePool(prepared, choices.ViewLimits, k, seed).Improve(start, choices.Balance, progress.Enter("Pooling evidence", 0.7, 0.8)));
        }

        var indicator = new DenseMatrix(prepared.Graph.Space.Count, k);
        prepared.Team.ForRows(indicator.Rows, (row, _) => indicator[row, start.Labels[prepared.Graph.Space.First + row]] = 1);
        return (choices, indicator);
    }

    private (Choices, Partition) Choose(int k, int seed, StageProgress progress)
    {
        AttributedGraph graph = prepared.Graph;
        var balances = new BalanceSearch(prepared, k, seed);
        Embeddings embeddings = balances.Embed(k);
        BalanceChoice choice = balances.ChooseBalance(embeddings, k, pointsOnly: false, progress.Enter("Balancing graph and features", 0.1, 0.8));
        progress.Enter("Finding clusters", 0.8, 1);
        if ((2 * graph.EdgeCount) + graph.Views.Sum(view => view.EntryCount) < prepared.Shortcuts.ManyEntries)
        {
            embeddings = new Embeddings(prepared, new Propagator(prepared.Workspace, prepared.Edges), graph.Features, balances.ViewLengths, k, seed);
        }

        var report = new TuningReport
        {
            GraphShare = choice.Balance.GraphShare,
            ViewWeights = graph.Views.Index().ToDictionary(view => view.Item.Name, view => balances.ViewWeights[view.Index], StringComparer.Ordinal),
            CrossView = balances.CrossView,
            Balances = choice.Evidence,
            Findings = Findings.Of(prepared, balances, choice, k),
        };
        double[] limits = [.. balances.ViewWeights.Zip(balances.LearntWeights, (used, learnt) => prepared.UsesFeatures ? Math.Min(1, used / learnt) : 0)];
        yardstick ??= new Yardstick(choice.BalanceScore, balances.ViewLengths);
        return (new Choices(choice.Balance, yardstick, balances.ViewLengths, limits, report), embeddings.Partition(choice.Balance, k, Effort.Final));
    }
}
