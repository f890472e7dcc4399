using Gccfp.IO.Reading;

namespace Gccfp.IO.Reports;

/// <summary>The input's vertex tables, read once more for the page. A file that has gone since must not cost the user the fit.</summary>
internal sealed class InputTables(GraphInput? input, AttributedGraph graph, CancellationToken cancellation)
{
    // A wider table is a matrix, whose columns reach the page as features.
    private const int MostColumns = 200;

    // Other formats keep positions as columns, and their details would only list every edge.
    private static readonly string[] FormatsWithDrawing = ["GEXF", "GML", "graph JSON"];

    private readonly HashSet<string> missing = new(new Preparation(input?.Preparation).MissingValues, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<VertexColumns> All => input?.VertexTables ?? [];

    public IEnumerable<VertexColumns> Narrow => All.Where(table => table.Table.Width <= MostColumns);

    public HashSet<string> Warnings { get; } = [];

    public bool IsMissing(string cell) => MissingValues.IsUsual(cell) || missing.Contains(cell) || string.IsNullOrWhiteSpace(cell);

    public ColumnType? TypeOf(VertexColumns table, int column) => AccountOf(table, column)?.Type;

    /// <summary>A page is passed on, and a column may have been dropped because it is private.</summary>
    public bool IsShown(VertexColumns table, int column) => column != table.Id && AccountOf(table, column)?.Detail != ColumnChoices.Dropped;

    /// <summary>The cells x and y of each vertex, where the format keeps them apart from the attributes.</summary>
    public IEnumerable<(int Vertex, string X, string Y)> ReadDrawing()
    {
        if (ReadDetails() is not { } details || !details.Drawing.Names.Contains("x") || !details.Drawing.Names.Contains("y"))
        {
            return [];
        }

        return details.Vertices
            .Select((id, row) => (Vertex: graph.IndexOf(id), X: details.Drawing["x", row] ?? "", Y: details.Drawing["y", row] ?? ""))
            .Where(place => place.Vertex >= 0);
    }

    /// <summary>Visits each row with its vertex. If the result is false, what was visited cannot be trusted.</summary>
    public bool TryRead(VertexColumns table, Action<int, Rows> visit)
    {
        try
        {
            return GraphReader.Explained(table.Table.Name, () =>
            {
                table.ForEachRow((id, rows) =>
                {
                    cancellation.ThrowIfCancellationRequested();

                    // Rows are matched to vertices by their order, which an edit during the fit would upset.
                    if (table.Id >= 0 && rows.Text(table.Id) is var cell && cell != id && Spelling.Tidy(cell) != Spelling.Tidy(id))
                    {
                        throw rows.Problem("the table has changed");
                    }

                    if (graph.IndexOf(id) is >= 0 and int vertex)
                    {
                        visit(vertex, rows);
                    }
                });
                return true;
            });
        }
        catch (InputException)
        {
            Warnings.Add($"{table.Table.Name} changed or went missing after it was read, so this page lacks its columns.");
            return false;
        }
    }

    private InputColumn? AccountOf(VertexColumns table, int column) =>
        input?.Columns.FirstOrDefault(read => read.File == table.Table.Name && read.Name == table.Table.Names[column]);

    private GraphDetails? ReadDetails()
    {
        if (input?.Details is not { } read || !FormatsWithDrawing.Contains(input.Format))
        {
            return null;
        }

        try
        {
            return GraphReader.Explained(input.Files[0], read);
        }
        catch (InputException)
        {
            Warnings.Add($"{input.Files[0]} changed or went missing after it was read, so this page lacks any layout that it held.");
            return null;
        }
    }
}
