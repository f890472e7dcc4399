namespace Gccfp.IO.Reading;

/// <summary>An .h5ad file: which of its matrices are the features, the graph and the positions.</summary>
internal sealed class AnnDataFile : CellFile
{
    private const int MostNamed = 12;

    private static readonly string[] CountKeys = ["counts", "count", "rawcounts", "countsraw", "raw", "umi", "umis"];
    private static readonly string[] SymbolKeys = ["featurename", "genesymbols", "genesymbol", "genename", "symbol"];

    private readonly Hdf5File file;
    private readonly AnnDataElements elements;
    private readonly Draft draft;

    public AnnDataFile(Source source, Draft draft)
    {
        this.draft = draft;
        file = new Hdf5File(source);
        elements = new AnnDataElements(file, draft);
    }

    public override string IdTitle => "obs_names";

    public override string[] Ids => field ??= elements.Index("obs");

    public override IReadOnlyList<CellColumn> Annotations => field ??= elements.Columns("obs");

    private string Path => file.Source.Path;

    private string[] Expressions =>
        field ??= [.. Present("X").Where(path => elements.Encoding(path) != "null"), .. elements.Members("layers"), .. Present("raw/X", "raw.X")];

    private string[] Embeddings => field ??= [.. elements.Members("obsm")];

    private string[] Graphs => field ??= [.. elements.Members("obsp"), .. Present("uns/neighbors/connectivities", "uns/neighbors/distances")];

    public static bool Recognizes(Source source) =>
        Hdf5File.Is(source, file => !file.Has("mod") && (source.Extension == "h5ad" || (file.Has("obs") && file.Has("var") && !file.HoldsNumbers("obs"))));

    public override IEnumerable<CellMatrix> ChooseMatrices()
    {
        string[] all = [.. Expressions, .. Embeddings];
        string[] chosen = draft.Choices.Matrices.Count > 0 ? [.. draft.Choices.Matrices.Select(name => Require(name, all, "--features-from"))] : UsualMatrix();
        CellMatrix[] matrices = [.. chosen.Select(path => Embeddings.Contains(path) ? Embedding(path) : Expression(path))];
        string Account(CellMatrix matrix) =>
            $"{Phrase.Quote(matrix.Name)} ({(matrix.View is null ? $"{CellFeatures.Describe(matrix.Kind)} of " : "")}{Phrase.Count(matrix.Columns.Length, matrix.View is null ? "gene" : "column")})";
        Action<string> tell = chosen.Length == 0 ? draft.Warn : draft.Note;
        tell((chosen.Length == 0 ? $"{Path} has no X, and gives no features" : $"{Path}: the features are {string.Join(" and ", matrices.Select(Account))}")
            + Others(all.Except(chosen), "--features-from"));
        return matrices;
    }

    public override void ReadGraph(int[] vertices)
    {
        string? path = draft.Choices.Graph is { } wanted ? Require(wanted, Graphs, "--edges-from") : draft.Choices.AskForPositions ? null : UsualGraph();
        draft.Used.Mark(nameof(ReadOptions.EdgesFrom));
        if (path is null)
        {
            if (Graphs.Length > 0)
            {
                draft.Note($"{Path}: no stored graph is used{Others(Graphs, "--edges-from")}");
            }

            return;
        }

        Matrix graph = elements.Matrix(path);
        if (graph.Rows != vertices.Length || graph.Columns != vertices.Length)
        {
            throw file.Damaged(path, $"has {graph.Rows:N0} by {graph.Columns:N0} values for {Phrase.Count(vertices.Length, "cell")}");
        }

        // A sparse matrix of distances lists the neighbours, and as weights they would favour the farthest.
        bool listsNeighbors = graph.IsSparse && path.EndsWith("distances", StringComparison.Ordinal) && draft.Edges.Kind == WeightKind.Auto;
        string name = file.Describe(path);
        draft.Edges.Title = LastName(path);
        graph.Visit((row, column, value) => draft.Edges.AddCell(vertices[row], vertices[column], listsNeighbors && value > 0 ? 1 : value, name));
        draft.Edges.Title = listsNeighbors ? null : draft.Edges.Title;
        draft.Note($"{Path}: the graph is {Phrase.Quote(path)}{(listsNeighbors ? ", with each edge as 1 unless --weights distance is given" : "")}"
            + (UsualPositions() is null ? "" : "; --neighbors makes one from the positions") + Others(Graphs.Except([path]), "--edges-from"));
    }

