using System.Globalization;
using System.Text;
using System.Xml;

namespace Gccfp.IO.Exporting;

/// <summary>Writes GraphML and GEXF.</summary>
internal sealed class GraphXmlWriter(Stream output, ExportTable table, ExportGraph graph, string space) : IDisposable
{
    // Version 1.2 is the newest that Gephi and networkx both read.
    private const string GexfSpace = "http://www.gexf.net/1.2draft", VizSpace = GexfSpace + "/viz";

    private readonly XmlWriter xml = XmlWriter.Create(output,
        new XmlWriterSettings { Indent = true, NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize, Encoding = new UTF8Encoding(false) });

    public static void WriteGraphML(Stream output, ExportTable table, ExportGraph graph)
    {
        using var writer = new GraphXmlWriter(output, table, graph, "http://graphml.graphdrawing.org/xmlns");
        writer.GraphML();
    }

    public static void WriteGexf(Stream output, ExportTable table, ExportGraph graph)
    {
        using var writer = new GraphXmlWriter(output, table, graph, GexfSpace);
        writer.Gexf();
    }

    public void Dispose() => xml.Dispose();

    private static string TypeOf(ExportColumn column) =>
        column.Kind switch { CellKind.Text => "string", CellKind.Real => "double", CellKind.Boolean => "boolean", _ => column.Name == "cluster" ? "int" : "long" };

    private static string Direction(bool directed) => directed ? "directed" : "undirected";

    /// <summary>Hues a golden angle apart, so that neighbouring numbers never look alike.</summary>
    private static string Channel(int cluster, int third) =>
        cluster < 0 ? "170" : ((int)(150 + (90 * Math.Cos((cluster * 2.39996) - (third * 2 * Math.PI / 3))))).ToString(CultureInfo.InvariantCulture);

    /// <summary>Gives each column a key, and another name if the format or an earlier column has taken its own.</summary>
    private static List<(string Key, ExportColumn Column)> Keyed(char letter, IEnumerable<ExportColumn> columns, params string[] reserved)
    {
        List<(string Key, ExportColumn Column)> keyed = [];
        foreach (ExportColumn column in columns)
        {
            keyed.Add(($"{letter}{keyed.Count + 1}", column.Beside(reserved.Concat(keyed.Select(earlier => earlier.Column.Name)))));
        }

        return keyed;
    }

