using System.Buffers.Binary;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportFigureTests(Browser browser) : IClassFixture<Browser>
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_map_is_saved_with_its_names_and_a_legend(bool webGl)
    {
        var clustering = Towns.Fit(Towns.WithNames(90));

        await browser.Visit(Report.Gather(clustering, inputs: ["towns.csv"]).Write, webGl: webGl, test: async page =>
        {
            var svg = await page.Locator(".map").SaveSvg();
            var (name, png) = await page.Locator(".map").GetByLabel("Save as PNG").Download();

            Assert.Equal("180.0mm", (string)svg.Attribute("width"));
            Assert.StartsWith("3 clusters in towns.csv", svg.Words());
            Assert.Contains("Person 0", svg.Words());
            Assert.All(clustering.Clusters, cluster => Assert.Contains($"{cluster.Cluster} · {cluster.Name} (30)", svg.Words()));
            Assert.InRange(svg.Shapes("line").Count(), clustering.Graph.EdgeCount, clustering.Graph.EdgeCount + Towns.Count);
            Assert.Equal(("towns-csv-map-by-cluster.png", 2700), (name, WidthOf(png)));
        });
    }

    [Fact]
    public async Task Every_chart_is_saved_and_hostile_text_stays_text_in_it()
    {
        const string Hostile = "<script>\"&\u0001";
        var graph = Fits.Rings(2, 10, name => Hostile + name);
        var truth = new Grouping(graph.Vertices.Select((id, at) => (id, $"{Hostile}{at % 2}")));

        await browser.Visit(Report.Gather(Fits.WithEvidence(Fits.Quick(graph, 2, runs: 3)), truth).Write, async page =>
        {
            var charts = await page.Locator(".card:has(> svg)").AllAsync();
            Assert.InRange(charts.Count, 5, 10);
            foreach (var chart in charts)
            {
                Assert.StartsWith(await chart.Locator("h3").TextContentAsync(), (await chart.SaveSvg()).Words());
                Assert.InRange(WidthOf((await chart.GetByLabel("Save as PNG").Download()).Bytes), 1000, 3000);
            }

            var (confusion, map) = (await charts[^1].SaveSvg(), await page.Locator(".map").SaveSvg());
            Assert.Contains("Share of the cluster's labelled vertices 0% 100%", confusion.Words());
            Assert.All([confusion, map], svg =>
            {
                Assert.Contains("<script>\"&\ufffd", svg.Words());
                Assert.Empty(svg.Shapes("script"));
            });
        });
    }

    [Fact]
    public async Task Shares_add_up_to_100_and_one_bar_makes_no_chart()
    {
        var graph = Fits.Rings(1, 9, name => name);
        var thirds = new Grouping(graph.Vertices.Select((id, at) => (id, $"{at % 3}")));

        await browser.Visit(Report.Gather(Fits.WithEvidence(Fits.Quick(graph, 1, runs: 2)), thirds).Write, async page =>
        {
            await page.Locator(".list .row").ClickAsync();

            await Expect(page.Locator(".row.truth .figure")).ToHaveTextAsync(["34%", "33%", "33%"]);
            await Expect(page.Locator(".card:has(> svg) h3"))
                .ToHaveTextAsync(["Graph or features", "The number of clusters", "Convergence", "Confusion matrix"]);
        });
    }

    private static int WidthOf(byte[] png)
    {
        Assert.Equal("PNG"u8, png.AsSpan(1, 3));
        return BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16));
    }
}
