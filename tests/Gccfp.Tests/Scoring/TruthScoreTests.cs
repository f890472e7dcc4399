namespace Gccfp.Tests.Scoring;

public class TruthScoreTests
{
    // The values are scikit-learn's, and for accuracy SciPy's linear_sum_assignment, on the labels that the test makes.
    [Theory]
    [InlineData(30, 3, 4, 2, 0.33617578755, 0.2543055805, 0.19976975207, 0.6)]
    [InlineData(500, 5, 5, 3, 0.52285789807, 0.5173683897, 0.58399673485, 0.808)]
    [InlineData(2000, 150, 40, 2, 0.56308189774, 0.42629843343, 0.34583884762, 0.504)]
    [InlineData(3000, 7, 300, 1, 0.12169537045, 0.04027028965, 0.0029709104178, 0.021)]
    [InlineData(20000, 60, 60, 0, 0.016021082681, -0.00701265964, -0.0010489484692, 0.0284)]
    [InlineData(40, 1, 4, 2, 0, 0, 0, 0.525)]
    [InlineData(40, 1, 1, 2, 1, 1, 1, 1)]
    [InlineData(2500, 50, 2, 3, 0.41438546303, 0.40930188288, 0.42613438181, 0.7544)]
    public void Single_labels_score_as_in_scikit_learn(int n, int clusters, int labels, int keptOfFour, double nmi, double ami, double ari, double accuracy)
    {
        var truth = Enumerable.Range(0, n).Select(i => (int)Math.Sqrt(i * 7919 % (labels * labels))).ToArray();
        var found = Enumerable.Range(0, n).Select(i => (i % 4 < keptOfFour ? truth[i] : i * i % 1009) % clusters).ToArray();

        var scores = Scorer.AgainstTruth(Hard(found), Hard(truth));

        Assert.Equal(nmi, scores.Nmi.Value, 1e-9);
        Assert.Equal(ami, scores.Ami.Value, 1e-9);
        Assert.Equal(ari, scores.Ari.Value, 1e-9);
        Assert.Equal(accuracy, scores.Accuracy.Value, 1e-9);
        Assert.Equal(ari, Scorer.Agreement(found, truth), 1e-9);
    }

    [Fact]
    public void Overlapping_scores_match_their_plain_twins()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var (found, truth) = (RandomSets(random, 120), RandomSets(random, 120));
            var scores = Scorer.AgainstTruth(Grouped(found), Grouped(truth));

