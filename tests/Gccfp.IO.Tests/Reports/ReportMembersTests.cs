using System.Text;
using Gccfp.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

public class ReportMembersTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task A_clusters_table_holds_every_member_and_sorts_by_any_column()
    {
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 360, "wealth", person => person == 4 ? "NA" : $"{person * person}");
        string[] poorestFirst = [.. Enumerable.Range(0, 120).Select(rank => $"p{(3 * rank) + 1}").Except(["p4"])];

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            var ids = page.Locator(".members td:first-child");
            await page.Locator(".list .row", new() { HasText = "mining" }).ClickAsync();
            await page.Press("Table of members");
            await Expect(page.Locator(".members th")).ToContainTextAsync(["vertex", "cluster", "strength", "neighbours", "trade", "wealth"]);

            await page.Locator(".members th button", new() { HasText = "wealth" }).ClickAsync();
            await Expect(ids).ToHaveTextAsync(Enumerable.Reverse(poorestFirst).Take(100));
            await page.Locator(".members th button", new() { HasText = "wealth" }).ClickAsync();
            await page.Press("Show more (20 left)");
            await Expect(ids).ToHaveTextAsync([.. poorestFirst, "p4"]);
            Assert.Equal([.. poorestFirst, "p4"], (await SaveCsv(page)).Lines.Skip(1).Select(line => line.Split('"')[1]));

            await page.Keyboard.PressAsync("Escape");
            await Expect(page.Locator(".members")).ToHaveCountAsync(0);
            await page.Press("Table of members");
            await page.Press("Show more (20 left)");
            await page.Locator(".members").GetByText("p7", new() { Exact = true }).ClickAsync();
            await Expect(page.Locator(".vertex-panel .cells tr")).ToHaveTextAsync(["trademining", "wealth49"]);
        });
    }

    [Fact]
    public async Task Users_text_stays_text_in_the_csv()
    {
        (string Cell, string Saved)[] remarks =
        [
            ("=1+1", "\"'=1+1\""), ("@SUM(A1)", "\"'@SUM(A1)\""), ("+44 20", "\"'+44 20\""), ("-2+3", "\"'-2+3\""),
            ("007", "\"007\""), ("1e5", "\"1e5\""), ("a, \"b\" c", "\"a, \"\"b\"\" c\""), ("<img src=x>", "\"<img src=x>\""), ("Zoë", "\"Zoë\""),
        ];
        using var folder = new TempFolder();
        var input = Towns.Read(folder, 90, "=remark\tdebt", person => Towns.Cells(remarks[person % remarks.Length].Cell, -1.5));

        await browser.Visit(Towns.Report(input).Write, async page =>
        {
            await page.Press("Table of all vertices");
            await page.Locator(".members th button", new() { HasText = "vertex" }).ClickAsync();
            var (name, lines) = await SaveCsv(page);

            Assert.Equal(("vertices.csv", 91), (name, lines.Length));
            Assert.StartsWith("\ufeff\"vertex\",\"cluster\",\"strength\",", lines[0], StringComparison.Ordinal);
            Assert.EndsWith(",\"trade\",\"'=remark\",\"debt\"", lines[0]);
            Assert.All(remarks.Index(), remark => Assert.EndsWith($",{remark.Item.Saved},-1.5", lines[remark.Index + 1]));
            await Expect(page.Locator(".members .note")).ToContainTextAsync("such as 007");
            await Expect(page.Locator("img")).ToHaveCountAsync(0);
            await page.Press("Close");
            await Expect(page.Locator(".members")).ToHaveCountAsync(0);
        });
    }

    [Fact]
    public async Task A_table_past_the_size_limit_says_where_the_full_list_is()
    {
        var padding = new string('x', 150);
        var clustering = Fits.Quick(Fits.Rings(2, 20_000, name => name + padding, edges: false), 2, iterations: 2);

        await browser.Visit(Report.Gather(clustering).Write, async page =>
        {
            await page.Press("Table of all vertices");
            var (name, lines) = await SaveCsv(page);

            Assert.Equal("vertices-partial.csv", name);
            await Expect(page.Locator(".members .warning"))
                .ToContainTextAsync($"only {lines.Length - 1:N0} of these 40,000 vertices. The full list is clusters.tsv");
        });
    }

    private static async Task<(string Name, string[] Lines)> SaveCsv(IPage page)
    {
        var (name, bytes) = await page.GetByText("Save as CSV").Download();
        return (name, Encoding.UTF8.GetString(bytes).Split("\r\n", StringSplitOptions.RemoveEmptyEntries));
    }
}