    public override Places? ReadPositions(int[] vertices)
    {
        IReadOnlyList<string> wanted = draft.Choices.Coordinates;
        string? path = wanted is [{ } key] ? Require(key, Embeddings, "--coordinates") : wanted.Count == 0 ? UsualPositions() : null;
        if (path is null)
        {
            return null;
        }

        draft.Used.Mark(nameof(ReadOptions.Coordinates));
        Matrix matrix = elements.Matrix(path);
        if (matrix.Rows != vertices.Length || matrix.Columns is not (2 or 3))
        {
            throw new InputException($"{file.Describe(path)} has {matrix.Rows:N0} by {matrix.Columns:N0} values, "
                + $"but positions are two or three numbers for each of the {vertices.Length:N0} cells; name others with --coordinates.");
        }

        double[] values = matrix.ToDense(file.Source);
        var places = new Places(file.Describe(path), Places.Flat(matrix.Columns), draft.Builder.Ids.Names);
        foreach ((int row, int vertex) in vertices.Index().Where(entry => draft.Vertices.IsKept(entry.Item)))
        {
            places.Add(vertex, values.AsSpan(row * matrix.Columns, matrix.Columns));
        }

        return places;
    }

    public override void Dispose() => file.Dispose();

    private static bool IsRaw(string path) => path is "raw/X" or "raw.X";

    private static string LastName(string path) => IsRaw(path) ? "raw" : path[(path.LastIndexOf('/') + 1)..];

    private static string Others(IEnumerable<string> paths, string option) => paths.Any() ? $"; {option} can name {Phrase.Some(paths, MostNamed)}." : ".";

    private IEnumerable<string> Present(params string[] paths) => paths.Where(file.Has);

    /// <summary>An analysis replaces X by scaled values, and keeps the counts in a layer or in raw.</summary>
    private string[] UsualMatrix()
    {
        IEnumerable<string> likely = Expressions.Where(path => path == "X" || CountKeys.Contains(Spelling.Key(LastName(path))));
        ValueKind wanted = draft.Preparation.GeneValues ?? ValueKind.Counts;
        return likely.FirstOrDefault(path => elements.KindOf(path) == wanted) is { } found ? [found] : Expressions.Contains("X") ? ["X"] : [];
    }

    /// <summary>Squidpy's graph of positions comes before Scanpy's of expression.</summary>
    private string? UsualGraph()
    {
        string? usual = ((string[])["spatial_connectivities", "connectivities", "spatial_distances", "distances"])
            .SelectMany(name => Graphs.Where(path => LastName(path) == name)).FirstOrDefault();
        string[] weighed = Array.FindAll(Graphs, path => path.EndsWith("connectivities", StringComparison.Ordinal));
        return usual ?? (weighed.Length > 0 ? weighed : Graphs) switch
        {
            [] => null,
            [string only] => only,
            var several => throw new InputException($"{Path} holds several graphs ({Phrase.Some(several, MostNamed)}); name one with --edges-from."),
        };
    }

    private string? UsualPositions() => Array.Find(Embeddings, path => path == "obsm/spatial") ?? Array.Find(Embeddings, path => path == "obsm/X_spatial");

    /// <summary>A part goes by its path, or by its last name in any letter case.</summary>
    private string Require(string wanted, string[] paths, string option) =>
        Array.Find(paths, path => path == wanted) ?? Array.FindAll(paths, path => LastName(path).Equals(wanted, StringComparison.OrdinalIgnoreCase)) switch
        {
            [string only] => only,
            [] => throw new InputException($"{Path} has no {Phrase.Quote(wanted)} for {option}; it has {(paths.Length == 0 ? "none" : Phrase.Some(paths, 20))}."),
            var several => throw new InputException($"{Path} has both {Phrase.Some(several)}; give {option} one of these paths."),
        };

    private CellMatrix Expression(string path) => new(path, elements.Matrix(path), Genes(IsRaw(path) ? $"{path[..^1]}var" : "var"), elements.KindOf(path));

    private CellMatrix Embedding(string path)
    {
        Matrix matrix = elements.Matrix(path);
        string[] columns = elements.Encoding(path) == "dataframe" ? elements.ColumnNames(path)
            : [.. Enumerable.Range(1, matrix.Columns).Select(column => $"{LastName(path)}{column}")];
        return new CellMatrix(path, matrix, columns, ValueKind.Signed) { View = LastName(path) };
    }

    /// <summary>Where the index holds Ensembl's ids, a column has the names that people know.</summary>
    private string[] Genes(string table)
    {
        string[] index = elements.Index(table);
        bool areIds = 2 * index.Count(gene => gene.StartsWith("ENS", StringComparison.Ordinal) && char.IsAsciiDigit(gene[^1])) > index.Length;
        if (!areIds || elements.Columns(table, name => SymbolKeys.Contains(Spelling.Key(name))) is not [{ IsText: true } symbols, ..] || symbols.Length != index.Length)
        {
            return index;
        }

        draft.Note($"{file.Describe(table)}: genes go by their {Phrase.Quote(symbols.Name)}.");
        return [.. index.Select((id, row) => symbols.Cell(row) is { Length: > 0 } symbol ? symbol : id)];
    }
}
