namespace Gccfp.Tests.Graphs;

public class GraphBuilderTests
{
    [Fact]
    public void Ids_are_text_sorted_by_code_point()
    {
        string[] sorted = ["", "007", "10", "7", "NA", "a long id with one ending", "a long id with other ending", "é", "\uFFFD", "😀"];
        var builder = new GraphBuilder();
        foreach (var id in sorted.Reverse().Concat(sorted))
        {
            builder.AddVertex(id);
        }

        var graph = builder.Build();
        Assert.Equal(sorted, graph.Vertices);
        Assert.Equal(Enumerable.Range(0, sorted.Length), sorted.Select(graph.IndexOf));
        Assert.Equal(-1, graph.IndexOf("07"));
    }

    [Fact]
    public void Display_names_may_repeat_and_default_to_the_id()
    {
        var builder = new GraphBuilder();
        builder.AddEdge("3", "2");
        builder.SetDisplayName("3", "Ann");
        builder.SetDisplayName("1", "Ann");
        Assert.Equal(["Ann", "2", "Ann"], builder.Build().DisplayNames);

        var unnamed = new GraphBuilder();
        unnamed.SetDisplayName("1", "1");
        Assert.Null(unnamed.Build().DisplayNames);
    }

    [Fact]
    public void Repeats_and_directions_of_an_unweighted_edge_are_one_edge()
    {
        var builder = new GraphBuilder();
        builder.AddEdge("a", "b");
        builder.AddEdge("a", "b");
        builder.AddEdge("b", "a");
        builder.AddEdge("c", "c");

        var graph = builder.Build();
        Assert.Equal((3, 1, false), (graph.Vertices.Count, graph.EdgeCount, graph.IsWeighted));
    }

    [Fact]
    public void Weights_of_repeats_add_up_and_the_larger_direction_stands()
    {
        var builder = new GraphBuilder();
        builder.AddEdge("a", "b", 2);
        builder.AddEdge("b", "a", 4);
        builder.AddEdge("a", "b", 3);
        builder.AddEdge("a", "c", 0);

        Assert.Equal(Matrix.Build.DenseOfRowArrays([0, 5, 0], [5, 0, 0], [0, 0, 0]), builder.Build().Adjacency.Plain());
    }

    [Fact]
    public void Features_keep_presence_counts_and_sign_apart()
    {
        var builder = new GraphBuilder();
        builder.AddFeature("a", "tags", "x");
        builder.AddFeature("a", "tags", "x");
        builder.AddFeature("a", "amounts", "y", 2);
        builder.AddFeature("a", "amounts", "y", 1);
        builder.AddFeature("b", "amounts", "y", -4);
        builder.AddFeature("b", "empty", "z", 0);

        var graph = builder.Build();
        Assert.Equal(["amounts: y, y (negative)", "tags: x"], graph.Views.Select(view => $"{view.Name}: {string.Join(", ", view.Features)}"));
        Assert.Equal(Matrix.Build.DenseOfRowArrays([3, 0, 1], [0, 4, 0]), graph.Features.Plain());
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1)]
    [InlineData(1e300)]
    public void A_weight_that_cannot_be_used_is_refused(double weight) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new GraphBuilder().AddEdge("a", "b", weight));

    [Fact]
    public void The_order_of_the_calls_and_the_processes_change_nothing()
    {
        var random = new Random(7);
        var calls = Enumerable.Range(0, 6000).Select(_ => (A: $"{random.Next(700)}", B: $"{random.Next(40)}", Value: random.NextDouble())).ToArray();
        AttributedGraph Build(ProcessGroup group)
        {
            var builder = new GraphBuilder(group);
            foreach (var (a, b, value) in calls)
            {
                builder.AddEdge(a, b, value);
                builder.AddFeature(a, b.Length == 1 ? "short" : "long", b, value);
            }

            return builder.Build();
        }

        var whole = Build(ProcessGroup.Alone);
        random.Shuffle(calls);
        var parts = ThreadGroup.Run(3, Build);

        Assert.All(parts, part => Assert.InRange(part.Space.Count, 1, 256));
        Assert.Equal(whole.Adjacency.Plain(), parts.Select(part => part.Adjacency.Plain()).Aggregate((a, b) => a.Stack(b)));
        Assert.Equal(whole.Features.Plain(), parts.Select(part => part.Features.Plain()).Aggregate((a, b) => a.Stack(b)));
    }
}
