using System.Text.Json;

namespace Gccfp.IO.Reading;

/// <summary>A graph as JSON with a list of nodes and a list of edges: networkx, D3, Cytoscape, graphology and vis.js.</summary>
internal sealed class GraphJsonFormat : NetworkFormat
{
    public override string Name => "graph JSON";

    /// <summary>An object of features may have a vertex called "nodes", but gives it no objects.</summary>
    public override bool Recognizes(Source source)
    {
        if (source.HeadText is not ['{', .. { } rest] || rest.TrimStart() is not ['"', ..])
        {
            return false;
        }

        var json = new Utf8JsonReader(Strict(source), new JsonReaderOptions { AllowTrailingCommas = true });
        try
        {
            for (json.Read(); json.Read() && json.TokenType == JsonTokenType.PropertyName; json.Skip())
            {
                if ((json.ValueTextEquals("nodes") || json.ValueTextEquals("elements")) && HoldsObjects(json))
                {
                    return true;
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader of other JSON says what is wrong with it.
        }

        return false;
    }

    protected override Network Parse(Source source, Draft draft, GraphDetails? details = null)
    {
        using var document = JsonDocument.Parse(Strict(source), new JsonDocumentOptions { AllowTrailingCommas = true, MaxDepth = Limits.Nesting });
        try
        {
            return Read(document.RootElement, source, draft, details);
        }
        catch (InvalidOperationException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <summary>Whether a property's value is an object or a list of objects. The reader is a copy, so the caller's stays in place.</summary>
    private static bool HoldsObjects(Utf8JsonReader json) =>
        json.Read() && (json.TokenType != JsonTokenType.StartArray || json.Read()) && json.TokenType == JsonTokenType.StartObject;

    /// <summary>Python writes a missing number as a bare NaN, which JSON does not allow. An empty list takes the same room, and is missing too.</summary>
    private static ArraySegment<byte> Strict(Source source)
    {
        ArraySegment<byte> text = source.ReadText();
        bool quoted = false;
        Span<byte> bytes = text.AsSpan().IndexOf("NaN"u8) < 0 ? [] : text;
        for (int at = 0; at < bytes.Length; at++)
        {
            quoted ^= bytes[at] == '"';
            if (quoted && bytes[at] == '\\')
            {
                at++;
            }
            else if (!quoted && bytes[at..].StartsWith("NaN"u8))
            {
                "[ ]"u8.CopyTo(bytes[at..]);
            }
        }

        return text;
    }

    private static Network Read(JsonElement root, Source source, Draft draft, GraphDetails? details)
    {
        (JsonElement[] nodes, JsonElement[] edges) = Lists(root, source);
        var network = new Network(source) { CaptionColumn = Child(root, "options") is null ? null : "label" };
        foreach (JsonElement node in nodes)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            AddVertex(node, network, details);
        }

        // D3 and early networkx give an edge's ends as places in the list of nodes.
        HashSet<string> ids = [.. network.Ids];
        bool IsPlace(JsonElement? end) => end?.ValueKind == JsonValueKind.Number && end.Value.TryGetInt32(out int place) && place >= 0 && place < network.Count;
        IEnumerable<JsonElement?> ends = edges.SelectMany(Ends);
        bool byPlace = ends.All(IsPlace) && !ends.All(end => ids.Contains(Text(end)!));
        HashSet<string> names = [];
        foreach (JsonElement edge in edges)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            int[] pair = [.. Ends(edge).Select(end => byPlace ? end!.Value.GetInt32() : network.Vertex(Text(end), 1))];
            JsonProperty[] fields = [.. Fields(edge).Where(field => field.Name is not ("source" or "target" or "from" or "to"))];
            names.UnionWith(fields.Select(field => field.Name).Except(["id", "key"]));
            if (details is not null)
            {
                KeepEdge(edge, fields, network.Edges.Count, details);
            }

            network.Edges.Add((pair[0], pair[1], ParseWeight(Weight(fields, draft) ?? "", source, 1, draft), 1));
        }

        details?.IsDirected = Child(root, "directed") is { } directed ? directed.ValueKind == JsonValueKind.True
            : Child(root, "elements") is not null || (Child(root, "options") is { } options && Text(Child(options, "type")) != "undirected");
        network.NameColumn = network.IsCytoscapes ? "name" : null;
        ReportEdgeAttributes(draft.Options.WeightColumn is null && network.Edges.Exists(edge => edge.Weight is not null) ? [] : names, source, draft);
        return network;
    }

    private static (JsonElement[] Nodes, JsonElement[] Edges) Lists(JsonElement root, Source source)
    {
        JsonElement holder = Child(root, "elements") ?? root;
        if (holder.ValueKind == JsonValueKind.Array)
        {
            ILookup<bool, JsonElement> byKind = holder.EnumerateArray().ToLookup(element => Ends(element).All(end => end is not null));
            return ([.. byKind[false]], [.. byKind[true]]);
        }

        JsonElement? links = Child(holder, "links") ?? Child(holder, "edges");
        return (Child(holder, "nodes"), links) is ({ ValueKind: JsonValueKind.Array } nodes, { ValueKind: JsonValueKind.Array } edges)
            ? ([.. nodes.EnumerateArray()], [.. edges.EnumerateArray()])
            : throw new InputException(
                $"{source.Path} is JSON of a graph, but not with a list of 'nodes' and a list of 'links' or 'edges'; save it as node-link JSON or GraphML.");
    }

    private static void AddVertex(JsonElement node, Network network, GraphDetails? details)
    {
        JsonElement data = Child(node, "data") is { } inner && Child(inner, "id") is not null ? inner : node;
        string? key = Array.Find(["id", "key", "name"], name => Child(data, name) is not null);
        string? id = key is null ? Numbers.Spell(network.Count) : Text(Child(data, key));
        int vertex = network.Vertex(id, 1, declare: true);

        // networkx writes each id once more for Cytoscape, as the value.
        foreach (JsonProperty field in Fields(node).Where(field => field.Name != key && (field.Name != "value" || Text(field.Value) != id)))
        {
            if (Text(field.Value) is { } text)
            {
                network.Set(vertex, field.Name, text);
            }

            if (field.Value.ValueKind == JsonValueKind.String)
            {
                network.Texts.Add(field.Name);
            }
        }

        if (details is not null && Child(node, "position") is { } position)
        {
            details.Drawing.Set("x", vertex, Text(Child(position, "x")));
            details.Drawing.Set("y", vertex, Text(Child(position, "y")));
        }
    }

    private static void KeepEdge(JsonElement edge, JsonProperty[] fields, int index, GraphDetails details)
    {
        foreach (JsonProperty field in fields.Where(field => field.Name != "undirected"))
        {
            details.EdgeColumns.Set(field.Name, index, Text(field.Value));
            if (field.Value.ValueKind == JsonValueKind.String)
            {
                details.EdgeColumns.Texts.Add(field.Name);
            }
        }

        if (Child(edge, "undirected")?.ValueKind == JsonValueKind.True)
        {
            details.Directions[index] = false;
        }
    }

    /// <summary>D3 calls the weight "value".</summary>
    private static string? Weight(JsonProperty[] fields, Draft draft) =>
        fields.Where(field => IsWeight(field.Name, draft))
            .Concat(fields.Where(field => draft.Options.WeightColumn is null && field is { Name: "value", Value.ValueKind: JsonValueKind.Number }))
            .Select(field => Text(field.Value) is { Length: > 0 } text ? text : "NA").FirstOrDefault();

    private static JsonElement?[] Ends(JsonElement edge)
    {
        JsonElement data = Child(edge, "data") is { } inner && Child(inner, "source") is not null ? inner : edge;

        // Once D3 has laid a graph out, each end is a copy of its node.
        return Array.ConvertAll(
            [Child(data, "source") ?? Child(data, "from"), Child(data, "target") ?? Child(data, "to")], end => end is { } node ? Child(node, "id") ?? end : null);
    }

    /// <summary>Cytoscape keeps an element's attributes in "data", and graphology in "attributes".</summary>
    private static JsonElement.ObjectEnumerator Fields(JsonElement element) =>
        ((Child(element, "data") ?? Child(element, "attributes")) is { ValueKind: JsonValueKind.Object } inner ? inner : element).EnumerateObject();

    private static JsonElement? Child(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement child) && child.ValueKind != JsonValueKind.Null ? child : null;

    /// <summary>A list is one cell, as in a table.</summary>
    private static string? Text(JsonElement? value) => value?.ValueKind switch
    {
        null or JsonValueKind.Null => null,
        JsonValueKind.String => value.Value.GetString(),
        JsonValueKind.Array => string.Join(';', value.Value.EnumerateArray().Select(item => Text(item))),
        _ => value.Value.GetRawText(),
    };
}
