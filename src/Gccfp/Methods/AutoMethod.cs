using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Tuning;

namespace Gccfp.Methods;

/// <summary>All that a run of the default method decides before it pools evidence.</summary>
/// <param name="Balance">The balance of graph and features.</param>
/// <param name="Yardstick">What the run is scored by.</param>
/// <param name="ViewLengths">The length of each view in the weighted features.</param>
/// <param name="ViewLimits">What each view's learnt trust is multiplied by: below 1 where the user turned it down.</param>
/// <param name="Report">The same, for the user.</param>
internal sealed record Choices(Balance Balance, Yardstick Yardstick, double[] ViewLengths, double[] ViewLimits, TuningReport Report);

/// <summary>Each run weighs the views and the graph in its own way, so all are scored by the first one's measure.</summary>
internal sealed record Yardstick(Criterion Criterion, double[] ViewLengths);

/// <summary>The default method: choose a balance by prediction, cluster the embedding, pool all evidence, and refine with the solver.</summary>
internal sealed class AutoMethod(Study study) : IMethod
{
    private const int DefaultIterations = 10;

    // Past this many entries, what a trial shows places vertices as well as all of it would, and is not embedded again.
    private const long ManyEntries = 10_000_000;

    private Yardstick? yardstick;
    private Judge? judge;

    public int Iterations => study.Omits(Omitted.Refinement) ? 0 : study.Options.Iterations ?? DefaultIterations;

    public (string Stage, double From, double To) Solving => ("Refining", 0.85, 0.97);

    public RunState Begin(int k, int seed, StageProgress progress)
    {
        (Choices choices, DenseMatrix probabilities) = Pool(k, seed, progress);
        progress.Enter(Solving.Stage, 0.8, Solving.From);
        Problem problem = Refinement.Pose(study, choices.ViewLengths);
        var solver = new Solver(study.Workspace, problem, k, k);
        return new RunState(problem, solver, Refinement.Start(study.Workspace, problem, probabilities, choices.Balance, solver.Factors), choices);
    }

    public RunState Restore(int k, TermWeights weights, Choices? choices)
    {
        yardstick = choices!.Yardstick;
        Problem problem = Refinement.Pose(study, choices.ViewLengths);
        return new RunState(problem, new Solver(study.Workspace, problem, k, k), weights, choices);
    }

    public Outcome Conclude(RunState run, int seed)
    {
        (Choices choices, int k, int first) = (run.Choices!, run.Factors.V.Columns, run.Problem.Vertices.First);
        int[] labels = MembershipReader.Hard(run.Factors.V, run.Problem.Vertices, study.Team).Labels;
        (DenseMatrix probabilities, EvidenceModel model) = new Pooling(study, choices.ViewLimits, k, seed).Assess(labels);
        float[] strengths = study.Graph.Group.Concatenate([.. Enumerable.Range(0, probabilities.Rows).Select(row => probabilities[row, labels[first + row]])]);
        Membership[] memberships = Overlaps.Find(Refinement.Ties(study), labels, probabilities, choices.Balance.GraphShare, study.Team);
        double score = choices.Yardstick.Criterion.Score((judge ??= JudgeFor(run)).Measure(labels, k));
        return new Outcome(new Assignment(k, study.Graph.Vertices, labels, strengths, memberships), new AutoParameters(Overlaps.CloseSecond, model), score);
    }

    /// <summary>The first run's features, which a fit that was resumed after that run must weigh again.</summary>
    private Judge JudgeFor(RunState run) => run.Choices!.Yardstick.ViewLengths is var lengths && lengths.SequenceEqual(run.Choices.ViewLengths)
        ? new Judge(study.Edges, run.Problem.Ft, study.Graph.ViewOfColumn, study.Team, run.Problem.F)
        : new Judge(study.Edges, study.Weighting.Apply(study.Graph.Features, lengths, study.Team), study.Graph.ViewOfColumn, study.Team);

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
        yardstick ??= new Yardstick(choice.Criterion, trial.ViewLengths);
        return (new Choices(choice.Balance, yardstick, trial.ViewLengths, limits, report), layout.Partition(choice.Balance, k, Effort.Final));
    }
}
