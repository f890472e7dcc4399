namespace Gccfp.Tests.Auto;

public class PublicSetTests
{
    /// <summary>The floors lie a few points under the usual scores: they catch a broken step, not an unlucky seed.</summary>
    [Theory]
    [InlineData("cora", 7, 0.52)]
    [InlineData("citeseer", 6, 0.40)]
    [InlineData("wisconsin", 5, 0.38)]
    public void QualityStaysAboveItsFloor(string set, int k, double floor)
    {
        IEnumerable<string[]> Rows(string file) => File.ReadLines(Locations.Shared($"data/{set}/{file}.tsv")).Skip(1).Select(line => line.Split('\t'));
        var builder = new GraphBuilder();
        foreach (var row in Rows("edges"))
        {
            builder.AddEdge(row[0], row[1]);
        }

        foreach (var row in Rows("features"))
        {
            builder.AddFeature(row[0], "words", row[1]);
        }

        var cancellation = TestContext.Current.CancellationToken;
        var found = Clusterer.Fit(builder.Build(cancellation), new AutoOptions { K = k, Threads = 1 }, cancellation: cancellation);
        Assert.InRange(Scorer.AgainstTruth(found, new Grouping(Rows("labels").Select(row => (row[0], row[1])))).Nmi.Value, floor, 1);
    }
}
