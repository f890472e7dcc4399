using System.Globalization;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Exporting;

/// <summary>What every export holds: a row for each vertex of the graph, with its id, its clusters and the input's own columns.</summary>
internal sealed class ExportTable
{
    // A wider table is a matrix of features, which nobody browses.
    private const int MostInputColumns = 200;

    private readonly CancellationToken cancellation;

    public ExportTable(GraphInput input, Assignment clusters, ExportOptions options, CancellationToken cancellation)
    {
        (Graph, this.cancellation) = (input.Graph, cancellation);
        int[] rowOf = Match(clusters);
        Labels = [.. rowOf.Select(row => row < 0 ? -1 : clusters.Labels[row])];
        ILookup<int, int> others = clusters.Memberships.Where(member => member.Cluster != clusters.Labels[member.Vertex])
            .ToLookup(member => member.Vertex, member => member.Cluster);
        Add("vertex", CellKind.Text, vertex => Graph.Vertices[vertex]);
        Add("cluster", CellKind.Whole, vertex => Labels[vertex] < 0 ? null : Numbers.Spell(Labels[vertex]));
        Add("strength", CellKind.Real, vertex => rowOf[vertex] < 0 ? null : clusters.Strengths[rowOf[vertex]].ToString(CultureInfo.InvariantCulture));
        if (options.ClusterNames is { Count: > 0 } names)
        {
            Add("cluster_name", CellKind.Text, vertex => names.ElementAtOrDefault(Labels[vertex]));
        }

        Add("other_clusters", CellKind.Text, vertex => others.Contains(rowOf[vertex]) ? string.Join(';', others[rowOf[vertex]]) : null);
        foreach (IReadOnlyList<int> level in options.Levels)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(level.Count, clusters.Vertices.Count, nameof(options));
            Add($"k{level.Max() + 1}", CellKind.Whole, vertex => rowOf[vertex] < 0 ? null : Numbers.Spell(level[rowOf[vertex]]));
        }

        if (input.Truth?.Memberships.ToLookup(pair => pair.Vertex, pair => pair.Group) is { } truth)
        {
            Add("truth", CellKind.Text, vertex => truth.Contains(Graph.Vertices[vertex]) ? string.Join(';', truth[Graph.Vertices[vertex]]) : null);
        }

        foreach (VertexColumns table in input.VertexTables)
        {
            AddInputColumns(table, input.Columns);
        }

        if (Graph.Views.Select(view => view.Name).Except(input.Columns.Select(column => column.View).OfType<string>()).ToArray() is [_, ..] lost)
        {
            Warnings.Add($"The features of {Phrase.Some(lost)} are not written, since they are no columns of a vertex table; gccfp convert writes them.");
        }

        if (Graph.DisplayNames is { } shown && !Columns.Exists(column => Vertices().All(vertex => (column.Cell(vertex) ?? Graph.Vertices[vertex]) == shown[vertex])))
        {
            Add(Columns.Exists(column => column.IsCalled("name")) ? "display_name" : "name", CellKind.Text, vertex => shown[vertex]);
        }
    }

    public AttributedGraph Graph { get; }

    /// <summary>The cluster of each vertex, or -1.</summary>
    public int[] Labels { get; }

    /// <summary>The first holds the ids.</summary>
    public List<ExportColumn> Columns { get; } = [];

    public HashSet<string> Warnings { get; } = [];

    public IEnumerable<int> Vertices() => Watched(Enumerable.Range(0, Graph.VertexCount));

    /// <summary>The same items, seeing cancellation.</summary>
    public IEnumerable<T> Watched<T>(IEnumerable<T> items)
    {
        foreach (T item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return item;
        }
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

    private void Add(string name, CellKind kind, Func<int, string?> cell) => Columns.Add(new ExportColumn(name, kind, cell).Beside(Columns.Select(column => column.Name)));

    private void AddInputColumns(VertexColumns input, IReadOnlyList<InputColumn> accounts)
    {
        if (input.Table.Width > MostInputColumns)
        {
            Warnings.Add($"The {input.Table.Width:N0} columns of {input.Table.Name} are left out; only tables of up to {MostInputColumns} are written back.");
            return;
        }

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
            string name = input.Table.Names[column];
            ColumnType? type = accounts.FirstOrDefault(account => account.File == input.Table.Name && account.Name == name)?.Type;
            bool measured = type is ColumnType.Number or ColumnType.Amount or ColumnType.Centered;
            ExportColumn typed = input.Texts.Contains(name)
                ? new ExportColumn(name, CellKind.Text, vertex => own[vertex])
                : ExportColumn.Typed(name, own, input.IsMissing, measured);
            Add(name, typed.Kind, typed.Cell);
        }
    }
}
