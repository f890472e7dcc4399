using System.Collections.Concurrent;
using Gccfp.Tests;
using Microsoft.Playwright;

namespace Gccfp.IO.Tests.Reports;

/// <summary>One headless Chromium for a class of tests. A test that needs it is skipped when none is on the PATH.</summary>
public sealed class Browser : IAsyncLifetime
{
    // The page avoids WebGL that runs in software, which is all that a headless browser has. This passes it off as a graphics card.
    private const string PretendGraphicsCard = """
        const getContext = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind, options) { return getContext.call(this, kind, { ...options, failIfMajorPerformanceCaveat: false }); };
        const getParameter = WebGL2RenderingContext.prototype.getParameter;
        WebGL2RenderingContext.prototype.getParameter = function (name) { return name === 0x9246 ? "a graphics card" : getParameter.call(this, name); };
        """;

    private const string RemoveWebGl = """
        const getContext = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind, options) { return kind === "2d" ? getContext.call(this, kind, options) : null; };
        """;

    private IPlaywright playwright;
    private IBrowser browser;

    public async ValueTask InitializeAsync()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (folders.SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser") }).FirstOrDefault(File.Exists) is { } path)
        {
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--enable-unsafe-swiftshader", "--disable-background-networking", "--disable-component-update"] });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }

    /// <summary>Opens a page from a file, offline, lets the test use it, and fails if it logged an error or asked for anything.</summary>
    internal async Task Visit(Action<Stream> write, Func<IPage, Task> test, bool webGl = false, int width = 1360)
    {
        Assert.SkipWhen(browser is null, "There is no chromium on the PATH.");
        using var folder = new TempFolder();
        using (var file = File.Create(folder["page.html"]))
        {
            write(file);
        }

        await using var context = await browser.NewContextAsync(new() { Offline = true, ViewportSize = new() { Width = width, Height = 820 } });
        await context.AddInitScriptAsync(webGl ? PretendGraphicsCard : RemoveWebGl);
        var page = await context.NewPageAsync();
        var (errors, requests) = (new ConcurrentQueue<string>(), new ConcurrentQueue<string>());
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Request += (_, request) => requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                errors.Enqueue(message.Text);
            }
        };

        var address = new Uri(folder["page.html"]).AbsoluteUri;
        await page.GotoAsync(address);
        Assert.Empty(errors);
        await test(page);
        Assert.DoesNotMatch(@"\b(NaN|undefined|null|Infinity|false)\b|\[object", await page.Locator("body").InnerTextAsync());
        Assert.Empty(errors);
        Assert.Equal([address], requests);
    }
}
