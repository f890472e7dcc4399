using System.Drawing;
using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportLevelTests(Browser browser) : IClassFixture<Browser>
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Buttons_move_between_levels(bool webGl)
    {
        await browser.Visit(NestedTowns().Write, webGl: webGl, test: async page =>
        {
            await page.Drawn();
            await Expect(page.Locator(".levels [aria-pressed=true]")).ToHaveTextAsync("3");

            await page.Press("2 clusters");
            await Expect(page.Locator(".list .name bdi")).ToHaveTextAsync(["lowland", "upland"]);
            await Expect(page.Locator(".label")).ToHaveTextAsync(["0 · lowland", "1 · upland"]);
            await Expect(page.Locator(".levels .note")).ToContainTextAsync("the result has 3 clusters");

            await page.Press("By cluster");
            await page.Press("6 clusters");
            await Expect(page.Locator(".label")).ToHaveCountAsync(6);
            var figure = (await page.Locator(".map").SaveSvg()).Words();
            Assert.Contains("old mining (20)", figure);
            Assert.Contains("This is level k6", figure);

            await page.Press("3 clusters, the result");
            await Expect(page.Locator(".list .figure")).ToHaveTextAsync(["30", "30", "30"]);
            await Expect(page.Locator(".levels .note")).ToBeEmptyAsync();
        });
    }

    [Fact]
    public async Task A_cluster_opens_into_its_parts_and_leads_back_to_its_whole()
    {
        await browser.Visit(NestedTowns().Write, async page =>
        {
            await page.Press("By cluster");
            await page.Locator(".list .row", new() { HasText = "mining" }).ClickAsync();
            await Expect(page.Locator(".parts .name bdi")).ToHaveTextAsync(["old mining", "new mining"]);

            await page.Press("Open it on the map");
            await Expect(page.Locator(".label:not(.faded)")).ToHaveTextAsync(["2 · old mining", "3 · new mining"]);
            await page.Press("Join its parts on the map");
            await Expect(page.Locator(".label")).ToHaveCountAsync(3);

            await page.Locator(".whole .row").ClickAsync();
            await Expect(page.Locator(".cluster-panel h3 bdi")).ToHaveTextAsync("lowland");
            await Expect(page.Locator(".levels [aria-pressed=true]")).ToHaveTextAsync("2");

            await page.Search("p61");
            await Expect(page.Locator(".lineage .name bdi")).ToContainTextAsync(["lowland", "mining", "new mining"]);
        });
    }

    [Fact]
    public async Task The_nesting_is_one_picture_whose_colours_keep_their_family()
    {
        await browser.Visit(NestedTowns().Write, async page =>
        {
            var blocks = (await page.Locator(".nesting").SaveSvg()).Shapes("title").Select(title => (title.Value, Rect: title.ElementsAfterSelf().First())).ToArray();
            double Size(string name, string side) => (double)blocks.Single(block => block.Value.Contains($": {name} (")).Rect.Attribute(side);
            Color ColorOf(string name) => ColorTranslator.FromHtml((string)blocks.Single(block => block.Value.Contains($": {name}")).Rect.Attribute("fill"));
            double HueGap(string one, string other) => 180 - Math.Abs(180 - Math.Abs(ColorOf(one).GetHue() - ColorOf(other).GetHue()));

            Assert.Equal(2 + 3 + 6, blocks.Length);
            Assert.Equal(Size("upland", "y"), Size("old weaving", "y"));
            Assert.InRange(Size("lowland", "height") / Size("upland", "height"), 1.95, 2.05);
            Assert.Equal(ColorOf("upland"), ColorOf("weaving"));
            Assert.All(Towns.Trades, trade =>
            {
                Assert.Equal(ColorOf(trade), ColorOf($"old {trade}"));
                Assert.NotEqual(ColorOf(trade), ColorOf($"new {trade}"));
                Assert.Equal(trade, Towns.Trades.MinBy(other => HueGap(other, $"new {trade}")));
            });

            await page.Locator(".block", new() { HasText = "new fishing" }).ClickAsync();
            await Expect(page.Locator(".cluster-panel h3")).ToBeInViewportAsync();
            await page.Press("Table of members");
            var (name, csv) = await page.GetByText("Save as CSV").Download();
            var lines = Encoding.UTF8.GetString(csv).TrimEnd().Split("\r\n");
            Assert.Equal(("k6-cluster-1.csv", 11), (name, lines.Length));
            Assert.EndsWith("\"k2\",\"k6\"", lines[0]);
            Assert.All(lines.Skip(1), line => Assert.EndsWith(",0,1", line));
        });
    }

    /// <summary>The three towns, with planted levels around them: the first two form the lowland, and each has an old and a new quarter.</summary>
    private static Report NestedTowns()
    {
        var fit = Towns.Fit(Towns.WithNames(90));
        int[] people = [.. fit.Vertices.Select(id => int.Parse(id[1..], System.Globalization.CultureInfo.InvariantCulture))];
        ClusterLevel Level(Func<int, int> clusterOf, string[] names)
        {
            var labels = Array.ConvertAll(people, person => clusterOf(person));
            return new(labels, [.. names.Select((name, cluster) => new ClusterSummary(cluster, name, labels.Count(label => label == cluster), null, [], []))], 0);
        }

        return Report.Gather(new Clustering(fit.Graph, fit.Options, fit.Model, fit)
        {
            Clusters = fit.Clusters,
            Runs = fit.Runs,
            Tuning = fit.Tuning,
            Levels =
            [
                Level(person => person % Towns.Count / 2, ["lowland", "upland"]),
                new(fit.LabelArray, fit.Clusters, 0),
                Level(person => (2 * (person % Towns.Count)) + (person / 60), [.. Towns.Trades.SelectMany(trade => new[] { $"old {trade}", $"new {trade}" })]),
            ],
        });
    }
}
