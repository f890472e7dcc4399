using Gccfp.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportMapTests(Browser browser) : IClassFixture<Browser>
{
    private const string ChosenLayout = ".tools [aria-pressed=true]";

    [Fact]
    public async Task The_map_opens_by_edges_and_the_discs_say_that_they_prove_nothing()
    {
        await browser.Visit(Report.Gather(Towns.Fit(Towns.WithNames(90))).Write, async page =>
        {
            await page.Drawn();
            await Expect(page.Locator(ChosenLayout)).ToHaveTextAsync("By edges");
            await Expect(page.Locator(".label")).ToHaveCountAsync(Towns.Count);

            await page.Press("By cluster");

            await Expect(page.Locator(ChosenLayout)).ToHaveTextAsync("By cluster");
            await Expect(page.Locator("figcaption")).ToContainTextAsync("the gaps are no evidence");
        });
    }

    [Theory]
    [InlineData("x", "y", 0, "Positions")]
    [InlineData("Longitude", "Latitude", -100, "Geography")]
    [InlineData("lon", "lat", 165, "Geography")]
    public async Task The_inputs_own_positions_are_the_map(string across, string up, int west, string layout)
    {
        // From 165 degrees east, the towns lie on both sides of the date line.
        string Place(int person) => Towns.Cells(((west + Towns.Home(person).East + 180) % 360) - 180, Towns.Home(person).North);
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 90, Towns.Cells(across, up), person => person == 50 ? "NA\tNA" : Place(person));

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            await page.Drawn();
            await Expect(page.Locator(ChosenLayout)).ToHaveTextAsync(layout);
            await Expect(page.Locator("figcaption")).ToContainTextAsync($"{across} and {up}. Not shown: 1 vertex without a position.");
            var mayors = await Task.WhenAll(Towns.Mayors.Select(id => NameBox(page, id)));
            Assert.True(mayors[0].Right < mayors[1].Left && mayors[1].Right < mayors[2].Left);
            Assert.True(mayors[1].Bottom < mayors[0].Top);
        });
    }

    [Fact]
    public void A_dropped_column_stays_out_of_the_page()
    {
        string PageWithout(params string[] dropped)
        {
            using var folder = new TempFolder();
            var input = Towns.Read(folder, 90, Towns.Cells("ailment", "lat", "lon"), person => Towns.Cells($"gout{person % 2}", person % 50, person), new() { DropColumns = dropped });
            Towns.Report(input).Write(folder["page.html"]);
            return File.ReadAllText(folder["page.html"]);
        }

        Assert.All(["gout1", "lon and lat"], secret => Assert.Contains(secret, PageWithout()));
        Assert.All(["gout1", "lon and lat"], secret => Assert.DoesNotContain(secret, PageWithout("ailment", "lat", "lon")));
    }

    [Fact]
    public async Task A_layout_from_Gephi_is_the_map_and_its_labels_are_the_names()
    {
        static string Node(int person) => FormattableString.Invariant(
            $"<node id='p{person}' label='Person {person}'><viz:position x='{-Towns.Home(person).East}' y='{Towns.Home(person).North}'/></node>");
        using var folder = new TempFolder();
        var file = folder.Write("towns.gexf", $"""
            <gexf xmlns='http://gexf.net/1.3' xmlns:viz='http://gexf.net/1.3/viz' version='1.3'><graph>
            <nodes>{string.Concat(Enumerable.Range(0, 90).Select(Node))}</nodes>
            <edges>{string.Concat(Towns.Edges(90).Select(edge => $"<edge source='{edge.Source}' target='{edge.Target}'/>"))}</edges>
            </graph></gexf>
            """);

        await browser.Visit(Towns.Report(GraphReader.Read(file)).Write, async page =>
        {
            await page.Drawn();
            await Expect(page.Locator("figcaption")).ToContainTextAsync("Placed by the input's own layout.");
            var mayors = await Task.WhenAll(Enumerable.Range(0, Towns.Count).Select(mayor => NameBox(page, $"Person {mayor}")));
            Assert.True(mayors[2].Right < mayors[1].Left && mayors[1].Right < mayors[0].Left);
        });
    }

    [Fact]
    public async Task Random_positions_are_offered_but_not_opened_on()
    {
        var random = new Random(1);
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 300, "x\ty", _ => Towns.Cells(random.NextDouble(), random.NextDouble()));

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            await Expect(page.Locator(".tools [aria-pressed]")).ToHaveTextAsync(["By edges", "Positions", "By cluster"]);
            await Expect(page.Locator(ChosenLayout)).ToHaveTextAsync("By edges");
        });
    }

    [Fact]
    public async Task Past_the_sample_every_position_is_still_drawn()
    {
        // A dot that the sample lacks, alone in a corner and with a value of its own.
        const int People = 15_000, Hermit = 7_777;
        using var folder = new TempFolder();
        var input = Towns.Read(folder, People, "x\ty\tlife", person =>
            person == Hermit ? "50\t30\talone" : Towns.Cells(Towns.Home(person).East, Towns.Home(person).North, "social"));
        var report = new ClusterResult(Fits.Quick(input.Graph, Towns.Count, iterations: 3), input).Report;

        await browser.Visit(report.Write, async page =>
        {
            await page.ColorBy("life");
            await Expect(page.Locator("figcaption")).Not.ToContainTextAsync("sample");
            Assert.InRange(await page.PixelsOf("#3b6fd4"), 1, 100);
            Assert.InRange(await page.PixelsOf("#f08c1a"), People / 2, int.MaxValue);
            Assert.Single((await page.Locator(".map").SaveSvg()).Shapes("image"));

            await page.Search($"p{Hermit}");
            await Expect(page.Locator(".vertex-panel")).ToContainTextAsync("not in the sample");
            await Expect(page.Locator(".vertex-label")).ToHaveTextAsync([$"p{Hermit}"]);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Hubs_are_named_at_once_and_others_on_zooming(bool webGl)
    {
        string[] mayors = ["Person 0", "Person 1", "Person 2"];

        await browser.Visit(Report.Gather(Towns.Fit(Towns.WithNames(450))).Write, webGl: webGl, test: async page =>
        {
            var names = page.Locator(".vertex-label");
            await page.Drawn();
            Assert.Equal(mayors, (await names.AllTextContentsAsync()).Order());
            await AssertLabelsApart(page);

            await page.Press("By cluster");
            await page.Drawn();
            await page.Press("Zoom in");
            await page.Press("Zoom in");
            await Expect(names.Nth(10)).ToBeVisibleAsync();
            await AssertLabelsApart(page);

            await page.Press("Show all");
            await page.Drawn();
            Assert.Subset(mayors.ToHashSet(), (await names.AllTextContentsAsync()).ToHashSet());

            await page.Press("By edges");
            await Expect(names).ToHaveCountAsync(mayors.Length);
            await page.GetByLabel("Vertex names").UncheckAsync();
            await Expect(names).ToHaveCountAsync(0);
        });
    }

    [Fact]
    public async Task A_vertex_is_found_by_its_display_name_and_keeps_its_id()
    {
        await browser.Visit(Report.Gather(Towns.Fit(Towns.WithNames(90))).Write, async page =>
        {
            await page.Search("person 4");

            await Expect(page.Locator(".vertex-panel h3")).ToHaveTextAsync("Person 4");
            await Expect(page.Locator(".vertex-panel .note").First).ToHaveTextAsync("id p4");
        });
    }

    [Fact]
    public async Task The_page_fits_a_phone()
    {
        var report = Report.Gather(Fits.WithEvidence(Fits.Quick(Fits.Dishes.Graph, 6)), Fits.Dishes.Truth);

        await browser.Visit(report.Write, width: 375, test: async page =>
        {
            foreach (var layout in new[] { "By edges", "By cluster" })
            {
                await page.Press(layout);
                await page.Drawn();
                var map = (await page.Locator(".map").Boxes()).Single();
                Assert.All(await page.Locator("figcaption .note, .map button, .map select").Boxes(), part => Assert.True(map.Holds(part)));
                await AssertLabelsApart(page);
                Assert.InRange(await FilledShareOfMap(page), 0.6, 1);
            }

            Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.True(await page.Locator(".card.double").EvaluateAsync<bool>("(card) => card.scrollWidth === card.clientWidth"));
        });
    }

    private static async Task<Box> NameBox(IPage page, string name) => (await page.Locator($".vertex-label:text-is('{name}')").Boxes()).Single();

    private static async Task AssertLabelsApart(IPage page)
    {
        var labels = await page.Locator(".label, .vertex-label").Boxes();
        Assert.NotEmpty(labels);
        Assert.All(labels, label => Assert.Single(labels, label.Meets));
    }

    /// <summary>The area of the box around all that the stage drew, over the stage's own.</summary>
    private static Task<double> FilledShareOfMap(IPage page) => page.Locator(".stage canvas").EvaluateAsync<double>("""
        (canvas) => {
          const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          const [columns, rows] = [new Set(), new Set()];
          for (let at = 0; at < width * height; at++) {
            if (data[4 * at + 3] === 0) continue;
            columns.add(at % width);
            rows.add(Math.floor(at / width));
          }
          const span = (places) => Math.max(...places) - Math.min(...places);
          return (span(columns) * span(rows)) / (width * height);
        }
        """);
}
