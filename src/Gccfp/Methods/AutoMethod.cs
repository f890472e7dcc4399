using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Tuning;

namespace Gccfp.Methods;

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
        Pooled pooled = Pool(Choose(k, seed, progress.Enter("Weighing views", 0, 0.75)), k, seed, progress.Enter("Pooling evidence", 0.75, 0.85));
        progress.Enter("Refining", 0.85, 0.9);
        Problem problem = Refinement.Pose(study, pooled.Choices.ViewLengths);
        var solver = new Solver(study.Workspace, problem, k, k);
        DenseMatrix v = solver.Factors.V;
        pooled.TakeProbabilities(v, study.Team);
        TermWeights weights = Refinement.Start(study.Workspace, problem, solver.Factors, pooled.Choices.Balance.Balance);
        List<ObjectiveValue> history = study.Omits(Omitted.Refinement)
            ? [solver.Start(weights)]
            : Descent.Run(solver, weights, study.Options.Iterations ?? (int)Knobs.Get("it", DefaultIterations), study.Options.Tolerance, progress.Enter("Refining", 0.9, 1));

        int[] labels = MembershipReader.Hard(v, problem.Vertices, study.Team).Labels;
        double overlap = Knobs.Get("ov", 0.5);
        return new FittedRun(solver.Factors, problem, history, history[^1].Total, new AutoParameters(overlap, pooled.Model))
        {
            Score = (scoreRun ??= Scorer(problem, pooled.Choices.Balance.Criterion, k))(labels),
            Tuning = pooled.Choices.Report,
        };
    }

    private Func<int[], double> Scorer(Problem problem, Criterion criterion, int k)
    {
        var judge = new Judge(study.Edges, problem.Ft, study.Graph.ViewOfColumn, study.Team, problem.F);
        return labels => criterion.Score(judge.Measure(labels, k));
    }

    private (Choices Choices, Partition Start) Choose(int k, int seed, StageProgress progress)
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

        // A view that the user turned down is trusted that much less, however well it predicts.
        double[] limits = [.. trial.ViewWeights.Zip(trial.LearntWeights, (used, learnt) => study.UsesFeatures ? Math.Min(1, used / learnt) : 0)];
        return (new Choices(choice, trial.ViewLengths, limits, report), layout.Partition(choice.Balance, k, Effort.Final));
    }

    private Pooled Pool((Choices Choices, Partition Start) chosen, int k, int seed, StageProgress progress)
    {
        AttributedGraph graph = study.Graph;
        FeatureEvidence[] views = [.. graph.Views.Select(view => new FeatureEvidence(study.Workspace, graph.Features.SliceColumns(view.FirstColumn, view.Names.Count, study.Team), k))];
        var edges = new EdgeEvidence(study.Team, study.Edges, k);
        var pooling = new Pooling(study.Workspace, graph.Space, [.. views, edges], [.. chosen.Choices.TrustLimits, study.UsesEdges ? 1 : 0], k, seed);
        pooling.Run(chosen.Start, moves: !study.Omits(Omitted.Pooling), progress);
        var model = new EvidenceModel(
            pooling.Trust[..^1],
            [.. views.Select(view => view.Scale)],
            EvidenceModel.Flatten(views.Select(view => view.LogRatios)),
            pooling.Trust[^1],
            study.MeanEdgeWeight,
            EvidenceModel.Flatten([edges.LogRatios]));
        return new Pooled(chosen.Choices, model, pooling.Logits);
    }

    private sealed record Choices(BalanceChoice Balance, double[] ViewLengths, double[] TrustLimits, TuningReport Report);

    private sealed class Pooled(Choices choices, EvidenceModel model, DenseMatrix logits)
    {
        public Choices Choices => choices;

        public EvidenceModel Model => model;

        public void TakeProbabilities(DenseMatrix v, Parallelism.Team team)
        {
            float floor = (float)Knobs.Get("fl", 0.3) / v.Columns, temp = (float)Knobs.Get("temp", 1);
            team.ForRows(v.Rows, (row, _) =>
            {
                logits.ScaleRow(row, 1 / temp);
                EvidenceModel.Softmax(logits.Row(row));
                System.Numerics.Tensors.TensorPrimitives.Add(logits.Row(row), floor, v.Row(row));
            });
            logits = default;
        }
    }
}
