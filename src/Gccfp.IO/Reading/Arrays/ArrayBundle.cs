namespace Gccfp.IO.Reading;

/// <summary>The named arrays of a NumPy, MATLAB or Matrix Market file, and what their names and shapes say they are.</summary>
internal sealed class ArrayBundle(Source source, Draft draft)
{
    private static readonly string[] EdgeNames = ["adj", "adjmatrix", "adjacency", "adjacencymatrix", "a", "w", "network", "net", "problema", "g", "graph",
        "edges", "edgeindex", "edgelist"];
    private static readonly string[] FeatureNames = ["attr", "attrmatrix", "attrs", "attrb", "attributes", "x", "fea", "feat", "feats", "feature", "features",
        "nodefeatures", "nodefeat", "localinfo"];
    private static readonly string[] LabelNames = ["labels", "label", "gnd", "y", "nodelabels", "nodelabel", "group", "groups", "class", "classes", "truth",
        "gt", "truelabel", "groundtruth"];

    private readonly Dictionary<string, Matrix> matrices = [];
    private readonly Dictionary<string, string[]> texts = [];
    private readonly List<string> unused = [];

    public Matrix this[string name] => matrices[name];

    /// <summary>The arrays that nothing has taken, pickled and nested ones included.</summary>
    public IReadOnlyList<string> Unused => unused;

    /// <summary>The name of the array in a file that holds just one, without a name.</summary>
    public string? Only => matrices.Count == 1 && matrices.ContainsKey("") ? "" : null;

    public void Add(string name, Matrix? matrix)
    {
        unused.Add(name);
        if (matrix is { Rows: > 0, Columns: > 0 })
        {
            matrices[name] = matrix.Guarded(source, draft.Cancellation);
        }
    }

    public void Add(string name, NdArray? array)
    {
        Add(name, array is null ? null : Matrix.Of(array));
        if (array is { IsText: true, Shape.Length: 1 })
        {
            texts[name] = [.. Enumerable.Range(0, Claim(array.Length, "names")).Select(array.Text)];
        }
    }

    public int Claim(double count, string what) => Limits.CheckClaim(source.Path, source.Length, count, what);

    public string Describe(string name) => name.Length == 0 ? source.Path : $"{source.Path} (array {Phrase.Quote(name)})";

    public void MarkUsed(string name) => unused.Remove(name);

    /// <summary>A list of different names of the given length, from an array called one of <paramref name="keys"/>.</summary>
    public string[]? Names(int count, params string[] keys)
    {
        (string? name, string[]? names) = texts.FirstOrDefault(text =>
            keys.Contains(Spelling.Key(text.Key)) && text.Value.Length == count && text.Value.Distinct().Count(item => item.Length > 0) == count);
        MarkUsed(name ?? "?");
        return names;
    }

    public string[]? Text(string name) => texts.GetValueOrDefault(name);

    public string? FindEdges()
    {
        if (draft.Options.EdgesFrom is { } wanted && Only is null)
        {
            draft.Used.Mark(nameof(ReadOptions.EdgesFrom));
            return Require(wanted, "--edges-from");
        }

        string[] named = [.. EdgeNames.SelectMany(key => matrices.Keys.Where(name => Spelling.Key(name) == key))
            .Where(name => this[name].IsSquare || IsEdgeList(this[name]))];
        string[] square = [.. matrices.Keys.Where(name => this[name].IsSquare && !IsFeatures(name))],
            sparse = Array.FindAll(square, name => this[name].IsSparse);
        if (named.Length > 0 || square.Length <= 1)
        {
            return named.OrderBy(name => !this[name].IsSquare).Concat(square).FirstOrDefault()
                ?? (Only is not null && FileRole.Of(source.Path).Role == Role.Graph && IsEdgeList(this[""]) && !this[""].IsSparse ? "" : null);
        }

        string several = $"{source.Path} holds several square matrices ({Phrase.Some(square, 8)})";
        draft.Warn(sparse is [string only] ? $"{several}; the sparse one, {Phrase.Quote(only)}, was taken as the graph, and --edges-from names another."
            : throw new InputException($"{several}; name the graph's with --edges-from."));
        return sparse[0];
    }

    /// <summary>The weights of a list of edges, from the array that --weight-column or the usual name picks; null if there is none.</summary>
    public double[]? FindWeights(int edges)
    {
        string? name = !draft.Edges.NeedsNumbers ? null
            : draft.Options.WeightColumn is { } wanted && Only is null ? Require(wanted, "--weight-column")
            : matrices.Keys.FirstOrDefault(name => Spelling.Key(name) is "edgeweight" or "edgeweights" or "weight" or "weights" or "w" && Fits(this[name]));
        if (name is null)
        {
            return null;
        }

        MarkUsed(name);
        draft.Used.Mark(nameof(ReadOptions.WeightColumn));
        draft.Edges.Title = name;
        return Fits(this[name]) ? this[name].ToDense(source) : throw new InputException($"{Describe(name)} does not hold one weight for each of the {edges:N0} edges.");

        bool Fits(Matrix matrix) => matrix.IsVector && (long)matrix.Rows * matrix.Columns == edges;
    }

    public string[] FindFeatures(bool guess)
    {
        if (Only is not null)
        {
            return unused.Contains(Only) ? [Only] : [];
        }

        draft.Used.Mark(nameof(ReadOptions.FeaturesFrom));
        string[] named = [.. draft.Options.FeaturesFrom.Count > 0
            ? draft.Options.FeaturesFrom.Select(name => Require(name, "--features-from"))
            : unused.Where(name => matrices.ContainsKey(name) && IsFeatures(name))];
        return named.Length == 0 && guess
            && unused.FindAll(name => matrices.TryGetValue(name, out Matrix? matrix) && !matrix.IsVector
            && !LabelNames.Contains(Spelling.Key(name))) is [string one] ? [one] : named;
    }

    /// <summary>The array that --truth-column names, or else the one whose name the field uses for labels.</summary>
    public string? FindLabels(bool named) =>
        matrices.Keys.Concat(texts.Keys)
            .Where(name => named ? Spelling.Key(name) == Spelling.Key(draft.Options.TruthColumn ?? "?") && name.Length > 0
            : LabelNames.Contains(Spelling.Key(name)))
        .OrderBy(name => Array.IndexOf(LabelNames, Spelling.Key(name))).FirstOrDefault();

    private static bool IsEdgeList(Matrix matrix) => matrix.Columns is 2 or 3 || matrix.Rows == 2;

    // X1 and X2, or the cells of X, are the views of a multi-view data set.
    private static bool IsFeatures(string name) => FeatureNames.Contains(Spelling.Key(name).TrimEnd("0123456789".ToCharArray()));

    private string Require(string wanted, string option) =>
        matrices.Keys.OrderBy(name => name != wanted).FirstOrDefault(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{source.Path} has no matrix {Phrase.Quote(wanted)} for {option}; it has {Phrase.Some(matrices.Keys, 20)}.");
}
