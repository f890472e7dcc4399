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
    public async Task The_published_method_is_said_to_be_untested()
    {
        await browser.Visit(Report.Gather(Fits.Quick(Towns.WithNames(30), Towns.Count)).Write, async page =>
        {
            await Expect(page.Locator(".badge")).ToHaveTextAsync("Not tested");
            await Expect(page.Locator(".findings")).ToContainTextAsync("even noise");
        });
    }
}