            var both = found.SelectMany(set => set).Intersect(truth.SelectMany(set => set)).ToHashSet();
            HashSet<int>[] Scored(HashSet<int>[] sets) => [.. sets.Select(set => set.Intersect(both).ToHashSet()).Where(set => set.Count > 0)];
            Assert.Equal(both.Count, scores.Scored);
            Assert.Equal(PlainScores.OverlappingNmi(Scored(found), Scored(truth), both.Count), scores.OverlappingNmi.Value, 1e-9);
            Assert.Equal(PlainScores.F1(Scored(found), Scored(truth)), scores.F1.Value, 1e-9);
        }
    }

    [Fact]
    public void A_small_group_outside_a_large_one_counts_in_overlapping_nmi()
    {
        HashSet<int>[] found = [[.. Enumerable.Range(0, 70)], [.. Enumerable.Range(70, 30)]];
        HashSet<int>[] truth = [[.. Enumerable.Range(0, 100)], [99]];

        var expected = PlainScores.OverlappingNmi(found, truth, 100);

        Assert.True(expected > 0);
        Assert.Equal(expected, Scorer.AgainstTruth(Grouped(found), Grouped(truth)).OverlappingNmi.Value, 1e-12);
        Assert.Equal(expected, Scorer.AgainstTruth(Grouped(truth), Grouped(found)).OverlappingNmi.Value, 1e-12);
    }

    [Fact]
    public void Accuracy_is_that_of_the_best_of_all_matchings()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 400; trial++)
        {
            var (rows, columns, density) = (random.Next(1, 9), random.Next(1, 9), random.NextDouble());
            var table = Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => random.NextDouble() < density ? random.Next(12) : 0).ToArray()).ToArray();
            table[0][0]++;
            var items = table.SelectMany((counts, row) => counts.SelectMany((count, column) => Enumerable.Repeat((row, column), count))).ToArray();

            var scores = Scorer.AgainstTruth(Hard(items.Select(item => item.row)), Hard(items.Select(item => item.column)));

            Assert.Equal((double)PlainScores.HeaviestMatching(table) / items.Length, scores.Accuracy.Value, 1e-12);
        }
    }

    [Fact]
    public void Each_label_of_a_vertex_is_one_item()
    {
        var found = new Grouping([("a", "0"), ("b", "0"), ("c", "1"), ("d", "1")]);
        var truth = new Grouping([("a", "x"), ("b", "x"), ("b", "y"), ("b", "y"), ("c", "y"), ("d", "y")]);

        var (scores, spelledOut) = (Scorer.AgainstTruth(found, truth), Scorer.AgainstTruth(Hard([0, 0, 0, 1, 1]), Hard([0, 0, 1, 1, 1])));

        Assert.Equal(5, truth.Memberships.Count);
        Assert.Equal((spelledOut.Nmi, spelledOut.Ami, spelledOut.Ari, 0.8), (scores.Nmi, scores.Ami, scores.Ari, scores.Accuracy));
    }

    [Fact]
    public void Overlapping_clusters_have_only_the_overlapping_scores()
    {
        var truth = new Grouping([("a", "x"), ("b", "x"), ("b", "y"), ("c", "y")]);
        var found = new Assignment(3, ["a", "b", "c"], [2, 2, 0], [1, 0.5f, 1], [new(0, 2, 1), new(1, 2, 0.5f), new(1, 0, 0.5f), new(2, 0, 1)]);

        var scores = Scorer.MembershipsAgainstTruth(found, truth);

        Assert.Equal(new TruthScores { OverlappingNmi = scores.OverlappingNmi, F1 = 1, Scored = 3 }, scores);
        Assert.Equal(1, scores.OverlappingNmi.Value, 1e-12);
        Assert.Equal(0.75, Scorer.AgainstTruth(found, truth).Accuracy);
    }

    [Fact]
    public void Vertices_on_one_side_only_are_counted_and_left_out()
    {
        var truth = new Grouping([("a", "x"), ("b", "y"), ("d", "x"), ("e", "z"), ("e", "x")]);

        var scores = Scorer.AgainstTruth(["a", "b", "c", "d"], [7, int.MaxValue, 7, -1], truth);

        Assert.Equal((2, 1, 2), (scores.Scored, scores.WithoutLabel, scores.WithoutCluster));
        Assert.Equal((1, 1), (scores.Accuracy, scores.F1));
        Assert.Equal(new TruthScores { WithoutLabel = 1, WithoutCluster = 4 }, Scorer.AgainstTruth(new Grouping([("q", "0")]), truth));
    }

    [Fact]
    public void A_hundred_thousand_groups_need_no_dense_table()
    {
        var vertices = Enumerable.Range(0, 200_000).ToArray();

        var scores = Scorer.AgainstTruth(Hard(vertices.Select(i => i / 2)), Hard(vertices.Select(i => (i + 1) % vertices.Length / 2)));

        Assert.Equal((0.5, 0.5), (scores.Accuracy, scores.F1));
        Assert.Equal(0, scores.Ami.Value, 1e-4);
    }

    private static Grouping Hard(IEnumerable<int> labels) => new(labels.Select((label, vertex) => ($"v{vertex}", $"g{label}")));

    private static Grouping Grouped(HashSet<int>[] sets) => new(sets.SelectMany((set, group) => set.Select(vertex => ($"v{vertex}", $"g{group}"))));

    /// <summary>One set of most vertices, and some from tiny to large.</summary>
    private static HashSet<int>[] RandomSets(Random random, int n) =>
    [
        .. Enumerable.Range(0, random.Next(2, 7))
            .Select(group => group == 0 ? 0.7 : Math.Pow(random.NextDouble(), 4))
            .Select(share => Enumerable.Range(0, n).Where(_ => random.NextDouble() < share).ToHashSet()),
    ];
}
