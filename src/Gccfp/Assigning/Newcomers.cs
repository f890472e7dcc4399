using Gccfp.Algebra;
using Gccfp.Methods;
using Gccfp.Parallelism;
using Gccfp.Resources;

namespace Gccfp.Assigning;

/// <summary>Places a graph's new vertices in a model's clusters. The model stays as it is; new vertices also inform each other.</summary>
internal sealed class Newcomers(ModelMatch match, IPlacer[] placers, Team team)
{
    private const int Rounds = 8;

    // Until a new vertex has evidence, its row is zero and it tells its neighbours nothing.
    private DenseMatrix memberships = new(match.NewVertices.Length, match.Model.K);

    public static NewVertices Place(ClusterModel model, AttributedGraph graph, int? threads, CancellationToken cancellation)
    {
        if (graph.Group.Size > 1 || model.Factors.V.Rows != model.Ids.Count)
        {
            throw new InputException("New vertices are placed by one process; run it without a launcher.");
        }

        var match = new ModelMatch(model, graph);
        if (match.NewVertices.Length == 0)
        {
            throw new InputException("The input has no new vertex: the model already holds every one of its ids.");
        }

        var parameters = ModelParameters.From(model);
        using var team = new Team(Machine.ThreadsFor(graph, threads), cancellation);
        return new Newcomers(match, PlacersFor(match, parameters, new Workspace(team)), team).Place(parameters.Overlap);
    }

    private static IPlacer[] PlacersFor(ModelMatch match, ModelParameters parameters, Workspace workspace)
    {
        if (parameters is AutoParameters auto)
        {
            return workspace.Team.PerWorker<IPlacer>(() => new EvidencePlacer(match, auto.Evidence, match.Model.K));
        }

        var paper = (PaperParameters)parameters;
        DenseMatrix curvature = FoldInPlacer.Curvature(workspace, match.Model.Factors, paper.Alpha);
        return workspace.Team.PerWorker<IPlacer>(() => new FoldInPlacer(match, paper, curvature, workspace.Kernels));
    }

    private NewVertices Place(double overlap)
    {
        for (int round = 0; round < Rounds; round++)
        {
            PlaceAll();
        }

        ReachOutliers();
        var space = RowSpace.Whole(memberships.Rows);
        (int[] labels, float[] strengths) = MembershipReader.Hard(memberships, space, team);
        return new NewVertices(match.Model.K, match.Graph.Ids.Subset(match.NewVertices), labels, strengths, MembershipReader.Overlapping(memberships, space, overlap, team))
        {
            UnseenFeatures = match.CountUnseenFeatures(),
            Unplaced = Enumerable.Range(0, memberships.Rows).Count(row => !IsPlaced(row)),
        };
    }

    private void PlaceAll()
    {
        DenseMatrix next = new(memberships.Rows, memberships.Columns);
        team.ForRows(next.Rows, (row, worker) =>
        {
            team.Cancellation.ThrowIfCancellationRequested();
            placers[worker].Place(match.NewVertices[row], memberships, next.Row(row));

            // Averaging with the last round keeps two linked newcomers from swapping clusters for ever.
            if (IsPlaced(row))
            {
                next.AddRow(row, 0.5f, memberships, row);
                next.ScaleRow(row, 1 / 1.5f);
            }
        });
        memberships = next;
    }

    /// <summary>A round carries evidence one edge further. Vertices that lie beyond all rounds are placed once each, nearest first.</summary>
    private void ReachOutliers()
    {
        bool[] reached = [.. Enumerable.Range(0, memberships.Rows).Select(IsPlaced)];
        var placed = new Queue<int>(Enumerable.Range(0, reached.Length).Where(row => reached[row]));
        while (placed.TryDequeue(out int from))
        {
            foreach (int neighbor in match.Graph.Adjacency.ColumnsOf(match.NewVertices[from]))
            {
                if (match.NewRowOf[neighbor] is >= 0 and int row && !reached[row])
                {
                    team.Cancellation.ThrowIfCancellationRequested();
                    placers[0].Place(neighbor, memberships, memberships.Row(row));
                    reached[row] = true;
                    placed.Enqueue(row);
                }
            }
        }
    }

    private bool IsPlaced(int row) => memberships.Row(row).ContainsAnyExcept(0);
}
