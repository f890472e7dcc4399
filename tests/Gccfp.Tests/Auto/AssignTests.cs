namespace Gccfp.Tests.Auto;

public class AssignTests
{
    private const int Known = 450;
    private static readonly Sketch Whole = Sketch.Planted(540, 3, 0.8, 0.7);
    private static readonly Clustering ByDefault = Whole.Take(Known).Fit(3);
    private static readonly Clustering ByPaper = Whole.Take(Known).Fit(3, new PaperOptions { Runs = 3 });

    public static TheoryData<bool> BothMethods => [false, true];

    [Theory]
    [MemberData(nameof(BothMethods))]
    public void HeldOutVerticesJoinTheirClusters(bool paper)
    {
        int[] clusterOf = [.. Enumerable.Range(0, 3).Select(truth => ClusterOf(Fitted(paper), truth))];
        double Accuracy(Assignment found) => found.Labels.Select((label, row) => label == clusterOf[row % 3] ? 1.0 : 0).Average();
        foreach (var evidence in new[] { Whole, Whole with { Edges = [] }, Whole with { Features = [] } })
        {
            var placed = Assign(Fitted(paper), evidence);
            Assert.Equal(Enumerable.Range(Known, 90).Select(Sketch.Id), placed.Vertices);
            Assert.InRange(Accuracy(placed), paper && evidence.Features.Length == 0 ? 0.8 : 0.94, 1);
            Assert.Equal((0, 0), (placed.Unplaced, placed.UnseenFeatures));
        }
    }

    [Theory]
    [MemberData(nameof(BothMethods))]
    public void UnseenFeaturesAreCountedAndIgnored(bool paper)
    {
        var placed = Assign(Fitted(paper), Whole.With("words", vertex => [($"novel{vertex % 4}", null)]).With("another view", _ => [("w0.0", null)]));
        Assert.Equal(5, placed.UnseenFeatures);
        Assert.Equal(Assign(Fitted(paper), Whole).Memberships, placed.Memberships);
    }

    [Theory]
    [MemberData(nameof(BothMethods))]
    public void AChainOfNewVerticesFollowsItsAnchor(bool paper)
    {
        var anchor = Enumerable.Range(0, Known).Where(vertex => Fitted(paper).Labels[vertex] == 2).MaxBy(vertex => Fitted(paper).Strengths[vertex]);
        var placed = Assign(Fitted(paper), Sketch.Empty(Known + 30).Linking([(anchor, Known), .. Enumerable.Range(Known, 29).Select(vertex => (vertex, vertex + 1))]));
        Assert.Equal(0, placed.Unplaced);
        Assert.All(placed.Labels.Take(paper ? 5 : 30), label => Assert.Equal(2, label));
    }

    [Theory]
    [MemberData(nameof(BothMethods))]
    public void VerticesWithoutEvidenceAreCounted(bool paper)
    {
        var placed = Assign(Fitted(paper), Sketch.Empty(Known + 3).Linking([(Known, Known + 1)]));
        Assert.Equal((3, 3), (placed.Unplaced, placed.Memberships.Count));
        Assert.All(placed.Strengths, strength => Assert.Equal(1f / 3, strength));
    }

    [Fact]
    public void APlacementDoesNotDependOnTheRestOfItsBatch()
    {
        var fitted = Whole.Take(Known).Weighted((a, b) => 1 + ((a + b) % 9)).Fit(3);
        var alone = Sketch.Empty(Known + 3).Linking([(0, Known), (3, Known)]).Weighted((_, _) => 1);
        var beside = alone with { Edges = [.. alone.Edges, (Known + 1, Known + 2, 2)] };
        Assert.Equal(Assign(fitted, alone).Memberships[0], Assign(fitted, beside).Memberships[0]);
    }

    [Fact]
    public void ClustersWithoutStructureStillPlaceVerticesWeakly()
    {
        var fitted = Sketch.Cliques(2, 3, 1).Fit(2);
        var placed = Assign(fitted, Sketch.Empty(7).Linking([(1, 6), (5, 6)]));
        Assert.Equal((ClusterStructure.None, 0, fitted.Labels[1]), (fitted.Tuning.Structure, placed.Unplaced, placed.Labels[0]));
        Assert.Equal(0.5, placed.Strengths[0], 0.01);
    }

    [Fact]
    public void OneClusterTakesEveryVertex() => Assert.Equal(0, Assign(Whole.Take(Known).Fit(1), Whole).Unplaced);

    [Fact]
    public void EdgesAreNoEvidenceForAFitThatHadNone() =>
        Assert.Equal(90, Assign((Whole with { Edges = [] }).Take(Known).Fit(3), Whole with { Features = [] }).Unplaced);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-37, 1e37)]
    public void OneHeavyEdgeOutweighsTwoLightOnes(double fittedUnit, double newUnit)
    {
        var fitted = Whole.Take(Known).Weighted((_, _) => fittedUnit).Fit(3);
        var linked = Sketch.Empty(Known + 1).Linking([(0, Known), (3, Known), (1, Known)]);
        var placed = Assign(fitted, linked.Weighted((a, _) => a == 1 ? 10 * newUnit : newUnit));
        Assert.Equal(fitted.Labels[0], Assign(fitted, linked).Labels[0]);
        Assert.Equal(fitted.Labels[1], placed.Labels[0]);
        Assert.InRange(placed.Strengths[0], 0.5, 1);
    }

    [Theory]
    [MemberData(nameof(BothMethods))]
    public void DamagedParametersAreRefused(bool paper)
    {
        var (model, graph) = (Fitted(paper).Model, Whole.Build());
        foreach (var (name, values) in model.Parameters)
        {
            double[][] damages = [null, [.. values, 1], [double.NaN, .. values[1..]], [1e300, .. values[1..]], name.EndsWith("ratios", StringComparison.Ordinal) ? [] : [-1, .. values[1..]]];
            foreach (var damage in damages)
            {
                var parameters = new Dictionary<string, double[]>(model.Parameters) { [name] = damage }.Where(entry => entry.Value is not null).ToDictionary();
                var error = Assert.Throws<InputException>(() => new ClusterModel(model.Ids, model.Views, model.Factors, parameters).Assign(graph, TestContext.Current.CancellationToken));
                Assert.Contains("damaged", error.Message, StringComparison.Ordinal);
            }
        }
    }

    [Fact]
    public void AGraphWithoutNewVerticesIsRefused() => Assert.Throws<InputException>(() => Assign(ByDefault, Whole.Take(Known)));

    [Fact]
    public void CancellationIsSeen() => Assert.ThrowsAny<OperationCanceledException>(() => ByDefault.Model.Assign(Whole.Build(), new CancellationToken(true)));

    private static Clustering Fitted(bool paper) => paper ? ByPaper : ByDefault;

    private static NewVertices Assign(Clustering fitted, Sketch sketch) => fitted.Model.Assign(sketch.Build(), TestContext.Current.CancellationToken);

    private static int ClusterOf(Clustering fitted, int truth) => fitted.Labels.Where((_, vertex) => vertex % 3 == truth).CountBy(label => label).MaxBy(count => count.Value).Key;
}
