using System.Text.RegularExpressions;

namespace Gccfp.IO.Reading;

/// <summary>The Graph Modelling Language. Lists inside a node or an edge, such as graphics, give no features.</summary>
internal sealed partial class GmlFormat : NetworkFormat
{
    public override string Name => "GML";

    public override bool Recognizes(Source source) => Opening().IsMatch(source.HeadText) || (source.Extension == "gml" && !source.HeadText.StartsWith('<'));

    protected override Network Parse(Source source, Draft draft, GraphDetails? details = null)
    {
        var network = new Network(source) { CaptionColumn = "label" };
        Dictionary<string, List<string>> fields = [];
        Dictionary<string, string> drawing = [];
        HashSet<string> edgeKeys = [];
        string? open = null;
        int graphs = 0;
        bool reading = false;
        using var tokens = new GmlTokens(source);
        while (tokens.Next(out string? key, out string? value))
        {
            if (key is not null && value is null && tokens.Depth == 1)
            {
                reading = key.Equals("graph", StringComparison.OrdinalIgnoreCase) && graphs++ == 0;
            }
            else if (key is not null && value is null && tokens.Depth == 2)
            {
                (open, fields, drawing) = (reading ? key.ToLowerInvariant() : null, [], []);
            }
            else if (key is not null && value is not (null or "_networkx_list_start") && tokens.Depth == 2)
            {
                (fields.TryGetValue(key, out List<string>? values) ? values : fields[key] = []).Add(value);
            }
            else if (key is null && tokens.Depth == 1 && open is "node" or "edge")
            {
                if (details is not null)
                {
                    Keep(network, open, fields, drawing, tokens.Line, details);
                }

                Add(network, open, fields, edgeKeys, tokens.Line, source, draft);
            }
            else if (details is not null && reading && key is not null && value is not null)
            {
                details.IsDirected |= tokens.Depth == 1 && (key, value) is ("directed", "1");
                drawing[key] = value;
            }
        }

        if (graphs != 1)
        {
            draft.Warn(graphs > 1 ? $"{source.Path} holds {graphs} graphs, of which the first was read."
                : throw new InputException($"{source.Path} is not GML: it has no 'graph [' list."));
        }

        // networkx keeps a vertex's id in its label, and igraph in its name.
        bool byName = network.Columns.Contains("name") && (!network.Columns.Contains("label") || source.HeadText.StartsWith("Creator \"igraph", StringComparison.Ordinal));
        network.NameColumn = byName && !draft.IsLegacy ? "name" : "label";
        ReportEdgeAttributes(edgeKeys, source, draft);
        return network;
    }

    private static void Add(Network network, string kind, Dictionary<string, List<string>> fields, HashSet<string> edgeKeys, long line, Source source, Draft draft)
    {
        string? Take(string key) => fields.Remove(key, out List<string>? values) ? values[0] : null;
        if (kind == "node")
        {
            int vertex = network.Vertex(Take("id"), line, declare: true);
            foreach ((string key, List<string> values) in fields)
            {
                network.Set(vertex, key, string.Join(';', values));
            }

            return;
        }

        (int from, int to) = (network.Vertex(Take("source"), line), network.Vertex(Take("target"), line));

        // Gephi and Newman's data sets call the weight "value".
        string? weight = fields.Keys.FirstOrDefault(key => IsWeight(key, draft)) is { } named ? fields[named][0]
            : draft.Options.WeightColumn is null && fields.GetValueOrDefault("value") is [{ } number] && Numbers.IsNumber(number) ? Take("value") : null;
        edgeKeys.UnionWith(fields.Keys);
        network.Edges.Add((from, to, ParseWeight(weight ?? "", source, line, draft), line));
    }

    /// <summary>Keeps an edge's fields, and a node's place and width from the lists inside it.</summary>
    private static void Keep(Network network, string kind, Dictionary<string, List<string>> fields, Dictionary<string, string> drawing, long line, GraphDetails details)
    {
        foreach ((string key, List<string> values) in fields.Where(field => kind == "edge" && field.Key is not ("source" or "target")))
        {
            details.EdgeColumns.Set(key, network.Edges.Count, string.Join(';', values));
        }

        foreach ((string key, string value) in drawing)
        {
            if (kind == "node" && key is "x" or "y" or "z" or "w")
            {
                details.Drawing.Set(key == "w" ? "size" : key, network.Vertex(fields.GetValueOrDefault("id")?[0], line), value);
            }
            else if (key is not ("h" or "d"))
            {
                details.Lost.Add($"the nested field {Phrase.Quote(key)}");
            }
        }
    }

    [GeneratedRegex(@"\A(?>(?:#[^\r\n]*|(?:Creator|Version|comment)\s+(?:""[^""]*""|\S+))\s*)*graph\s*\[", RegexOptions.IgnoreCase)]
    private static partial Regex Opening();
}
