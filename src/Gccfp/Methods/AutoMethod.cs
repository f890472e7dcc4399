using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Tuning;

namespace Gccfp.Methods;

/// <summary>All that a run of the default method decides before it pools evidence.</summary>
/// <param name="Balance">The balance of graph and features.</param>
/// <param name="Criterion">The score that chose it.</param>
/// <param name="ViewLengths">The length of each view in the weighted features.</param>
/// <param name="ViewLimits">What each view's learnt trust is multiplied by: below 1 where the user turned it down.</param>
/// <param name="Report">The same, for the user.</param>
internal sealed record Choices(Balance Balance, Criterion Criterion, double[] ViewLengths, double[] ViewLimits, TuningReport Report);

/// <summary>The default method: choose a balance by prediction, cluster the embedding, pool all evidence, and refine with the solver.</summary>
internal sealed class AutoMethod(Study study)
{
    private const int DefaultIterations = 10;

    // Past this many entries, what a trial shows places vertices as well as all of it would, and is not embedded again.
    private const long ManyEntries = 10_000_000;

    // Each run weighs the views and the graph in its own way, so all are scored by the first one's measure.
    private Func<int[], double>? scoreRun;

    public FittedRun Run(int k, int seed, StageProgress progress)
    {
        (Choices choices, Problem problem, Solver solver, TermWeights weights) = Prepare(k, seed, progress);
        List<ObjectiveValue> history = study.Omits(Omitted.Refinement)
            ? [solver.Start(weights)]
            : Descent.Run(solver, weights, study.Options.Iterations ?? DefaultIterations, study.Options.Tolerance, progress.Enter("Refining", 0.85, 0.97));
        progress.Enter("Weighing memberships", 0.97, 1);
        return Conclude(choices, problem, solver.Factors, history, seed);
    }

    private (Choices, Problem, Solver, TermWeights) Prepare(int k, int seed, StageProgress progress)
    {
        (Choices choices, DenseMatrix probabilities) = Pool(k, seed, progress);
        progress.Enter("Refining", 0.8, 0.85);
        Problem problem = Refinement.Pose(study, choices.ViewLengths);
        var solver = new Solver(study.Workspace, problem, k, k);
        return (choices, problem, solver, Refinement.Start(study.Workspace, problem, probabilities, choices.Balance, solver.Factors));
    }

    private (Choices, DenseMatrix Probabilities) Pool(int k, int seed, StageProgress progress)
    {
        (Choices choices, Partition start) = Choose(k, seed, progress.Enter("Weighing views", 0, 0.7));
        if (!study.Omits(Omitted.Pooling))
        {
            return (choices, new Pooling(study, choices.ViewLimits, k, seed).Improve(start, choices.Balance, progress.Enter("Pooling evidence", 0.7, 0.8)));
        }

        var indicator = new DenseMatrix(study.Graph.Space.Count, k);
        study.Team.ForRows(indicator.Rows, (row, _) => indicator[row, start.Labels[study.Graph.Space.First + row]] = 1);
        return (choices, indicator);
    }

    private (Choices, Partition) Choose(int k, int seed, StageProgress progress)
    {
        AttributedGraph graph = study.Graph;
        var trial = new Trial(study, k, seed);
        Layout layout = trial.LayOut(k);
        BalanceChoice choice = trial.ChooseBalance(layout, k, pointsOnly: false, progress.Enter("Balancing graph and features", 0.1, 0.8));
        progress.Enter("Finding clusters", 0.8, 1);
        if ((2 * graph.EdgeCount) + graph.Views.Sum(view => view.EntryCount) < ManyEntries)
        {
            layout = new Layout(study, new Walks(study.Workspace, study.Edges), graph.Features, trial.ViewLengths, k, seed);
        }

        var report = new TuningReport
        {
            GraphShare = choice.Balance.GraphShare,
            ViewWeights = graph.Views.Index().ToDictionary(view => view.Item.Name, view => trial.ViewWeights[view.Index], StringComparer.Ordinal),
            CrossView = trial.CrossView,
            Balances = choice.Evidence,
            Findings = Findings.Of(study, trial, choice, k),
        };
        double[] limits = [.. trial.ViewWeights.Zip(trial.LearntWeights, (used, learnt) => study.UsesFeatures ? Math.Min(1, used / learnt) : 0)];
        return (new Choices(choice.Balance, choice.Criterion, trial.ViewLengths, limits, report), layout.Partition(choice.Balance, k, Effort.Final));
    }

    private FittedRun Conclude(Choices choices, Problem problem, Factors factors, List<ObjectiveValue> history, int seed)
    {
        int k = factors.V.Columns, first = problem.Vertices.First;
        int[] labels = MembershipReader.Hard(factors.V, problem.Vertices, study.Team).Labels;
        (DenseMatrix probabilities, EvidenceModel model) = new Pooling(study, choices.ViewLimits, k, seed).Assess(labels);
        float[] strengths = study.Graph.Group.Concatenate([.. Enumerable.Range(0, probabilities.Rows).Select(row => probabilities[row, labels[first + row]])]);
        Membership[] memberships = Overlaps.Find(Refinement.Ties(study), labels, probabilities, choices.Balance.GraphShare, study.Team);
        if (scoreRun is null)
        {
            var judge = new Judge(study.Edges, problem.Ft, study.Graph.ViewOfColumn, study.Team, problem.F);
            scoreRun = clusters => choices.Criterion.Score(judge.Measure(clusters, k));
        }

        return new FittedRun(factors, problem, history, new AutoParameters(Overlaps.CloseSecond, model), new Assignment(k, study.Graph.Vertices, labels, strengths, memberships))
        {
            Score = scoreRun(labels),
            Tuning = choices.Report,
        };
    }
}
