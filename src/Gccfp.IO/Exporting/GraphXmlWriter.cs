using System.Globalization;
using System.Text;
using System.Xml;

namespace Gccfp.IO.Exporting;

/// <summary>Writes GraphML and GEXF.</summary>
internal sealed class GraphXmlWriter(Stream output, ExportTable table, string space) : IDisposable
{
    // Version 1.2 is the newest that Gephi and networkx both read.
    private const string GexfSpace = "http://www.gexf.net/1.2draft", VizSpace = GexfSpace + "/viz";

    private readonly XmlWriter xml = XmlWriter.Create(output,
        new XmlWriterSettings { Indent = true, NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize, Encoding = new UTF8Encoding(false) });

    private IEnumerable<(string Key, ExportColumn Column)> Attributes => table.Columns.Index().Skip(1).Select(column => ($"a{column.Index}", column.Item));

    public static void WriteGraphML(Stream output, ExportTable table)
    {
        using var writer = new GraphXmlWriter(output, table, "http://graphml.graphdrawing.org/xmlns");
        writer.GraphML();
    }

    public static void WriteGexf(Stream output, ExportTable table)
    {
        using var writer = new GraphXmlWriter(output, table, GexfSpace);
        writer.Gexf();
    }

    public void Dispose() => xml.Dispose();

    private static string TypeOf(ExportColumn column) =>
        column.Kind switch { CellKind.Text => "string", CellKind.Real => "double", _ => column.Name == "cluster" ? "int" : "long" };

    /// <summary>Hues a golden angle apart, so that neighbouring numbers never look alike.</summary>
    private static string Channel(int cluster, int third) =>
        ((int)(150 + (90 * Math.Cos((cluster * 2.39996) - (third * 2 * Math.PI / 3))))).ToString(CultureInfo.InvariantCulture);

    private void GraphML()
    {
        Open("graphml");
        foreach ((string key, ExportColumn column) in Attributes)
        {
            Leaf("key", ("id", key), ("for", "node"), ("attr.name", column.Name), ("attr.type", TypeOf(column)));
        }

        if (table.Graph.IsWeighted)
        {
            Leaf("key", ("id", "weight"), ("for", "edge"), ("attr.name", "weight"), ("attr.type", "double"));
        }

        Open("graph", ("edgedefault", "undirected"));
        foreach (int vertex in table.Vertices())
        {
            Open("node", ("id", table.Graph.Vertices[vertex]));
            foreach ((string key, ExportColumn column) in Attributes)
            {
                Data(key, column.Cell(vertex));
            }

            xml.WriteEndElement();
        }

        foreach ((string source, string target, string? weight) in table.Edges())
        {
            Open("edge", ("source", source), ("target", target));
            Data("weight", weight);
            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private void Gexf()
    {
        ExportColumn? caption = table.Columns.Find(column => column.Kind == CellKind.Text && column.Name.Equals("label", StringComparison.OrdinalIgnoreCase));
        (string Key, ExportColumn Column)[] attributes = [.. Attributes.Where(attribute => attribute.Column != caption)];
        Open("gexf", ("version", "1.2"));
        xml.WriteAttributeString("xmlns", "viz", null, VizSpace);
        Open("graph", ("defaultedgetype", "undirected"), ("mode", "static"));
        Open("attributes", ("class", "node"), ("mode", "static"));
        foreach ((string key, ExportColumn column) in attributes)
        {
            Leaf("attribute", ("id", key), ("title", column.Name), ("type", TypeOf(column) is "int" ? "integer" : TypeOf(column)));
        }

        xml.WriteEndElement();
        Open("nodes");
        foreach (int vertex in table.Vertices())
        {
            Open("node", ("id", table.Graph.Vertices[vertex]), ("label", caption?.Cell(vertex) ?? table.Graph.Vertices[vertex]));
            Open("attvalues");
            foreach ((string key, string? value) in attributes.Select(attribute => (attribute.Key, attribute.Column.Cell(vertex)))
                .Where(cell => cell.Item2 is not null))
            {
                Leaf("attvalue", ("for", key), ("value", value));
            }

            xml.WriteEndElement();
            Color(table.Labels[vertex]);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        Open("edges");
        long count = 0;
        foreach ((string source, string target, string? weight) in table.Edges())
        {
            Leaf("edge", ("id", count++.ToString(CultureInfo.InvariantCulture)), ("source", source), ("target", target), ("weight", weight));
        }

        xml.WriteEndDocument();
    }

    private void Color(int cluster)
    {
        xml.WriteStartElement("color", VizSpace);
        foreach ((int third, char channel) in "rgb".Index())
        {
            xml.WriteAttributeString(channel.ToString(), cluster < 0 ? "170" : Channel(cluster, third));
        }

        xml.WriteEndElement();
    }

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
