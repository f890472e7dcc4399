namespace Gccfp.IO.Reading;

/// <summary>GEXF 1.0 to 1.3. A hierarchy is flattened, and a dynamic graph is read as all that it ever held.</summary>
internal sealed class GexfFormat : NetworkFormat
{
    public override string Name => "GEXF";

    public override bool Recognizes(Source source) => XmlCursor.HasRoot(source, "gexf");

    protected override Network Parse(Source source, Draft draft)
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
                    break;
                case "default" when !declaring.OnEdges:
                    network.Column(declaring.Title, xml.ReadText());
                    break;
                case "default" when IsWeight(declaring.Title, draft):
                    usualWeight = ParseWeight(xml.ReadText() ?? "", source, xml.Line, draft);
                    break;
                case "node":
                    int vertex = network.Vertex(xml["id"], xml.Line, declare: true);
                    owners[xml.Depth] = (false, vertex);
                    if (xml["label"] is { } label)
                    {
                        network.Set(vertex, labelTaken ? "node name" : "label", label);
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
}
