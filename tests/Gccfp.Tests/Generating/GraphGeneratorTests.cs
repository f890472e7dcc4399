namespace Gccfp.Tests.Generating;

public class GraphGeneratorTests
{
    [Fact]
    public void Any_options_give_exactly_the_asked_counts()
    {
        var random = new Random(4);
        double Share() => Math.Clamp((random.NextDouble() * 1.6) - 0.3, 0, 1);
        for (var trial = 0; trial < 200; trial++)
        {
            var (n, views) = (random.Next(1, 70), random.Next(1, 4));
            var features = random.Next(views, 30);
            var options = new GeneratorOptions
            {
                Vertices = n,
                Edges = (long)(Share() * n * (n - 1) / 2),
                K = random.Next(1, n + 1),
                Features = features,
                Views = views,
                FeaturesPerVertex = random.Next(views, features + 1),
                Seed = trial,
                EdgeNoise = Share(),
                FeatureNoise = Share(),
                Overlap = Share(),
                DegreeSkew = Share(),
                SizeSkew = Share(),
                Triangles = Share(),
            };

            var (graph, truth) = GraphGenerator.Generate(options);

            Assert.Equal((n, options.Edges.Value, views), (graph.Vertices.Count, graph.EdgeCount, graph.Views.Count));
            Assert.Equal(n * options.FeaturesPerVertex.Value, graph.Views.Sum(view => view.EntryCount));
            Assert.Equal(options.K, truth.Memberships.DistinctBy(pair => pair.Group).Count());
            Assert.Equal(n + (options.K > 1 ? Math.Round(options.Overlap * n) : 0), truth.Memberships.Count);
        }
    }

    [Fact]
    public void The_seed_fixes_the_graph()
    {
        static string Contents(int seed)
        {
            var (graph, truth) = GraphGenerator.Generate(new() { Seed = seed, Overlap = 0.1, DegreeSkew = 1 });
            var columns = Enumerable.Range(0, 1000).SelectMany(row => (int[])[.. graph.Adjacency.ColumnsOf(row), .. graph.Features.ColumnsOf(row)]);
            return string.Join(' ', columns) + string.Join(' ', truth.Memberships);
        }

        Assert.Equal(Contents(1), Contents(1));
        Assert.NotEqual(Contents(1), Contents(2));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    [InlineData(1.0)]
    public void Edge_noise_fades_the_edges_and_leaves_the_features(double noise)
    {
        var scores = PlantedScores(new() { EdgeNoise = noise });

        Assert.Equal(0.8 * (1 - noise), scores.Modularity.Value, 0.015);
        Assert.Equal(PlantedScores(new()).FeatureVarianceExplained, scores.FeatureVarianceExplained);
    }

    [Fact]
    public void Feature_noise_fades_the_features_to_chance()
    {
        var explained = Array.ConvertAll([0, 0.5, 1], noise => PlantedScores(new() { FeatureNoise = noise }).FeatureVarianceExplained.Value);

        Assert.Equal(4.0 / 9, explained[0], 0.01);
        Assert.InRange(explained[1], 0.08, 0.16);
        Assert.Equal(4.0 / 1000, explained[2], 0.001);
    }

    [Fact]
    public void The_defaults_plant_clusters_that_a_fit_recovers()
    {
        var (graph, truth) = GraphGenerator.Generate(new());

        Assert.Equal(200, graph.Views.Sum(view => view.Features.Count));
        Assert.InRange(Scorer.AgainstTruth(Clusterer.Fit(graph, new PaperOptions { K = 5, Runs = 3 }), truth).Nmi.Value, 0.95, 1);
    }

    [Fact]
    public void Ids_reveal_neither_clusters_nor_neighbours()
    {
        var (graph, truth) = GraphGenerator.Generate(new() { Vertices = 4000, Triangles = 1, EdgeNoise = 0 });
        var rows = Enumerable.Range(0, 4000);

        Assert.Equal(0, Scorer.AgainstTruth(graph.Vertices, [.. rows.Select(row => row / 800)], truth).Ami.Value, 0.005);
        Assert.Equal(0, Scorer.AgainstTruth(graph.Vertices, [.. rows.Select(row => row % 10)], truth).Ami.Value, 0.005);
        Assert.Equal(4000 / 3.0, rows.SelectMany(row => graph.Adjacency.ColumnsOf(row).ToArray().Select(other => Math.Abs(other - row))).Average(), 40.0);
    }

    [Fact]
    public void Skew_gives_hubs_and_unequal_clusters()
    {
        var even = GraphGenerator.Generate(new() { Vertices = 5000 });
        var skewed = GraphGenerator.Generate(new() { Vertices = 5000, DegreeSkew = 1, SizeSkew = 1 });
        static int LargestDegree(SyntheticGraph made) => Enumerable.Range(0, 5000).Max(made.Graph.Adjacency.LengthOf);
        static double SizeRatio(SyntheticGraph made) => (double)made.Truth.Cover.ColumnSizes().Max() / made.Truth.Cover.ColumnSizes().Min();

        Assert.InRange(LargestDegree(even), 20, 45);
        Assert.InRange(LargestDegree(skewed), 300, 5000);
        Assert.Equal(1, SizeRatio(even));
        Assert.Equal(5, SizeRatio(skewed), 0.05);
    }

    [Fact]
    public void Triangles_multiply_when_asked_for()
    {
        static int Triangles(double share)
        {
            var edges = GraphGenerator.Generate(new() { Vertices = 3000, Triangles = share }).Graph.Adjacency;
            var sets = Enumerable.Range(0, 3000).Select(row => edges.ColumnsOf(row).ToArray().ToHashSet()).ToArray();
            return sets.Sum(set => set.Sum(other => sets[other].Count(set.Contains)));
        }

        Assert.True(Triangles(0.8) > 8 * Triangles(0));
    }

    [Fact]
    public void Impossible_options_are_refused_by_name()
    {
        static string Refusal(GeneratorOptions options) => Assert.Throws<ArgumentException>(() => GraphGenerator.Generate(options)).Message;

        Assert.Contains("edges must be from 0 to 45", Refusal(new() { Vertices = 10, Edges = 46 }));
        Assert.Contains("clusters", Refusal(new() { K = 0 }));
        Assert.Contains("views", Refusal(new() { Features = 2, Views = 3 }));
        Assert.Contains("features per vertex", Refusal(new() { FeaturesPerVertex = 201 }));
        Assert.Contains("edge noise", Refusal(new() { EdgeNoise = double.NaN }));
    }

    private static GraphScores PlantedScores(GeneratorOptions options)
    {
        var (graph, truth) = GraphGenerator.Generate(options);
        return Scorer.OnGraph(truth, graph);
    }
}
