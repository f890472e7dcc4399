namespace Gccfp.IO.Reading;

/// <summary>GraphML, as Gephi, Cytoscape, yEd, igraph and networkx write it. Nested graphs are flattened.</summary>
internal sealed class GraphMLFormat : NetworkFormat
{
    public override string Name => "GraphML";

    public override bool Recognizes(Source source) => XmlCursor.HasRoot(source, "graphml");

    protected override Network Parse(Source source, Draft draft)
    {
        var network = new Network(source);
        Dictionary<string, string> nodeKeys = [], edgeKeys = [];
        (string Name, string Domain) key = ("", "");
        double? usualWeight = null;
        int graphs = 0;

        // What each open element is: data belongs to the element just above it.
        var owners = new (string Kind, int Index)[Limits.Nesting + 1];
        using var xml = new XmlCursor(source.OpenText(), source.Path);
        while (xml.Next())
        {
            (string kind, int index) = xml.Depth > 0 ? owners[xml.Depth - 1] : default;
            owners[xml.Depth] = (xml.Name, 0);
            switch (xml.Name)
            {
                case "key":
                    key = (xml["attr.name"] ?? xml["id"] ?? "", xml["yfiles.type"] is null ? xml["for"] ?? "all" : "");
                    (key.Domain is "node" or "all" ? nodeKeys : [])[xml["id"] ?? ""] = key.Name;
                    (key.Domain is "edge" or "all" ? edgeKeys : [])[xml["id"] ?? ""] = key.Name;
                    break;
                case "default" when kind == "key" && xml.ReadText() is { } fallback:
                    usualWeight = key.Domain is "edge" or "all" && IsWeight(key.Name, draft) ? ParseWeight(fallback, source, xml.Line, draft) : usualWeight;
                    if (key.Domain is "node" or "all")
                    {
                        network.Column(key.Name, fallback);
                    }

                    break;
                case "graph" when xml.Depth == 1 && (draft.Options.EdgesFrom is { } wanted ? xml["id"] != wanted : graphs++ > 0):
                    draft.Warn($"{source.Path} holds several graphs, of which one was read; --edges-from names a graph by its id.");
                    xml.ReadText();
                    break;
                case "graph" when xml.Depth == 1:
                    draft.Used.Mark(nameof(ReadOptions.EdgesFrom));
                    break;
                case "node":
                    owners[xml.Depth].Index = network.Vertex(xml["id"], xml.Line, declare: true);
                    break;
                case "edge":
                    owners[xml.Depth].Index = network.Edges.Count;
                    network.Edges.Add((network.Vertex(xml["source"], xml.Line), network.Vertex(xml["target"], xml.Line), usualWeight, xml.Line));
                    break;
                case "hyperedge":
                    draft.Warn($"{source.Path} has hyperedges, which were left out: only edges between two vertices are read.");
                    break;
                case "data" when (xml["key"] ?? "", xml.ReadText()) is (string id, string value):
                    if (kind == "node")
                    {
                        network.Set(index, nodeKeys.GetValueOrDefault(id, id), value);
                    }
                    else if (kind == "edge" && IsWeight(edgeKeys.GetValueOrDefault(id, id), draft))
                    {
                        network.Edges[index] = network.Edges[index] with { Weight = ParseWeight(value, source, xml.Line, draft) };
                    }

                    break;
            }
        }

        ReportEdgeAttributes(edgeKeys.Values, source, draft);
        return network;
    }
}
