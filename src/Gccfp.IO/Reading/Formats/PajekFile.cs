namespace Gccfp.IO.Reading;

/// <summary>Parses the sections of a Pajek network, partition, vector or project.</summary>
internal sealed class PajekFile(Source source, Draft draft, GraphDetails? details = null)
{
    private static readonly string[] Drawing = ["ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "x_fact", "y_fact", "s_size", "phi", "r", "q", "sh",
        "shape", "url"];

    private string section = "", subject = "network", title = "";
    private int firstMode, matrixCell, networks;
    private bool chosen = true;

    public Network Network { get; } = new(source) { NameColumn = "name" };

    /// <summary>The partitions and vectors, each with the number of values that its header claims.</summary>
    public List<(bool IsPartition, string Name, int Claimed, List<string> Values)> Series { get; } = [];

    public PajekFile Parse()
    {
        subject = source.Extension switch { "clu" => "partition", "vec" => "vector", _ => subject };
        using DelimitedRows rows = source.OpenRows(' ', quotes: true);
        rows.Comments = CommentRule.Any;
        int listed = 0;
        while (rows.Next())
        {
            if (rows[0] is [(byte)'*', ..])
            {
                EndSection();
                StartSection(rows);
            }
            else if (subject is "partition" or "vector" && section == "vertices")
            {
                Series[^1].Values.AddRange(rows.Texts());
            }
            else if (subject == "network" && chosen)
            {
                listed += section == "vertices" ? 1 : 0;
                int before = Network.Edges.Count;
                ReadLine(rows);
                KeepEdges(before);
            }
        }

        EndSection();
        if (section == "vertices" && subject == "network" && chosen && listed < Network.Count)
        {
            throw new InputException($"{source.Path} is truncated: it claims {Network.Count:N0} vertices, but ends after {listed:N0}, before any edge.");
        }

        if (networks > 1 && draft.Options.EdgesFrom is null)
        {
            draft.Warn($"{source.Path} holds {networks} networks, of which the first was read; --edges-from names another.");
        }

        return this;
    }

    private void KeepEdges(int first)
    {
        for (int edge = first; details is not null && edge < Network.Edges.Count; edge++)
        {
            details.Directions[edge] = section is "arcs" or "arcslist" || (section == "matrix" && firstMode == 0);
            details.EdgeColumns.Set("weight", edge, Network.Edges[edge].Weight is { } weight ? Numbers.Spell(weight) : null);
        }
    }

    private void StartSection(Rows rows)
    {
        section = rows.Text(0)[1..].ToLowerInvariant();
        if (section is "network" or "partition" or "vector" or "permutation" or "cluster" or "hierarchy")
        {
            (subject, title) = (section, string.Join(' ', rows.Texts().Skip(1)));
        }
        else if (section == "vertices")
        {
            int count = Limits.CheckClaim(source.Path, source.Length,
                Numbers.TryParsePlain(rows[1], out double claimed) ? claimed : throw rows.Problem("*Vertices needs the number of vertices"), "vertices");
            if (subject is "partition" or "vector")
            {
                Series.Add((subject == "partition", title.Length > 0 ? title : source.Base, count, []));
            }
            else if (subject == "network"
                && (chosen = (networks++ == 0 || draft.Options.EdgesFrom is not null) && Network.Count == 0
                && title.Contains(draft.Options.EdgesFrom ?? "", StringComparison.OrdinalIgnoreCase)))
            {
                draft.Used.Mark(nameof(ReadOptions.EdgesFrom));
                firstMode = Numbers.TryParsePlain(rows[2], out double mode) && mode > 0 && mode < count ? (int)mode : 0;
                for (int vertex = 1; vertex <= count; vertex++)
                {
                    Network.Vertex(Numbers.Spell(vertex), rows.Line, declare: true);
                }
            }
        }
        else if (subject == "network" && section is not ("arcs" or "edges" or "arcslist" or "edgeslist" or "matrix" or "description"))
        {
            throw rows.Problem($"{Phrase.Quote(rows[0])} is not a section of a Pajek network");
        }
    }

    private void EndSection()
    {
        long cells = firstMode > 0 ? (long)firstMode * (Network.Count - firstMode) : (long)Network.Count * Network.Count;
        if (section == "matrix" && subject == "network" && chosen && matrixCell != cells)
        {
            throw new InputException($"{source.Path} is truncated or damaged: its matrix has {matrixCell:N0} values instead of {cells:N0}.");
        }

        matrixCell = 0;
    }

    private int Vertex(Rows rows, int column) =>
        Numbers.TryParsePlain(rows[column], out double number) && double.IsInteger(number) && Math.Abs(number) >= 1 && Math.Abs(number) <= Network.Count
        ? (int)Math.Abs(number) - 1
        : throw rows.Problem(column < rows.Count ? $"{Phrase.Quote(rows[column])} is not a vertex number from 1 to {Network.Count}" : "an edge needs two ends");

    private void ReadLine(Rows rows)
    {
        // A line of a multi-relational network may open with its relation's number and a colon.
        int first = rows[0] is [.., (byte)':'] ? 1 : 0;
        switch (section)
        {
            case "vertices":
                ReadVertex(rows, Vertex(rows, 0));
                break;
            case "arcs" or "edges":
                Network.Edges.Add(
                    (Vertex(rows, first), Vertex(rows, first + 1), Numbers.TryParse(rows[first + 2], false, out double weight)
                        || Numbers.TryParse(rows[first + 2], true, out weight) ? weight : null, rows.Line));
                break;
            case "arcslist" or "edgeslist":
                Network.Edges.AddRange(Enumerable.Range(first + 1, Math.Max(0, rows.Count - first - 1))
                    .Select(column => (Vertex(rows, first), Vertex(rows, column), (double?)null, rows.Line)));
                break;
            case "matrix":
                for (int column = 0, width = Math.Max(1, Network.Count - firstMode); column < rows.Count; column++, matrixCell++)
                {
                    double value = Numbers.TryParsePlain(rows[column], out double cell) && matrixCell / width < Network.Count
                        ? cell
                        : throw rows.Problem($"{Phrase.Quote(rows[column])} is not a value of the matrix");
                    Network.Edges.AddRange(value == 0 ? [] : [(matrixCell / width, firstMode + (matrixCell % width), value, rows.Line)]);
                }

                break;
        }
    }

    /// <summary>A number, a name, coordinates and a shape; networkx then adds its attributes as pairs of name and value.</summary>
    private void ReadVertex(Rows rows, int vertex)
    {
        Network.Set(vertex, "name", rows.Text(1));
        int column = 2;
        for (; column < 5 && Numbers.TryParsePlain(rows[column], out _); column++)
        {
            Network.Set(vertex, "xyz"[(column - 2)..(column - 1)], rows.Text(column));
        }

        bool shaped = rows.Text(column) is "ellipse" or "box" or "diamond" or "triangle" or "cross" or "empty";
        for (column++; shaped && column + 1 < rows.Count && rows[column] is not [(byte)'[', ..]; column += 2)
        {
            if (!Drawing.Contains(rows.Text(column).ToLowerInvariant()) && rows.Text(column) != "name")
            {
                Network.Set(vertex, rows.Text(column), rows.Text(column + 1));
            }
        }
    }
}