    // igraph and Gephi keep a vertex's id in an attribute called id, which the input's own would overwrite.
    private void GraphML()
    {
        List<(string Key, ExportColumn Column)> ofVertices = Keyed('a', [.. graph.Drawing, .. table.Columns.Skip(1)], "id"), ofEdges = Keyed('e', graph.EdgeColumns);
        Open("graphml");
        foreach ((string key, ExportColumn column) in ofVertices.Concat(ofEdges))
        {
            Leaf("key", ("id", key), ("for", key[0] == 'a' ? "node" : "edge"), ("attr.name", column.Name), ("attr.type", TypeOf(column)));
        }

        if (graph.IsWeighted)
        {
            Leaf("key", ("id", "weight"), ("for", "edge"), ("attr.name", "weight"), ("attr.type", "double"));
        }

        Open("graph", ("edgedefault", Direction(graph.IsDirected)));
        foreach (int vertex in table.Vertices())
        {
            Open("node", ("id", table.Graph.Vertices[vertex]));
            ofVertices.ForEach(attribute => Data(attribute.Key, attribute.Column.Cell(vertex)));
            xml.WriteEndElement();
        }

        foreach ((int edge, (string source, string target, bool directed, string? weight)) in graph.Edges().Index())
        {
            Open("edge", ("id", graph.EdgeIds?.Cell(edge)), ("source", source), ("target", target), ("directed", directed == graph.IsDirected ? null : "false"));
            Data("weight", weight);
            ofEdges.ForEach(attribute => Data(attribute.Key, attribute.Column.Cell(edge)));
            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private void Gexf()
    {
        ExportColumn? caption = table.Columns.Find(column => column.Kind == CellKind.Text && column.IsCalled("label")
            && table.Vertices().All(vertex => (column.Cell(vertex) ?? table.Graph.Vertices[vertex]) == table.Graph.DisplayName(vertex)));
        ExportColumn? edgeCaption = graph.EdgeColumns.Find(column => column.IsCalled("label"));
        List<(string Key, ExportColumn Column)> ofVertices = Keyed('a', table.Columns.Skip(1).Where(column => column != caption), "id", "label");
        List<(string Key, ExportColumn Column)> ofEdges = Keyed('e', graph.EdgeColumns.Where(column => column != edgeCaption));

        // Gephi's GraphML and tables have the drawing among the attributes.
        List<ExportColumn> drawing = graph.Drawing.Count > 0 ? graph.Drawing : table.Columns.FindAll(column => column.IsNumeric);
        ExportColumn?[] drawn = Array.ConvertAll(["x", "y", "z", "size"], name => drawing.Find(column => column.IsCalled(name)));
        bool isDrawn = graph.Drawing.Count > 0 || drawn is [not null, not null, ..];

        Open("gexf", ("version", "1.2"));
        xml.WriteAttributeString("xmlns", "viz", null, VizSpace);
        Open("graph", ("defaultedgetype", Direction(graph.IsDirected)), ("mode", "static"));
        Declare("node", ofVertices);
        Declare("edge", ofEdges);
        Open("nodes");
        foreach (int vertex in table.Vertices())
        {
            Open("node", ("id", table.Graph.Vertices[vertex]), ("label", table.Graph.DisplayName(vertex)));
            Values(ofVertices, vertex);
            Color(table.Labels[vertex]);
            if (isDrawn)
            {
                Place(Array.ConvertAll(drawn, column => column?.Cell(vertex)));
            }

            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        Open("edges");
        foreach ((int edge, (string source, string target, bool directed, string? weight)) in graph.Edges().Index())
        {
            Open("edge", ("id", graph.EdgeIds?.Cell(edge) ?? edge.ToString(CultureInfo.InvariantCulture)), ("source", source), ("target", target),
                ("type", directed == graph.IsDirected ? null : Direction(directed)), ("label", edgeCaption?.Cell(edge)), ("weight", weight));
            Values(ofEdges, edge);
            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private void Declare(string owner, List<(string Key, ExportColumn Column)> attributes)
    {
        if (attributes.Count == 0)
        {
            return;
        }

        Open("attributes", ("class", owner), ("mode", "static"));
        foreach ((string key, ExportColumn column) in attributes)
        {
            Leaf("attribute", ("id", key), ("title", column.Name), ("type", TypeOf(column) is "int" ? "integer" : TypeOf(column)));
        }

        xml.WriteEndElement();
    }

    private void Values(List<(string Key, ExportColumn Column)> attributes, int row)
    {
        if (attributes.Count == 0)
        {
            return;
        }

        Open("attvalues");
        foreach ((string key, ExportColumn column) in attributes)
        {
            if (column.Cell(row) is { } value)
            {
                Leaf("attvalue", ("for", key), ("value", value));
            }
        }

        xml.WriteEndElement();
    }

    /// <summary>The cells are x, y, z and size. Version 1.2 demands a z.</summary>
    private void Place(string?[] cells)
    {
        if (cells is [{ } x, { } y, var z, _])
        {
            Viz("position", ("x", x), ("y", y), ("z", z ?? "0"));
        }

        if (cells[3] is { } size)
        {
            Viz("size", ("value", size));
        }
    }

    private void Viz(string name, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(name, VizSpace);
        foreach ((string attribute, string value) in attributes)
        {
            xml.WriteAttributeString(attribute, value);
        }

        xml.WriteEndElement();
    }

    private void Color(int cluster) => Viz("color", ("r", Channel(cluster, 0)), ("g", Channel(cluster, 1)), ("b", Channel(cluster, 2)));

    private void Data(string key, string? value)
    {
        if (value is not null)
        {
            Open("data", ("key", key));
            xml.WriteString(Allowed(value));
            xml.WriteEndElement();
        }
    }

    private void Open(string name, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.WriteStartElement(name, space);
        foreach ((string attribute, string? value) in attributes)
        {
            if (value is not null)
            {
                xml.WriteAttributeString(attribute, Allowed(value));
            }
        }
    }

    private void Leaf(string name, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        Open(name, attributes);
        xml.WriteEndElement();
    }

    private string Allowed(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '\uFFFD') || text.All(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)))
        {
            return text;
        }

        table.Warnings.Add("XML cannot hold control characters, so they were written as their visible symbols, such as \u2400.");
        return string.Concat(
            text.Select(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter) ? letter : letter < ' ' ? (char)(0x2400 + letter) : '\uFFFD'));
    }
}
