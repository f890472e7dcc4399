using Gccfp.Algebra;
using Gccfp.Parallelism;
using Gccfp.Tuning;

namespace Gccfp.Methods;

/// <summary>Places a graph's new vertices in a model's clusters. The model stays as it is; new vertices also inform each other.</summary>
internal sealed class Newcomers
{
    private const int Rounds = 8;
    private const int FoldInSteps = 60;

    private readonly ClusterModel model;
    private readonly AttributedGraph graph;
    private readonly Workspace workspace;
    private readonly int[] fittedRowOf;
    private readonly int[] featureRowOf;
    private readonly int[] newVertices;
    private readonly int[] newRowOf;
    private readonly int[] modelViewOf;

    // Until a new vertex has evidence, its row is zero and it tells its neighbours nothing.
    private DenseMatrix memberships;

    private Newcomers(ClusterModel model, AttributedGraph graph, Team team)
    {
        (this.model, this.graph, workspace) = (model, graph, new Workspace(team));
        fittedRowOf = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => model.Ids.IndexOf(graph.Ids.Utf8(vertex)))];
        newVertices = [.. Enumerable.Range(0, graph.VertexCount).Where(vertex => fittedRowOf[vertex] < 0)];
        newRowOf = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => Array.BinarySearch(newVertices, vertex))];
        modelViewOf = [.. graph.Views.Select(MatchingView)];
        featureRowOf = [.. graph.Views.SelectMany((view, index) => RowsOf(view, modelViewOf[index]))];
        memberships = new DenseMatrix(newVertices.Length, model.K);
    }

    public static NewVertices Place(ClusterModel model, AttributedGraph graph, CancellationToken cancellation)
    {
        if (graph.Group.Size > 1 || model.Factors.V.Rows != model.Ids.Count)
        {
            throw new InputException("New vertices are placed by one process; run it without a launcher.");
        }

        using var team = new Team(null, cancellation);
        return new Newcomers(model, graph, team).Place();
    }

    /// <summary>Views match by name; an only view matches an only view, whatever its file was called.</summary>
    private int MatchingView(FeatureView view) => graph.Views.Count == 1 && model.Views.Count == 1 ? 0 : model.Views.Select(known => known.Name).ToList().IndexOf(view.Name);

    private IEnumerable<int> RowsOf(FeatureView view, int modelView)
    {
        int first = model.Views.Take(modelView).Sum(known => known.Features.Count);
        return Enumerable.Range(0, view.Names.Count).Select(feature => modelView >= 0 && model.Views[modelView].Features.IndexOf(view.Names.Utf8(feature)) is >= 0 and int row ? first + row : -1);
    }

    private NewVertices Place()
    {
        if (newVertices.Length == 0)
        {
            throw new InputException("The input has no new vertex: the model already holds every one of its ids.");
        }

        var parameters = ModelParameters.From(model);
        Action<int, Span<float>> place = parameters is AutoParameters auto ? (vertex, row) => WeighEvidence(auto.Evidence, vertex, row) : FoldIn((PaperParameters)parameters);
        for (int round = 0; round < Rounds; round++)
        {
            DenseMatrix next = new(newVertices.Length, model.K);
            workspace.Team.ForRows(next.Rows, (row, _) =>
            {
                place(newVertices[row], next.Row(row));

                // Averaging with the last round keeps two linked newcomers from swapping clusters for ever.
                if (memberships.SquaredLength(row) > 0)
                {
                    next.AddRow(row, 0.5f, memberships, row);
                    next.ScaleRow(row, 1 / 1.5f);
                }
            });
            memberships = next;
        }

        var space = RowSpace.Whole(newVertices.Length);
        (int[] labels, float[] strengths) = MembershipReader.Hard(memberships, space, workspace.Team);
        return new NewVertices(model.K, graph.Ids.Subset(newVertices), labels, strengths, MembershipReader.Overlapping(memberships, space, parameters.Overlap, workspace.Team))
        {
            UnseenFeatures = newVertices.SelectMany(vertex => graph.Features.ColumnsOf(vertex).ToArray()).Where(column => featureRowOf[column] < 0).Distinct().Count(),
            Unplaced = Enumerable.Range(0, memberships.Rows).Count(row => memberships.SquaredLength(row) == 0),
        };
    }

    private ReadOnlySpan<float> MembershipsOf(int vertex) => fittedRowOf[vertex] >= 0 ? model.Factors.V.Row(fittedRowOf[vertex]) : memberships.Row(newRowOf[vertex]);

    /// <summary>The default method's pooled evidence, as probabilities.</summary>
    private void WeighEvidence(EvidenceModel evidence, int vertex, Span<float> logits)
    {
        (SparseMatrix features, SparseMatrix edges, int k) = (graph.Features, graph.Adjacency, model.K);
        List<(int View, int Row, double Count)> known = [];
        for (long entry = features.Offsets[vertex]; entry < features.Offsets[vertex + 1]; entry++)
        {
            if (featureRowOf[features.Columns[entry]] is >= 0 and int row && modelViewOf[graph.ViewOfColumn[features.Columns[entry]]] is int view)
            {
                known.Add((view, row, Math.Sqrt(features.ValueAt(entry)) / evidence.ViewScales[view]));
            }
        }

        foreach (IGrouping<int, (int View, int Row, double Count)> view in known.GroupBy(feature => feature.View))
        {
            double trust = evidence.ViewTrust[view.Key] * EvidenceModel.Damping(view.Sum(feature => feature.Count));
            foreach ((_, int row, double count) in view)
            {
                Add(logits, trust * count, evidence.FeatureRatios.AsSpan(row * k, k));
            }
        }

        List<(int Cluster, double Weight)> neighbors = [];
        for (long entry = edges.Offsets[vertex]; entry < edges.Offsets[vertex + 1]; entry++)
        {
            ReadOnlySpan<float> theirs = MembershipsOf(edges.Columns[entry]);
            if (RowOps.IndexOfLargest(theirs) is int cluster && theirs[cluster] > 0)
            {
                neighbors.Add((cluster, graph.IsWeighted ? edges.ValueAt(entry) / evidence.MeanEdgeWeight : 1));
            }
        }

        double edgeTrust = evidence.EdgeTrust * EvidenceModel.Damping(neighbors.Sum(neighbor => neighbor.Weight));
        foreach ((int cluster, double weight) in neighbors)
        {
            Add(logits, edgeTrust * weight, evidence.EdgeRatios.AsSpan(cluster * k, k));
        }

        if (logits.ContainsAnyExcept(0))
        {
            EvidenceModel.Softmax(logits);
        }
    }

    /// <summary>The published objective in one new row of V: ‖f − Uv‖² + 2α‖d − Vv‖², by multiplicative updates.</summary>
    private Action<int, Span<float>> FoldIn(PaperParameters paper)
    {
        (DenseMatrix u, DenseMatrix v) = (model.Factors.U, model.Factors.V);
        DenseMatrix curvature = workspace.Gram(RowSpace.Whole(u.Rows), u);
        workspace.Kernels.Blend(curvature, 1, curvature, (float)(2 * paper.Alpha), workspace.Gram(RowSpace.Whole(v.Rows), v));
        double typicalEdge = paper.MeanDiffusion.Average();
        return (vertex, result) =>
        {
            DenseMatrix rows = new(4, model.K), pull = rows.Slice(0, 1), fit = rows.Slice(1, 1), below = rows.Slice(2, 1), zero = rows.Slice(3, 1);
            foreach (int column in graph.Features.ColumnsOf(vertex))
            {
                Add(pull.Row(0), 1, featureRowOf[column] < 0 ? zero.Row(0) : u.Row(featureRowOf[column]));
            }

            foreach (int neighbor in graph.Adjacency.ColumnsOf(vertex))
            {
                Add(pull.Row(0), 2 * paper.Alpha * (fittedRowOf[neighbor] < 0 ? typicalEdge : paper.MeanDiffusion[fittedRowOf[neighbor]]), MembershipsOf(neighbor));
            }

            fit.Row(0).Fill(pull.Row(0).ContainsAnyExcept(0) ? 1 : 0);
            for (int step = 0; step < FoldInSteps && fit[0, 0] > 0; step++)
            {
                workspace.Kernels.Multiply(fit, curvature, below);
                workspace.Kernels.Ratio(fit, 1, pull, zero, below);
            }

            fit.Row(0).CopyTo(result);
        };
    }

    private static void Add<T>(Span<float> target, double scale, ReadOnlySpan<T> source)
        where T : System.Numerics.INumberBase<T>
    {
        for (int cluster = 0; cluster < target.Length; cluster++)
        {
            target[cluster] += (float)(scale * double.CreateTruncating(source[cluster]));
        }
    }
}
