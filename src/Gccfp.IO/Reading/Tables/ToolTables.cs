namespace Gccfp.IO.Reading;

/// <summary>Reads the tables in which particular tools keep edges, but not as a row with a cell for each end.</summary>
internal static class ToolTables
{
    public static bool TryRead(Table table, Source source, Draft draft)
    {
        if (table.Names.Contains("_start") && table.Names.Contains("_end"))
        {
            ReadApoc(table, source, draft);
            return true;
        }

        if ((CytoscapeEdges(table, draft) ?? EdgeIndex(table, draft)) is not { } edges)
        {
            return false;
        }

        EdgeTable.Read(edges, draft);
        return true;
    }

    /// <summary>Cytoscape's edge table has no ends but the name "a (type) b".</summary>
    private static Table? CytoscapeEdges(Table table, Draft draft)
    {
        int type = Array.IndexOf(table.Keys, "interaction");
        string[] Ends(string[] row, int column) => row.ElementAtOrDefault(column)?.Split($" ({row.ElementAtOrDefault(type)}) ") ?? [];
        int name = Array.FindIndex(table.Keys, key => key is "name" or "sharedname");
        if (type < 0 || name < 0 || KnownEnds.Find(table.Keys) is not null || !table.Sample.Exists(row => Ends(row, name).Length == 2))
        {
            return null;
        }

        string[] Edge(string[] row) => Ends(row, name) is [{ } from, { } to]
            ? [from, to, .. row]
            : throw new InputException(
                $"{table.Name}: the edge named {Phrase.Quote(row.ElementAtOrDefault(name) ?? "")} does not show its two ends; "
                + "export the network from Cytoscape as GraphML.");
        return table.Derive("its edges", ["source", "target", .. table.Names], table.Records().Select(Edge), draft);
    }

    /// <summary>PyTorch Geometric's edge_index: a row of sources above a row of targets.</summary>
    private static Table? EdgeIndex(Table table, Draft draft)
    {
        if (table.Width <= 4 || table.Sample.Count is not (2 or 3) || (table.HasHeader && !table.HasNumberedHeader))
        {
            return null;
        }

        // pandas numbers the columns, and may number the rows.
        int first = table.Keys is ["", ..] ? 1 : 0;
        bool numbered = !table.HasHeader && table.Sample[0].Index().All(cell => cell.Item == Numbers.Spell(cell.Index));
        string[][] rows = [.. table.Records().Take(4).Skip(numbered && table.Sample.Count == 3 ? 1 : 0).Select(row => row[first..])];
        return rows is [{ } sources, { } targets] && sources.Length == targets.Length
            && sources.Concat(targets).All(cell => Numbers.IsDigits(cell) || Numbers.AsWhole(cell) is not null)
            ? table.Derive("transposed", ["source", "target"], sources.Zip(targets, (from, to) => new[] { from, to }), draft)
            : null;
    }

    /// <summary>Neo4j's APOC writes vertices and then edges into one table. The columns before _start are the vertices'.</summary>
    private static void ReadApoc(Table table, Source source, Draft draft)
    {
        int start = Array.IndexOf(table.Names, "_start");
        IEnumerable<string[]> edges = table.Records().Where(row => row.Length > start).Select(row => row[start..]);
        IEnumerable<string[]> vertices = table.Records().Where(row => row.Length <= start)
            .Select(row => (string[])[.. row, .. Enumerable.Repeat("", start - row.Length)]);
        string[] names = [.. table.Names[start..].Select(name => name switch { "_start" => "source", "_end" => "target", _ => name })];
        EdgeTable.Read(table.Derive("its edges", names, edges, draft), draft);
        draft.Vertices.CloseGraph();
        if (vertices.Any())
        {
            WideTable.Read(table.Derive("its vertices", table.Names[..start], vertices, draft), 0, FeatureRequest.Within(source), TableHints.None, draft);
        }
    }
}
