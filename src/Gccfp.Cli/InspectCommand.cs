using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class InspectCommand
{
    private const int MostColumns = 60;

    public static Command Create(Session session)
    {
        Argument<string> input = InputOptions.Argument();
        Option<bool> json = Flags.Switch("--json", "Print the account as JSON.");
        var inputOptions = new InputOptions();

        Command command = Usage.Command(
            "inspect",
            "Say what was read and how, before anything is fitted.",
            "gccfp inspect my-graph",
            "gccfp inspect edges.csv --features people.xlsx --truth-column department");
        command.Add(input);
        command.Add(json);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            session.Terminal.PrintsJson = parsed.GetValue(json);
            GraphInput read = InputOptions.Read(parsed.GetRequiredValue(input), inputOptions.Options(parsed, session), session);
            var shape = GraphShape.Of(read.Graph, session.Cancellation);
            session.Terminal.Json(parsed.GetValue(json) ? Json(read, shape) : "");
            Print(session.Terminal, read, shape);
        });
        return command;
    }

    private static (int Groups, int Vertices) Count(Grouping truth, AttributedGraph graph) =>
        (truth.Memberships.DistinctBy(pair => pair.Group).Count(),
            truth.Memberships.DistinctBy(pair => pair.Vertex).Count(pair => graph.IndexOf(pair.Vertex) >= 0));

    private static void Print(Terminal terminal, GraphInput input, GraphShape shape)
    {
        AttributedGraph graph = input.Graph;
        terminal.Line($"{Words.Graph(graph)}.");
        terminal.Table(
        [
            ["Format", input.Format],
            ["Files", string.Join(", ", input.Files)],
            ["First ids", Words.Some(graph.Vertices, 5)],
            .. graph.DisplayNames is { } names ? [["Their names", Words.Some(names, 5)]] : Array.Empty<string[]>(),
            ["Components", $"{shape.Components:N0}; the largest has {Words.Vertices(shape.LargestComponent)}"],
            ["Without edges", Words.Vertices(shape.IsolatedVertices)],
            ["Without features", Words.Vertices(shape.FeaturelessVertices)],
            ["Truth", input.Truth is not null && Count(input.Truth, graph) is (int groups, int vertices)
                ? $"{Words.Count(groups, "group")} on {Words.Vertices(vertices)}"
                : "none"],
        ]);
        Section(terminal, "Views", [["view", "features", "entries", "such as"]],
            graph.Views.Select(view => new[] { Words.Short(view.Name), $"{view.Features.Count:N0}", $"{view.EntryCount:N0}", Words.Some(view.Features, 3) }));
        foreach (IGrouping<string, InputColumn> table in input.Columns.GroupBy(column => column.File))
        {
            // The columns of a wide matrix are told together, where they fared alike.
            IEnumerable<InputColumn[]> lines = table.Count() <= MostColumns
                ? table.Chunk(1)
                : table.GroupBy(column => column with { Name = "" }).Select(alike => alike.ToArray());
            Section(terminal, $"Columns of {table.Key}", [["column", "type", "view", ""]], lines.Select(alike =>
                new[] { Words.Some([.. alike.Select(column => column.Name)], 1), TypeName(alike[0]) ?? "-", Words.Short(alike[0].View ?? "-"),
                    alike[0].Detail }));
        }

        Section(terminal, "Notes", [], input.Notes.Select(note => new[] { note }));
    }

    private static void Section(Terminal terminal, string title, string[][] header, IEnumerable<string[]> rows)
    {
        if (rows.ToArray() is [_, ..] lines)
        {
            terminal.Line();
            terminal.Line(title);
            terminal.Table([.. header, .. lines]);
        }
    }

    private static string? TypeName(InputColumn column) => column.Type?.ToString().ToLowerInvariant();

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);

    private static string Json(GraphInput input, GraphShape shape) => new JsonObject
    {
        ["format"] = input.Format,
        ["files"] = List(input.Files, file => file),
        ["vertices"] = input.Graph.Vertices.Count,
        ["edges"] = input.Graph.EdgeCount,
        ["weighted"] = input.Graph.IsWeighted,
        ["components"] = shape.Components,
        ["largest_component"] = shape.LargestComponent,
        ["isolated_vertices"] = shape.IsolatedVertices,
        ["featureless_vertices"] = shape.FeaturelessVertices,
        ["edge_records"] = input.Counts.EdgeRecords,
        ["merged_edges"] = input.Counts.MergedEdges,
        ["self_loops"] = input.Counts.SelfLoops,
        ["zero_weight_edges"] = input.Counts.ZeroWeightEdges,
        ["vertices_left_out"] = input.Counts.VerticesLeftOut,
        ["views"] = List(input.Graph.Views, view => new JsonObject { ["name"] = view.Name, ["features"] = view.Features.Count, ["entries"] = view.EntryCount }),
        ["columns"] = List(input.Columns, column =>
            new JsonObject { ["file"] = column.File, ["name"] = column.Name, ["type"] = TypeName(column), ["view"] = column.View, ["detail"] = column.Detail }),
        ["truth"] = input.Truth is not null && Count(input.Truth, input.Graph) is (int groups, int vertices)
            ? new JsonObject { ["groups"] = groups, ["vertices"] = vertices }
            : null,
        ["notes"] = List(input.Notes, note => note),
        ["warnings"] = List(input.Warnings, warning => warning),
    }.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";
}
