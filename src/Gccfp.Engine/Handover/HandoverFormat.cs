using System.Text.Json.Nodes;
using Gccfp.IO;
using Gccfp.IO.Reading;

namespace Gccfp.Engine.Handover;

/// <summary>
/// Python's data frames and graph objects. They go through the readers of tables, and so mean what the same cells mean
/// in a file.
/// </summary>
internal sealed class HandoverFormat : Format
{
    private const string Edges = "edges", Vertices = "vertices", Features = "features", Truth = "truth";

    public override string Name => "Python";

    /// <summary>The columns that reading will take for the ends of edges, and how sure that is.</summary>
    public static JsonObject FindEnds(string file, ReadOptions options)
    {
        var draft = new Draft(options, CancellationToken.None);
        Source source = draft.Open(file);
        Table table = new HandoverFile(source, draft).Table(Edges);
        (int first, int second, _) = EdgeColumns.Choose(table, draft);
        bool areTold = options.SourceColumn is not null || options.TargetColumn is not null;
        return new JsonObject
        {
            ["columns"] = new JsonArray(first, second),
            ["are_named"] = areTold || KnownEnds.Find(table, draft) is not null,
            ["lists_vertices"] = GraphTable.HoldsFeatures(table, source, draft),
        };
    }

    public override bool Recognizes(Source source) => source.Head.AsSpan().StartsWith(HandoverFile.Magic);

    /// <summary>A file without tables stands for no graph.</summary>
    public override void ReadGraph(Source source, Draft draft)
    {
        var file = new HandoverFile(source, draft);
        if (file.Has(Vertices))
        {
            ReadNetwork(file, source, draft);
        }
        else if (file.Has(Edges))
        {
            // Python says that a frame without column names has no header, which keeps its first edge from doubt.
            draft.Used.Mark(nameof(ReadOptions.Header));
            ReadEdges(file.Table(Edges), draft);
        }
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) =>
        FeatureTable.Read(new HandoverFile(source, draft).Table(Features), request, draft);

    public override void ReadTruth(Source source, Draft draft)
    {
        Table table = new HandoverFile(source, draft).Table(Truth);
        TruthTable.Read(table, draft, id: table.Width > 1 ? 0 : -1, usual: table.Width - 1);
    }

    private static void ReadEdges(Table edges, Draft draft)
    {
        // A sample of ids such as 1.0 would make the reader respell them all, but here they are the user's own strings.
        foreach (string[] row in edges.Sample)
        {
            for (int column = 0; column < row.Length; column++)
            {
                row[column] = Numbers.AsWhole(row[column]) ?? row[column];
            }
        }

        EdgeTable.Read(edges, draft);
    }

    private static void ReadNetwork(HandoverFile file, Source source, Draft draft)
    {
        Table vertices = file.Table(Vertices);
        List<int> order = [];
        using (Rows rows = vertices.Open())
        {
            while (rows.Next())
            {
                order.Add(draft.Builder.Vertex(rows[0]));
            }
        }

        draft.Vertices.Order = [.. order];
        draft.FoundColumns.Add(vertices.Names[0]);
        Table edges = file.Table(Edges, isExact: true);
        if (edges.Sample.Count > 0)
        {
            ReadEdges(edges, draft);
        }

        if (vertices.Width > 1)
        {
            WideTable.Read(vertices, 0, FeatureRequest.Within(source), TableHints.None, draft);
        }
    }
}
