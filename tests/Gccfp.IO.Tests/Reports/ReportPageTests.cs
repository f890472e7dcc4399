using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportPageTests(Browser browser) : IClassFixture<Browser>
{
    private const string Hostile = "</script><!--<script><img src=x onerror=\"document.title='run'\">'&amp;\u200f\u202e";

    [Fact]
    public async Task The_sample_opens_with_its_clusters_and_the_evidence()
    {
        var clustering = Fits.WithEvidence(Fits.Quick(Fits.Dishes.Graph, 6, runs: 2));
        var largestFirst = clustering.Clusters.Where(cluster => cluster.Size > 0).OrderByDescending(cluster => cluster.Size).ToArray();
        var nmi = Scorer.AgainstTruth(clustering, Fits.Dishes.Truth).Nmi;

        await browser.Visit(Report.Gather(clustering, Fits.Dishes.Truth, Fits.Dishes.Files).Write, async page =>
        {
            await Expect(page.Locator("h1")).ToHaveTextAsync($"{largestFirst.Length} clusters in dishes");
            await Expect(page.Locator(".list .name bdi")).ToHaveTextAsync(largestFirst.Select(cluster => cluster.Name));
            await Expect(page.Locator(".list .figure")).ToHaveTextAsync(largestFirst.Select(cluster => $"{cluster.Size}"));
            await Expect(page.Locator(".card h3")).ToHaveTextAsync(
                ["How well the clusters fit", "Graph or features", "The number of clusters", "Which columns mattered", "Effects between views", "Convergence", "Stability", "Scores", "Confusion matrix"]);
            await Expect(page.Locator(".card:has-text('Effects between views') [aria-label=text] text")).ToHaveTextAsync(["30%", "10%", "10%", "30%"]);
            await Expect(page.Locator(".card:has-text('Which columns') text")).ToHaveTextAsync([new Regex("ingredients"), new("techniques"), new("age"), new("1.00"), new("0.50"), new("left aside")]);
            await Expect(page.Locator("dt:text-is('NMI') + dd")).ToHaveTextAsync($"{nmi:F3}");
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_map_answers_clicks_with_and_without_webgl(bool webGl)
    {
        var clustering = Fits.Quick(Fits.Dishes.Graph, 6);
        var largest = clustering.Clusters.MaxBy(cluster => cluster.Size);

        await browser.Visit(Report.Gather(clustering).Write, webGl: webGl, test: async page =>
        {
            await Expect(page.Locator(".map")).ToHaveAttributeAsync("data-stage", webGl ? "webgl" : "canvas");
            await page.Press("By cluster");
            await page.Drawn();
            await page.Locator($".label[title='{largest.Name}']").ClickAsync();
            await Expect(page.Locator(".cluster-panel h3 bdi")).ToHaveTextAsync(largest.Name);
            Assert.Equal(largest.Features.Select(feature => feature.Feature).Order(), (await page.Locator(".feature .name").AllTextContentsAsync()).Order());
            await Expect(page.Locator(".cluster-panel .row.cluster .figure")).ToHaveTextAsync(largest.Neighbors.Select(link => $"{link.Edges}"));

            // The selected cluster's members are named, so its dots lie around any such name.
            var box = await page.Locator(".vertex-label").First.BoundingBoxAsync();
            var (x, y) = (box.X - 15, box.Y + (box.Height / 2));
            do
            {
                x += 3;
                await page.Mouse.MoveAsync(x, y);
            }
            while (x < box.X + box.Width + 15 && !await PointsAtVertex(page, clustering.Graph));

            await page.Mouse.ClickAsync(x, y);
            Assert.Equal(largest.Cluster, clustering.Labels[clustering.Graph.IndexOf(await page.Locator(".vertex-panel h3").TextContentAsync())]);

            await page.GetByText("By edges").ClickAsync();
            await Expect(page.Locator("figcaption")).ToContainTextAsync("Placed by the edges alone", new() { Timeout = 30_000 });
            await page.GetByText("All clusters").ClickAsync();
            await Expect(page.Locator(".list .row")).ToHaveCountAsync(6);
        });
    }

    [Fact]
    public async Task A_search_explains_a_vertex()
    {
        var clustering = Fits.Quick(Fits.Rings(3, 12, name => name), 3, runs: 5);
        var home = clustering.Clusters[clustering.Labels[clustering.Graph.IndexOf("v1")]];

        await browser.Visit(Report.Gather(clustering).Write, async page =>
        {
            await page.GetByRole(AriaRole.Searchbox).FillAsync("no such thing");
            await Expect(page.Locator(".results")).ToHaveTextAsync("Nothing matches.");
            await page.Search("V1");
            await Expect(page.Locator(".vertex-panel h3")).ToHaveTextAsync("v1");
            await Expect(page.Locator(".feature")).ToHaveTextAsync("f1100%0%");
            await Expect(page.Locator(".row.cluster").Last).ToHaveTextAsync($"{home.Cluster}f14");
            Assert.Equal(["v31", "v34", "v4", "v7"], (await page.Locator(".chip").AllTextContentsAsync()).Order());
        });
    }

    [Fact]
    public async Task Hostile_text_stays_text()
    {
        var graph = Fits.Rings(2, 10, name => name + Hostile);
        var truth = new Grouping(graph.Vertices.Select((id, at) => (id, $"{at % 2}{Hostile}")));
        var report = Report.Gather(Fits.WithEvidence(Fits.Quick(graph, 2, runs: 5)), truth, ["<img src=x>\ud800.tsv"]);

        await browser.Visit(report.Write, async page =>
        {
            await Expect(page.Locator("h1")).ToHaveTextAsync("2 clusters in <img src=x>\ufffd.tsv");
            await page.Search("v3" + Hostile);
            var shown = Hostile.Replace('\u202e', '\ufffd');
            Assert.Equal("v3" + shown, await page.Locator(".vertex-panel h3").TextContentAsync());
            Assert.Equal("f1" + shown, await page.Locator(".feature .name").TextContentAsync());
            await page.Locator(".row.cluster").First.ClickAsync();
            Assert.Equal("view" + shown, await page.Locator(".cluster-panel h5 bdi").TextContentAsync());
            await Expect(page.Locator("img")).ToHaveCountAsync(0);
            await Expect(page.Locator("script")).ToHaveCountAsync(2);
        });
    }

    [Theory]
    [InlineData(3, 8, 3, false, true)]
    [InlineData(3, 8, 3, true, false)]
    [InlineData(1, 8, 1, true, true)]
    [InlineData(1, 1, 1, false, true)]
    [InlineData(200, 6, 200, true, true)]
    public async Task Odd_graphs_have_a_map_and_panels(int rings, int size, int k, bool edges, bool features)
    {
        var clustering = Fits.Quick(Fits.Rings(rings, size, name => name, edges: edges, features: features), k, iterations: 20);
        var strangers = new Grouping([("stranger", "label")]);

        await browser.Visit(Report.Gather(clustering, strangers).Write, async page =>
        {
            await Expect(page.Locator(".list .row")).ToHaveCountAsync(clustering.Labels.Distinct().Count());
            if (clustering.Graph.EdgeCount > 0)
            {
                await page.Drawn();
                await page.Press("By cluster");
            }

            await page.Locator(".label").First.ClickAsync();
            await page.Locator(".cluster-panel .chip").First.ClickAsync();
            await Expect(page.Locator(".vertex-panel")).ToContainTextAsync("Memberships");
        });
    }

    [Fact]
    public async Task A_large_graph_shows_a_stated_sample_and_finds_every_vertex()
    {
        var (graph, truth) = GraphGenerator.Generate(new() { Vertices = 100_000, Edges = 400_000, K = 8, FeaturesPerVertex = 4 });
        var clustering = Fits.Quick(graph, 8, iterations: 3);

        await browser.Visit(Report.Gather(clustering, truth).Write, async page =>
        {
            await Expect(page.Locator("figcaption")).ToContainTextAsync("of the 100,000 vertices");
            await page.Search("v54321");
            await Expect(page.Locator("dt:text-is('cluster') + dd")).ToHaveTextAsync($"{clustering.Labels[54321]}");
            await page.Press("← All clusters");
            await page.Press("Table of all vertices");
            await Expect(page.Locator(".members .back")).ToHaveTextAsync("Show more (99,900 left)");
        });
    }

    [Fact]
    public async Task A_sweep_shows_a_heat_map_for_each_measure()
    {
        HeatMap[] maps = [new("NMI", [0.1, 0.2, 0.7, 0.4, null, 0.3]), new("conductance", [0.5, 0.6, 0.7, 0.25, double.NaN, 0.9], HigherIsBetter: false), new("none", new double?[6])];

        await browser.Visit(output => HeatMapPage.Write(output, Hostile, [Hostile], new("λ", [0.001, 1, 10]), new("α", [5, 50]), maps), async page =>
        {
            await Expect(page.Locator(".card .note")).ToHaveTextAsync(["Highest is best: 0.700 at α = 5, λ = 10.", "Lowest is best: 0.250 at α = 50, λ = 0.001."]);
            await Expect(page.Locator(".card").First.Locator("rect title")).ToHaveCountAsync(6);
            await Expect(page.Locator("img")).ToHaveCountAsync(0);
        });
    }

    private static async Task<bool> PointsAtVertex(IPage page, AttributedGraph graph) =>
        (await page.Locator(".tip:visible b").AllTextContentsAsync()).Any(title => graph.IndexOf(title) >= 0);
}
