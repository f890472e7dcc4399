using System.Globalization;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Exporting;

/// <summary>What a graph's export holds beside the vertex table: the edges as the input has them, and where it draws each vertex.</summary>
internal sealed class ExportGraph
{
    private readonly ExportTable table;
    private readonly GraphDetails? listing;
    private ExportColumn? weights;

    public ExportGraph(GraphInput input, ExportTable table)
    {
        this.table = table;
        GraphDetails? details = input.Details is { } read ? GraphReader.Explained(input.Files[0], read) : null;
        List<string> lost = [.. details?.Lost ?? []];

        // Rows that were merged are events or both directions of one tie, and the graph has one edge for them.
        if (details is { AreRows: true } && input.Counts.MergedEdges > 0)
        {
            string[] names = [.. details.EdgeColumns.Names.Where(name => name != details.WeightColumn)];
            lost.AddRange(names.Length == 0 ? [] : [$"the columns {Phrase.Some(names, 8)} of the edges, since repeated edges were merged"]);
            details = null;
        }

        listing = details;
        if (details is not null)
        {
            AddEdgeColumns(details);
            AddDrawing(details);
        }

        if (lost.Count > 0)
        {
            table.Warnings.Add($"The export does not keep {string.Join("; ", lost)}.");
        }
    }

    /// <summary>Whether an edge that does not say otherwise is directed.</summary>
    public bool IsDirected { get; private set; }

    /// <summary>By the edges' places in <see cref="Edges"/>.</summary>
    public List<ExportColumn> EdgeColumns { get; } = [];

    /// <summary>The input's own ids of the edges, if each has another.</summary>
    public ExportColumn? EdgeIds { get; private set; }

    public bool IsWeighted => listing is null ? table.Graph.IsWeighted : weights is not null;

    /// <summary>The vertices' x, y, z and size, where the input keeps them apart from its attributes.</summary>
    public List<ExportColumn> Drawing { get; } = [];

    public IEnumerable<(string Source, string Target, bool IsDirected, string? Weight)> Edges() => listing is null
        ? MergedEdges()
        : table.Watched(listing.Edges).Select((edge, index) =>
            (listing.Vertices[edge.Source], listing.Vertices[edge.Target], listing.Directions.GetValueOrDefault(index, listing.IsDirected), weights?.Cell(index)));

    private IEnumerable<(string Source, string Target, bool IsDirected, string? Weight)> MergedEdges()
    {
        AttributedGraph graph = table.Graph;
        Algebra.SparseMatrix edges = graph.Adjacency;
        foreach (int vertex in table.Vertices())
        {
            string source = graph.Vertices[vertex];
            for (long entry = edges.Offsets[vertex]; entry < edges.Offsets[vertex + 1]; entry++)
            {
                if (edges.Columns[entry] > vertex)
                {
                    string? weight = graph.IsWeighted ? edges.ValueAt(entry).ToString(CultureInfo.InvariantCulture) : null;
                    yield return (source, graph.Vertices[edges.Columns[entry]], false, weight);
                }
            }
        }
    }

    private void AddEdgeColumns(GraphDetails details)
    {
        int count = details.Edges.Count();
        IsDirected = count == 0 ? details.IsDirected : Enumerable.Range(0, count).Any(edge => details.Directions.GetValueOrDefault(edge, details.IsDirected));
        foreach (string name in details.EdgeColumns.Names)
        {
            string?[] cells = [.. table.Watched(Enumerable.Range(0, count)).Select(edge => details.EdgeColumns[name, edge])];
            var text = new ExportColumn(name, CellKind.Text, edge => cells[edge]);
            var typed = ExportColumn.Typed(name, cells, cell => MissingValues.IsUsual(cell) || MissingValues.IsPythonic(cell), measured: text.IsCalled("weight"));
            if (weights is null && typed.IsNumeric && typed.IsCalled("weight"))
            {
                weights = typed;
            }
            else if (EdgeIds is null && text.IsCalled("id") && cells.OfType<string>().Distinct().Count() == count)
            {
                EdgeIds = text;
            }
            else
            {
                bool isText = details.EdgeColumns.Texts.Contains(name) || text.IsCalled("label");
                EdgeColumns.Add((isText ? text : typed).Beside(["id", "weight", "source", "target", .. EdgeColumns.Select(column => column.Name)]));
            }
        }

        // Other tools know a weight only by that name.
        if (weights is null && EdgeColumns.Find(column => column.IsNumeric && column.Name == details.WeightColumn) is { } named)
        {
            weights = named;
        }
    }

    private void AddDrawing(GraphDetails details)
    {
        foreach (string name in details.Drawing.Names)
        {
            string?[] cells = new string?[table.Graph.VertexCount];
            foreach ((int index, string id) in details.Vertices.Index())
            {
                bool isNumber = Numbers.TryParse(details.Drawing[name, index] ?? "", false, out double value) && double.IsFinite(value);
                cells[table.Graph.IndexOf(id)] = isNumber ? Numbers.Spell(value) : null;
            }

            Drawing.Add(new ExportColumn(name, CellKind.Real, vertex => cells[vertex]));
        }
    }
}
