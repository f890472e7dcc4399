namespace Gccfp.IO.Reading;

/// <summary>Reads the tables in which particular tools keep edges, but not as a row with a cell for each end.</summary>
internal static class ToolTables
{
    public static bool TryRead(Table table, Source source, Draft draft)
    {
        int Column(string name) => Array.FindIndex(table.Names, own => own.Equals(name, StringComparison.OrdinalIgnoreCase));
        if ((Column("_id"), Column("_start"), Column("_end")) is ( >= 0 and int id, >= 0 and int start, >= 0 and int end))
        {
            ReadApoc(table, id, start, end, source, draft);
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
        string[] Ends(string[] row, int column) => row.ElementAtOrDefault(column)?.Split($" ({row.ElementAtOrDefault(type)}) ", StringSplitOptions.TrimEntries) ?? [];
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

    /// <summary>Neo4j's APOC writes vertices and then edges into one table. A vertex has no ends.</summary>
    private static void ReadApoc(Table table, int id, int start, int end, Source source, Draft draft)
    {
        bool IsEdge(string[] row) => (row.ElementAtOrDefault(start) + row.ElementAtOrDefault(end)).Length > 0;
        string[] Pick(string[] row, int[] columns) => Array.ConvertAll(columns, column => row.ElementAtOrDefault(column) ?? "");
        int[] Filled(IEnumerable<string[]> rows, params int[] leading) =>
            [.. leading.Union(rows.SelectMany(row => Enumerable.Range(0, Math.Min(row.Length, table.Width)).Where(column => row[column].Length > 0)).Distinct().Order())];

        IEnumerable<string[]> edges = table.Records().Where(IsEdge), vertices = table.Records().Where(row => !IsEdge(row));
        int[] ofEdges = Filled(edges, start, end), ofVertices = Filled(vertices, id);
        EdgeTable.Read(table.Derive("its edges", ["source", "target", .. Pick(table.Names, ofEdges[2..])], edges.Select(row => Pick(row, ofEdges)), draft), draft);
        draft.Vertices.CloseGraph();
        if (vertices.Any())
        {
            Table attributes = table.Derive("its vertices", Pick(table.Names, ofVertices), vertices.Select(row => Pick(row, ofVertices)), draft);
            WideTable.Read(attributes, 0, FeatureRequest.Within(source), TableHints.None, draft);
        }
    }
}
