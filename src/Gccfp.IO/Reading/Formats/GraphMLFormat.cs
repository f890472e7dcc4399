namespace Gccfp.IO.Reading;

/// <summary>GraphML, as Gephi, Cytoscape, yEd, igraph and networkx write it. Nested graphs are flattened.</summary>
internal sealed class GraphMLFormat : NetworkFormat
{
    public override string Name => "GraphML";

    public override bool Recognizes(Source source) => XmlCursor.HasRoot(source, "graphml");

    protected override Network Parse(Source source, Draft draft, GraphDetails? details = null)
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
            if (details is not null)
            {
                Keep(xml, kind, network.Edges.Count, details);
            }

            switch (xml.Name)
            {
                case "key":
                    key = (xml["attr.name"] ?? xml["id"] ?? "", xml["yfiles.type"] is null ? xml["for"] ?? "all" : "");
                    (key.Domain is "node" or "all" ? nodeKeys : [])[xml["id"] ?? ""] = key.Name;
                    (key.Domain is "edge" or "all" ? edgeKeys : [])[xml["id"] ?? ""] = key.Name;
                    if (xml["attr.type"] == "string")
                    {
                        (key.Domain == "edge" ? details?.EdgeColumns.Texts : network.Texts)?.Add(key.Name);
                    }

                    break;
                case "default" when kind == "key" && xml.ReadText() is { } fallback:
                    usualWeight = key.Domain is "edge" or "all" && IsWeight(key.Name, draft) ? ParseWeight(fallback, source, xml.Line, draft) : usualWeight;
                    if (key.Domain is "edge" or "all")
                    {
                        details?.EdgeColumns.SetDefault(key.Name, fallback);
                    }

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
                    else if (kind == "edge")
                    {
                        string name = edgeKeys.GetValueOrDefault(id, id);
                        details?.EdgeColumns.Set(name, index, value);
                        if (IsWeight(name, draft))
                        {
                            network.Edges[index] = network.Edges[index] with { Weight = ParseWeight(value, source, xml.Line, draft) };
                        }
                    }

                    break;
            }
        }

        // igraph numbers the ids by position, and names its keys after their attributes.
        bool byIgraph = (nodeKeys.ContainsKey("v_name") || nodeKeys.ContainsKey("name")) && network.Ids.Index().All(id => id.Item == $"n{id.Index}");
        network.NameColumn = !draft.IsLegacy && (byIgraph || network.IsCytoscapes) ? "name" : null;
        ReportEdgeAttributes(edgeKeys.Values, source, draft);
        return network;
    }

    /// <summary>Keeps what the current element says beyond the graph and its data.</summary>
    private static void Keep(XmlCursor xml, string? parent, int nextEdge, GraphDetails details)
    {
        if (xml.Name == "graph" && xml.Depth == 1)
        {
            details.IsDirected |= xml["edgedefault"] == "directed";
        }
        else if (xml.Name == "edge")
        {
            details.EdgeColumns.Set("id", nextEdge, xml["id"]);
            if (CellRules.Boolean(xml["directed"] ?? "") is { } directed)
            {
                details.Directions[nextEdge] = directed;
            }
        }

        string? lost = xml.Name switch
        {
            "graph" when xml.Depth > 1 => "the hierarchy of the vertices",
            "hyperedge" => "the hyperedges",
            "port" => "the ports",
            "key" when xml["yfiles.type"] is not null => "yEd's drawing",
            "data" when parent is "graph" or "graphml" => "the attributes of the graph itself",
            _ => null,
        };
        if (lost is not null)
        {
            details.Lost.Add(lost);
        }
    }
}
