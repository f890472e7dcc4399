namespace Gccfp.IO.Reading;

/// <summary>GEXF 1.0 to 1.3. A hierarchy is flattened, and a dynamic graph is read as all that it ever held.</summary>
internal sealed class GexfFormat : NetworkFormat
{
    public override string Name => "GEXF";

    public override bool Recognizes(Source source) => XmlCursor.HasRoot(source, "gexf");

    protected override Network Parse(Source source, Draft draft, GraphDetails? details = null)
    {
        var network = new Network(source);
        Dictionary<string, string> nodeTitles = [], edgeTitles = [];
        (bool OnEdges, string Title) declaring = (false, "");
        double? usualWeight = null;
        bool weighted = false, labelTaken = false;

        // The node or edge that each open element lies in.
        var owners = new (bool IsEdge, int Index)?[Limits.Nesting + 1];
        using var xml = new XmlCursor(source.OpenText(), source.Path);
        while (xml.Next())
        {
            owners[xml.Depth] = xml.Depth > 0 ? owners[xml.Depth - 1] : null;
            if (details is not null)
            {
                Keep(xml, owners[xml.Depth], network.Edges.Count, edgeTitles, details);
            }

            switch (xml.Name)
            {
                case "graph" when xml["mode"] == "dynamic":
                    draft.Note($"{source.Path} is a dynamic graph: every vertex and edge is read, each attribute with its last value.");
                    break;
                case "attributes":
                    declaring.OnEdges = xml["class"] == "edge";
                    break;
                case "attribute":
                    (declaring.OnEdges ? edgeTitles : nodeTitles)[xml["id"] ?? ""] = declaring.Title = xml["title"] ?? xml["id"] ?? "";
                    labelTaken |= declaring is (false, "label");
                    if (xml["type"] is "string" or "liststring" or "anyURI")
                    {
                        (declaring.OnEdges ? details?.EdgeColumns.Texts : network.Texts)?.Add(declaring.Title);
                    }

                    break;
                case "default" when !declaring.OnEdges:
                    network.Column(declaring.Title, xml.ReadText());
                    break;
                case "default" when xml.ReadText() is { } fallback:
                    usualWeight = IsWeight(declaring.Title, draft) ? ParseWeight(fallback, source, xml.Line, draft) : usualWeight;
                    details?.EdgeColumns.SetDefault(declaring.Title, fallback);
                    break;
                case "node":
                    int vertex = network.Vertex(xml["id"], xml.Line, declare: true);
                    owners[xml.Depth] = (false, vertex);
                    if (xml["label"] is { } label)
                    {
                        network.CaptionColumn = labelTaken ? "node name" : "label";
                        network.Set(vertex, network.CaptionColumn, label);
                        network.Texts.Add(network.CaptionColumn);
                    }

                    break;
                case "edge":
                    string? weight = IsWeight("weight", draft) ? xml["weight"] : null;
                    weighted |= weight is not null;
                    owners[xml.Depth] = (true, network.Edges.Count);
                    network.Edges.Add(
                        (network.Vertex(xml["source"], xml.Line), network.Vertex(xml["target"], xml.Line),
                        weight is null ? usualWeight : ParseWeight(weight, source, xml.Line, draft), xml.Line));
                    break;
                case "attvalue" when owners[xml.Depth] is (bool isEdge, int index) && (xml["for"] ?? xml["id"], xml["value"]) is (string id, string value):
                    if (!isEdge)
                    {
                        network.Set(index, nodeTitles.GetValueOrDefault(id, id), value);
                    }
                    else if (IsWeight(edgeTitles.GetValueOrDefault(id, id), draft))
                    {
                        weighted = true;
                        network.Edges[index] = network.Edges[index] with { Weight = ParseWeight(value, source, xml.Line, draft) };
                    }

                    break;
            }
        }

        ReportEdgeAttributes(weighted ? [draft.Options.WeightColumn ?? "weight"] : edgeTitles.Values, source, draft);
        return network;
    }

    /// <summary>Keeps what the current element says beyond the graph. Its owner is the node or edge that it lies in.</summary>
    private static void Keep(XmlCursor xml, (bool IsEdge, int Index)? owner, int nextEdge, Dictionary<string, string> edgeTitles, GraphDetails details)
    {
        if ((xml["start"] ?? xml["end"] ?? xml["timestamp"] ?? xml["startopen"] ?? xml["endopen"]) is not null)
        {
            details.Lost.Add("the times of a dynamic graph");
        }

        switch (xml.Name, owner)
        {
            case ("graph", _):
                details.IsDirected = xml["defaultedgetype"] is "directed";
                break;
            case ("edge", _):
                foreach (string name in (string[])["id", "label", "kind", "weight"])
                {
                    details.EdgeColumns.Set(name, nextEdge, xml[name]);
                }

                if (xml["type"] is { } type)
                {
                    details.Directions[nextEdge] = type == "directed";
                }

                break;
            case ("attvalue", (true, int edge)) when (xml["for"] ?? xml["id"]) is { } id:
                details.EdgeColumns.Set(edgeTitles.GetValueOrDefault(id, id), edge, xml["value"]);
                break;
            case ("position", (false, int vertex)):
                foreach (string axis in (string[])["x", "y", "z"])
                {
                    details.Drawing.Set(axis, vertex, xml[axis]);
                }

                break;
            case ("size", (false, int vertex)):
                details.Drawing.Set("size", vertex, xml["value"]);
                break;
            case ("color" or "shape" or "thickness", (bool isEdge, _)):
                details.Lost.Add($"the {(isEdge ? "edges" : "vertices")}' {(xml.Name == "color" ? "colour" : xml.Name)}");
                break;
            case ("node", not null) or ("parent", _):
            case ("node", _) when xml["pid"] is not null:
                details.Lost.Add("the hierarchy of the vertices");
                break;
        }
    }
}
