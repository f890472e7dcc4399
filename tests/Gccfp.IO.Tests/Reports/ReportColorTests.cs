using Gccfp.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportColorTests(Browser browser) : IClassFixture<Browser>
{
    private const string Blank = "#d5dae0", Blue = "#3b6fd4", Orange = "#f08c1a", Red = "#d6455d";

    [Fact]
    public async Task A_column_of_categories_and_the_truth_colour_the_map()
    {
        using var folder = new TempFolder();
        string Cells(int person) => Towns.Cells(person < 10 ? "left" : person < 85 ? "right" : "NA", person % 3 == 0 ? "coast" : "inland");
        var input = Towns.Read(folder, 90, "hand\tregion", Cells, new() { TruthColumn = "region" });

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            await page.ColorBy("hand");
            await Expect(page.Locator(".legend .entry")).ToHaveTextAsync(["left", "right", "no value"]);
            Assert.Equal(new() { [Blue] = 10, [Orange] = 75, [Blank] = 5 }, await DotsByColor(page));
            Assert.InRange(await page.PixelsOf(Orange), 3 * await page.PixelsOf(Blue), int.MaxValue);
            Assert.NotEqual(0, await page.PixelsOf(Blank));

            await page.ColorBy("true label");
            await Expect(page.Locator(".legend .entry")).ToHaveTextAsync(["coast", "inland"]);
            Assert.Equal(new() { [Blue] = 30, [Orange] = 60 }, await DotsByColor(page));

            await page.ColorBy("nothing");
            await Expect(page.Locator(".legend")).ToBeHiddenAsync();
            Assert.Equal([90], (await DotsByColor(page)).Values);
        });
    }

    [Theory]
    [InlineData("9", "10", "200")]
    [InlineData("-1,5", "0,25", "30,75")]
    [InlineData("25/12/1999", "01/02/2000", "03/01/2020")]
    public async Task Numbers_and_dates_get_a_scale_in_the_users_spelling(string least, string middle, string most)
    {
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 90, "measure", person => person < 20 ? most : person < 50 ? least : middle);

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            await page.ColorBy("measure");

            await Expect(page.Locator(".legend .scale bdi")).ToHaveTextAsync([least, most]);
            Assert.Equal(20, (await DotsByColor(page))["#dfe318"]);
        });
    }

    [Fact]
    public async Task Strength_colours_the_map()
    {
        var clustering = Fits.Quick(Fits.Dishes.Graph, 6);
        var clearest = clustering.Strengths.Count(strength => strength >= 0.985);

        await browser.Visit(Report.Gather(clustering).Write, async page =>
        {
            await page.ColorBy("strength");

            await Expect(page.Locator(".legend .scale bdi")).ToHaveTextAsync(["0, doubtful", "1, clear"]);
            var dots = await DotsByColor(page);
            Assert.Equal(clearest, dots.GetValueOrDefault("#dfe318"));
            Assert.InRange(dots.Count, 5, 48);
        });
    }

    [Fact]
    public async Task A_feature_colours_the_map_from_the_menu_and_from_a_cluster()
    {
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 90, "age", person => $"{person % 7}");

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            await page.ColorBy("mining (trade)");
            Assert.Equal(new() { [Red] = 30, [Blank] = 60 }, await DotsByColor(page));

            await page.Locator(".list .row", new() { HasText = "weaving" }).ClickAsync();
            await page.Locator("button.feature").ClickAsync();
            await Expect(page.Locator(".legend b")).ToHaveTextAsync("weaving (trade)");
            await Expect(page.Locator("option:checked")).ToHaveTextAsync("weaving (trade)");
        });
    }

    [Fact]
    public async Task A_gene_beyond_the_menu_is_found_by_the_search_and_shown_by_its_counts()
    {
        var builder = new GraphBuilder();
        for (var cell = 0; cell < 400; cell++)
        {
            builder.AddEdge($"c{cell}", $"c{(cell + 2) % 400}");
            builder.AddFeature($"c{cell}", "genes", $"G{cell % 200}");
            builder.AddFeature($"c{cell}", "genes", $"H{cell % 2}");
        }

        builder.AddFeature("c1", "genes", "RARE", 2);
        builder.AddFeature("c398", "genes", "RARE", 7);

        await browser.Visit(Report.Gather(Fits.Quick(builder.Build(), 2)).Write, async page =>
        {
            await page.ColorBy("Search all 203…");
            await Expect(page.GetByRole(AriaRole.Searchbox)).ToBeFocusedAsync();
            await page.Search("rare");

            await Expect(page.Locator(".legend .scale bdi")).ToHaveTextAsync(["over 0", "7"]);
            await Expect(page.Locator("option:checked")).ToHaveTextAsync("RARE");
            Assert.Equal([1, 1, 398], (await DotsByColor(page)).Values.Order());
        });
    }

    /// <summary>Read from the saved map, which the same code paints as the screen.</summary>
    private static async Task<Dictionary<string, int>> DotsByColor(IPage page)
    {
        var picture = (await page.Locator(".map").SaveSvg()).Shapes("svg").Single();
        return picture.Shapes("circle").CountBy(dot => (string)dot.Attribute("fill")).ToDictionary();
    }
}
