using System.Reflection;
using System.Text;

namespace Gccfp.IO.Reports;

/// <summary>
/// Wraps a page's data and the script built from web/ in one HTML file. Users' text occurs only in the JSON, and the
/// content security policy lets nothing run but that script, and nothing load at all.
/// </summary>
internal static class HtmlPage
{
    public static void Write(Stream output, string kind, ReadOnlySpan<byte> json)
    {
        using Stream bundle = typeof(HtmlPage).Assembly.GetManifestResourceStream("page.js")!;
        byte[] script = new byte[bundle.Length];
        bundle.ReadExactly(script);
        string hash = typeof(HtmlPage).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "PageScriptSha256").Value!;
        output.Write(Encoding.UTF8.GetBytes($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>gccfp {kind}</title>
            </head>
            <body data-page="{kind}">
            <noscript>This page needs JavaScript. Save it and open it in a browser; it works offline.</noscript>
            <script type="application/json" id="data">
            """));
        output.Write(json);
        output.Write("</script>\n<script>"u8);
        output.Write(script);
        output.Write("</script>\n</body>\n</html>\n"u8);
    }
}
