using System.Globalization;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Exporting;

internal enum CellKind
{
    Text,
    Whole,
    Real,
}

/// <summary>A column of an export. Numbers are spelled as programs write them, and a missing cell is null.</summary>
internal sealed record ExportColumn(string Name, CellKind Kind, Func<int, string?> Cell);

/// <summary>What every export holds: a row for each vertex of the graph, with its id, its clusters and the input's own columns.</summary>
internal sealed class ExportTable
{
    // A wider table is a matrix of features, which nobody browses.
    private const int MostInputColumns = 200;

    private readonly CancellationToken cancellation;

    public ExportTable(GraphInput input, Assignment clusters, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        (Graph, this.cancellation) = (input.Graph, cancellation);
        int[] rowOf = Match(clusters);
        Labels = [.. rowOf.Select(row => row < 0 ? -1 : clusters.Labels[row])];
        ILookup<int, int> others = clusters.Memberships.Where(member => member.Cluster != clusters.Labels[member.Vertex])
            .ToLookup(member => member.Vertex, member => member.Cluster);
        Add("vertex", CellKind.Text, vertex => Graph.Vertices[vertex]);
        Add("cluster", CellKind.Whole, vertex => Labels[vertex] < 0 ? null : Numbers.Spell(Labels[vertex]));
        Add("strength", CellKind.Real, vertex => rowOf[vertex] < 0 ? null : clusters.Strengths[rowOf[vertex]].ToString(CultureInfo.InvariantCulture));
        if (names.Count > 0)
        {
            Add("cluster_name", CellKind.Text, vertex => names.ElementAtOrDefault(Labels[vertex]));
        }

        Add("other_clusters", CellKind.Text, vertex => others.Contains(rowOf[vertex]) ? string.Join(';', others[rowOf[vertex]]) : null);
        if (input.Truth?.Memberships.ToLookup(pair => pair.Vertex, pair => pair.Group) is { } truth)
        {
            Add("truth", CellKind.Text, vertex => truth.Contains(Graph.Vertices[vertex]) ? string.Join(';', truth[Graph.Vertices[vertex]]) : null);
        }

        foreach (VertexColumns table in input.VertexTables.Where(table => table.Table.Width <= MostInputColumns))
        {
            AddInputColumns(table);
        }
    }

    public AttributedGraph Graph { get; }

    /// <summary>The cluster of each vertex, or -1.</summary>
    public int[] Labels { get; }

    /// <summary>The first holds the ids.</summary>
    public List<ExportColumn> Columns { get; } = [];

    public HashSet<string> Warnings { get; } = [];

    public IEnumerable<int> Vertices()
    {
        for (int vertex = 0; vertex < Graph.VertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return vertex;
        }
    }

    /// <summary>Each edge once. The weight is null in a graph without weights.</summary>
    public IEnumerable<(string Source, string Target, string? Weight)> Edges()
    {
        Algebra.SparseMatrix edges = Graph.Adjacency;
        foreach (int vertex in Vertices())
        {
            string source = Graph.Vertices[vertex];
            for (long entry = edges.Offsets[vertex]; entry < edges.Offsets[vertex + 1]; entry++)
            {
                if (edges.Columns[entry] > vertex)
                {
                    yield return (source, Graph.Vertices[edges.Columns[entry]],
                        Graph.IsWeighted ? edges.ValueAt(entry).ToString(CultureInfo.InvariantCulture) : null);
                }
            }
        }
    }

    /// <summary>Only cells that lose nothing as numbers are numbers: 007, +1 and a 21-digit id stay text.</summary>
    private static CellKind KindOf(string cell)
    {
        string digits = cell.StartsWith('-') ? cell[1..] : cell;
        return digits is not [>= '0' and <= '9', ..] || digits is ['0', >= '0' and <= '9', ..] ? CellKind.Text
            : Numbers.IsDigits(digits) ? digits.Length <= 15 ? CellKind.Whole : CellKind.Text
            : digits.AsSpan().ContainsAny(".-") && char.IsAsciiDigit(digits[^1])
                && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? CellKind.Real
            : CellKind.Text;
    }

    private int[] Match(Assignment clusters)
    {
        int[] rowOf = new int[Graph.VertexCount];
        Array.Fill(rowOf, -1);
        foreach ((int row, string id) in clusters.Vertices.Index())
        {
            int vertex = Graph.IndexOf(id);
            rowOf[vertex >= 0 ? vertex
                : throw new InputException(
                    $"The result's vertex {Phrase.Quote(id)} is not in the input; give the same input and options as when it was clustered.")] = row;
        }

        if (Graph.VertexCount - clusters.Vertices.Count is > 0 and int unplaced)
        {
            Warnings.Add($"The result has no cluster for {Phrase.Count(unplaced, "vertex", "vertices")} of the input.");
        }

        return rowOf;
    }

    private void Add(string name, CellKind kind, Func<int, string?> cell)
    {
        string free = name;
        for (int copy = 1; Columns.Exists(column => column.Name.Equals(free, StringComparison.OrdinalIgnoreCase)); copy++)
        {
            free = copy == 1 ? $"{name} (input)" : $"{name} (input {copy})";
        }

        Columns.Add(new ExportColumn(free, kind, cell));
    }

    private void AddInputColumns(VertexColumns input)
    {
        string?[][] cells = [.. input.Table.Names.Select(_ => new string?[Graph.VertexCount])];
        GraphReader.Explained(input.Table.Name, () =>
        {
            input.ForEachRow((id, rows) =>
            {
                cancellation.ThrowIfCancellationRequested();
                for (int column = 0, vertex = Graph.IndexOf(id); column < Math.Min(rows.Count, cells.Length); column++)
                {
                    cells[column][vertex] = rows[column].IsEmpty ? null : rows.Text(column);
                }
            });
            return cells;
        });
        foreach ((int column, string?[] own) in cells.Index().Where(column => column.Index != input.Id && column.Item.Any(cell => cell is not null)))
        {
            HashSet<CellKind> kinds = [.. own.OfType<string>().Select(KindOf)];
            Add(input.Table.Names[column], kinds.Contains(CellKind.Text) ? CellKind.Text : kinds.Max(), vertex => own[vertex]);
        }
    }
}
