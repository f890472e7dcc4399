using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reports;

/// <summary>Clusterings to report on.</summary>
internal static class Fits
{
    public static GraphInput Dishes { get; } = GraphReader.Read(Path.Combine(Locations.Repository, "samples", "dishes"));

    public static Clustering Quick(AttributedGraph graph, int k, int iterations = 60, int runs = 1) =>
        Clusterer.Fit(graph, new PaperOptions { K = k, Iterations = iterations, Runs = runs });

    /// <summary>The same clusters with made-up values for all that the default method reports.</summary>
    public static Clustering WithEvidence(Clustering fit, ClusterStructure structure = ClusterStructure.Clear)
    {
        var views = fit.Graph.Views.Select(view => view.Name).ToArray();
        return new Clustering(fit.Graph, new AutoOptions(), fit.Model, fit)
        {
            Clusters = fit.Clusters,
            Objective = fit.Objective,
            Runs = fit.Runs,
            KeptRun = fit.KeptRun,
            KEvidence = [new(1, double.NegativeInfinity), new(fit.K, 0.5), new(2 * fit.K, 0.3)],
            Tuning = new TuningReport
            {
                Structure = structure,
                Columns = [new("age", "numbers", 0, 0), .. views.Index().Select(view => new ColumnWeight(view.Item, view.Item, 1.0 / (1 + view.Index), 0.5))],
                GraphShare = 0.4,
                ViewWeights = views.Index().ToDictionary(view => view.Item, view => 1.0 / (1 + view.Index)),
                CrossView = [.. views.SelectMany(from => views.Select(to => new CrossViewEffect(from, to, from == to ? 0.3 : 0.1)))],
                Balances = [new(0, -2), new(0.4, -1), new(1, double.NaN)],
                Findings = [$"The view {views[0]} mattered most."],
            },
        };
    }

    /// <summary>Rings of vertices, each ring with a feature of its own, and with every name made by <paramref name="name"/>.</summary>
    public static AttributedGraph Rings(int rings, int size, Func<string, string> name, ProcessGroup group = null, bool edges = true, bool features = true)
    {
        var builder = new GraphBuilder(group ?? ProcessGroup.Alone);
        for (var vertex = 0; vertex < rings * size; vertex++)
        {
            builder.AddVertex(name($"v{vertex}"));
            foreach (var step in edges ? new[] { 1, 2 } : [])
            {
                builder.AddEdge(name($"v{vertex}"), name($"v{(vertex + (step * rings)) % (rings * size)}"));
            }

            if (features)
            {
                builder.AddFeature(name($"v{vertex}"), name("view"), name($"f{vertex % rings}"));
            }
        }

        return builder.Build();
    }
}
