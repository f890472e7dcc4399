using Gccfp.Tests;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportVerdictTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task The_findings_and_every_warning_come_before_the_map()
    {
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 90, "age", person => $"{person % 7}");
        input = Enumerable.Range(1, 5).Aggregate(input, (read, doubt) => read.Warning($"{folder["edges.tsv"]} has <b>doubt {doubt}</b>."));
        var clustering = Towns.Fit(input.Graph);

        await browser.Visit(new ClusterResult(clustering, input).Report.Write, async page =>
        {
            await Expect(page.Locator(".badge")).ToHaveTextAsync("Clear structure");
            await Expect(page.Locator("header .findings")).ToHaveTextAsync(string.Join(' ', clustering.Tuning.Findings));
            await Expect(page.Locator("header .warning:visible")).ToHaveCountAsync(3);
            await page.Locator("header summary").ClickAsync();
            await Expect(page.Locator("header .warning:visible bdi"))
                .ToHaveTextAsync(Enumerable.Range(1, 5).Select(doubt => $"edges.tsv has <b>doubt {doubt}</b>."));

            await page.GetByText("How the input was read").ClickAsync();
            await Expect(page.Locator(".reading tr:has(bdi:text-is('trade'))")).ToContainTextAsync("category");
            await Expect(page.Locator(".reading tr:has(bdi:text-is('age'))")).ToContainTextAsync("not used");
        });
    }

    [Fact]
    public async Task A_result_without_structure_does_not_look_like_a_finding()
    {
        var clustering = Fits.WithEvidence(Towns.Fit(Towns.WithNames(90)), ClusterStructure.None);

        await browser.Visit(Report.Gather(clustering).Write, async page =>
        {
            await page.Drawn();
            await Expect(page.Locator("h1")).ToHaveTextAsync("No clear clusters");
            await Expect(page.Locator(".badge")).ToHaveTextAsync("No structure");
            await Expect(page.Locator(".label, .list .row:visible")).ToHaveCountAsync(0);
            Assert.Single((await page.Locator(".map").SaveSvg()).Shapes("circle").DistinctBy(dot => (string)dot.Attribute("fill")));

            await page.GetByText("Show the 3 groups anyway").ClickAsync();
            await page.Locator(".list .row").First.ClickAsync();
            await Expect(page.Locator(".cluster-panel .warning")).ToContainTextAsync("Structureless data");
        });
    }

    [Fact]
    public async Task A_weak_result_says_so_in_its_title_and_in_a_saved_map()
    {
        var clustering = Fits.WithEvidence(Towns.Fit(Towns.WithNames(90)), ClusterStructure.Weak);

        await browser.Visit(Report.Gather(clustering).Write, async page =>
        {
            await Expect(page.Locator("h1")).ToHaveTextAsync("3 weak clusters");
            await Expect(page.Locator(".badge")).ToHaveTextAsync("Weak structure");
            Assert.Contains("The structure is weak", (await page.Locator(".map").SaveSvg()).Words());
        });
    }

    [Fact]
    public async Task The_published_method_is_said_to_be_untested()
    {
        await browser.Visit(Report.Gather(Fits.Quick(Towns.WithNames(30), Towns.Count)).Write, async page =>
        {
            await Expect(page.Locator(".badge")).ToHaveTextAsync("Not tested");
            await Expect(page.Locator(".findings")).ToContainTextAsync("even noise");
        });
    }
}
