using System.Globalization;
using System.Text.RegularExpressions;

namespace Gccfp.IO.Reading;

/// <summary>Text formats of graphs that are too rare to read, but whose lines would pass for a list of edges.</summary>
internal static partial class UnreadGraphs
{
    private const string ByGephi = "open it in Gephi, and export it as GEXF";
    private const string AsTables = "save its edges as a table with the columns source and target";

    /// <summary>What the file is, and a way out; null for any other file.</summary>
    public static string? Describe(Source source)
    {
        string text = source.HeadText, first = source.HeadLines().FirstOrDefault() ?? "";
        bool Opens(string start) => first.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        return Opens("nodedef>") ? $"in the format GDF; {ByGephi}"
            : Ucinet().IsMatch(text) ? $"in UCINET's format DL; {ByGephi}"
            : Opens("*node data") || Opens("*tie data") ? $"in the format VNA; {ByGephi}"
            : Opens("(tlp") ? $"in Tulip's format; {ByGephi}"
            : source.Extension == "tgf" ? "in the Trivial Graph Format; open it in yEd, and save it as GraphML"
            : Dimacs().IsMatch(text) ? "in the format DIMACS; keep the lines that start with 'e' or 'a', without that letter, as a list of edges"
            : Opens("LEDA.GRAPH") ? $"in LEDA's format; {AsTables}"
            : Opens(">>graph6<<") || Opens(">>sparse6<<") || source.Extension is "g6" or "s6"
                ? "in the format graph6 or sparse6; read it with networkx, and write it as GraphML"
            : Graphviz().IsMatch(text) ? "a Graphviz file; export it as GML or GraphML"
            : MultilineList().IsMatch(text) ? "networkx's multi-line adjacency list; write it as GraphML"
            : Opens("@relation") ? "in Weka's format ARFF; save it as CSV"
            : Opens("@prefix") || (Opens("<http") && first.EndsWith('.')) ? $"RDF; {AsTables}"
            : Octave().IsMatch(text) ? "in Octave's text format; save it again with 'save -v7'"
            : JsonList().IsMatch(text) ? $"a JSON list; {AsTables}, or as node-link JSON"
            : IsMetis(source) ? "in the format METIS; without its first line and any weights, and with each line's number put in front, it can be read as .adjlist"
            : null;
    }

    /// <summary>The first line has the numbers of vertices and edges, and then each vertex has a line with its neighbours and any weights.</summary>
    private static bool IsMetis(Source source)
    {
        string[][] lines = [.. source.HeadLines().SkipLast(source.Length > source.Head.Length ? 1 : 0)
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))];
        if (lines is not [{ Length: >= 2 and <= 4 } header, _, ..] || !lines.All(line => line.All(cell => Numbers.IsDigits(cell)))
            || (source.Extension is not ("graph" or "metis") && lines.DistinctBy(line => line.Length).Count() < 2))
        {
            return false;
        }

        double[] sizes = Array.ConvertAll(header, cell => double.Parse(cell, CultureInfo.InvariantCulture));
        string flags = header.ElementAtOrDefault(2)?.PadLeft(3, '0') ?? "000";
        double perVertex = (flags[^3] == '1' ? 1 : 0) + (flags[^2] == '1' ? Math.Max(1, sizes.ElementAtOrDefault(3)) : 0);
        double left = header.Length + (sizes[0] * perVertex) + (sizes[1] * (flags[^1] == '1' ? 4 : 2));
        using Rows rows = source.OpenRows(' ');
        rows.Comments = CommentRule.Any;
        long count = 0;
        for (; left >= 0 && count <= sizes[0] + 1 && rows.Next(); count++)
        {
            left -= rows.Count;
        }

        return left == 0 && count <= sizes[0] + 1;
    }

    [GeneratedRegex(@"\Adl[\s,]+(n[rcm]?\s*=|n\s+\d|format\s*=)", RegexOptions.IgnoreCase)]
    private static partial Regex Ucinet();

    [GeneratedRegex(@"\A(?>(c([ \t][^\r\n]*)?[\r\n]+)*)p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]+[acen][ \t]")]
    private static partial Regex Dimacs();

    [GeneratedRegex(@"^# name: [^\r\n]+[\r\n]+# type: ", RegexOptions.Multiline)]
    private static partial Regex Octave();

    [GeneratedRegex(@"\A\[\s*[\[{]")]
    private static partial Regex JsonList();

    [GeneratedRegex(@"\A/[*/][^{]*[\r\n](strict )?(di)?graph\b[^\r\n]*\{")]
    private static partial Regex Graphviz();

    [GeneratedRegex(@"^\S+ \d+[\r\n]+\S+ \{[^\r\n]*\}\r?$", RegexOptions.Multiline)]
    private static partial Regex MultilineList();
}
