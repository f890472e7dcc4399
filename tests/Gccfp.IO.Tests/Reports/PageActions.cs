using System.Text;
using System.Xml.Linq;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gccfp.IO.Tests.Reports;

/// <summary>What a reader does on the report's page.</summary>
internal static class PageActions
{
    /// <summary>Waits until the map shows the last change.</summary>
    public static async Task Drawn(this IPage page)
    {
        await Expect(page.Locator(".map")).ToHaveAttributeAsync("aria-busy", "false", new() { Timeout = 60_000 });
        await page.EvaluateAsync("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    public static Task Press(this IPage page, string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public static async Task Search(this IPage page, string query)
    {
        await page.GetByRole(AriaRole.Searchbox).FillAsync(query);
        await page.Keyboard.PressAsync("Enter");
    }

    public static async Task ColorBy(this IPage page, string choice)
    {
        await page.GetByLabel("Colour by").SelectOptionAsync(new SelectOptionValue { Label = choice });
        await page.Drawn();
    }

    public static async Task<(string Name, byte[] Bytes)> Download(this ILocator button)
    {
        var download = await button.Page.RunAndWaitForDownloadAsync(() => button.ClickAsync(), new() { Timeout = 60_000 });
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    /// <summary>Saves the map or a card.</summary>
    public static async Task<XElement> SaveSvg(this ILocator figure) =>
        XElement.Parse(Encoding.UTF8.GetString((await figure.GetByLabel("Save as SVG").Download()).Bytes));

    public static IEnumerable<XElement> Shapes(this XElement svg, string kind) => svg.Descendants(svg.Name.Namespace + kind);

    /// <summary>All of a figure's lines of text, joined by spaces.</summary>
    public static string Words(this XElement svg) => string.Join(' ', svg.Shapes("text").Select(text => text.Value));

    public static async Task<Box[]> Boxes(this ILocator parts) =>
        [.. (await parts.EvaluateAllAsync<double[][]>("(all) => all.map((part) => part.getBoundingClientRect()).map((box) => [box.left, box.top, box.right, box.bottom])"))
            .Select(sides => new Box(sides[0], sides[1], sides[2], sides[3]))];

    /// <summary>How many pixels of the map's plain canvases have a colour such as "#3b6fd4".</summary>
    public static Task<int> PixelsOf(this IPage page, string color) => page.EvaluateAsync<int>("""
        (color) => {
          const wanted = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
          let found = 0;
          for (const canvas of document.querySelectorAll(".map canvas")) {
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            for (let at = 0; at < data.length; at += 4) found += data[at + 3] === 255 && wanted.every((value, channel) => data[at + channel] === value);
          }
          return found;
        }
        """, color);
}

/// <summary>Where a part of the page lies, in pixels.</summary>
internal sealed record Box(double Left, double Top, double Right, double Bottom)
{
    public bool Meets(Box other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Holds(Box other) => Left <= other.Left && other.Right <= Right && Top <= other.Top && other.Bottom <= Bottom;
}
