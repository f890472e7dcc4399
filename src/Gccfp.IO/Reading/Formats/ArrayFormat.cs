using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>A format of numbered rows and columns. Subclasses load the arrays; this makes a graph, features and truth of them.</summary>
internal abstract class ArrayFormat : Format
{
    /// <summary>The id of the first row, as the format's users count.</summary>
    protected abstract int FirstId { get; }

    public override void ReadGraph(Source source, Draft draft)
    {
        ArrayBundle arrays = Load(source, draft);
        if (draft.Modes.IsOn && arrays.Only is { } only && arrays[only] is { IsVector: false } ties && (ties.IsSparse || (ties.Rows > 3 && ties.Columns > 3)))
        {
            ReadIncidence(ties, arrays, source, draft);
            return;
        }

        string? edges = arrays.FindEdges();
        arrays.MarkUsed(edges ?? "?");
        string[] features = arrays.FindFeatures(guess: edges is null);
        if (edges is null && features.Length == 0)
        {
            throw new InputException(
                $"{source.Path} holds no square matrix, list of edges or matrix of features that is known by its name, only {Phrase.Some(arrays.Unused, 12)}; use --edges-from and --features-from.");
        }

        if (edges is null)
        {
            draft.Warn($"{source.Path} holds no square matrix or list of edges, so it was read as features alone.");
            draft.Vertices.Order = MakeVertices(arrays, arrays[features[0]].Rows, draft);
        }
        else if (arrays[edges].IsSquare && (arrays[edges].Rows > 3 || !Spelling.Key(edges).StartsWith("edge", StringComparison.Ordinal)))
        {
            ReadAdjacency(arrays[edges], arrays.Describe(edges), draft.Vertices.Order = MakeVertices(arrays, arrays[edges].Rows, draft), source, draft);
        }
        else
        {
            ReadEdgeList(arrays, edges, features.Length == 0 ? null : arrays[features[0]], source, draft);
        }

        draft.Vertices.CloseGraph();
        ReadFeatures(arrays, features, FeatureRequest.Within(source), source, draft);
        ReadLabels(arrays, required: false, source, draft);
        if (arrays.Unused.Count > 0)
        {
            draft.Note($"{source.Path}: {(edges is null ? "" : $"the graph is {Phrase.Quote(edges)}; ")}not used: {Phrase.Some(arrays.Unused, 12)} (see --edges-from, --features-from and --truth-column; pickled arrays are never read).");
        }
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        ArrayBundle arrays = Load(source, draft);
        string[] features = arrays.FindFeatures(guess: true);
        ReadFeatures(arrays,
            features.Length > 0 ? features
            : throw new InputException($"{source.Path} holds no matrix of features that is known by its name; name one with --features-from."), request,
                source, draft);
    }

    public override void ReadTruth(Source source, Draft draft) => ReadLabels(Load(source, draft), required: true, source, draft);

    protected abstract ArrayBundle Load(Source source, Draft draft);

    private static void ReadAdjacency(Matrix matrix, string name, int[] vertices, Source source, Draft draft)
    {
        void Add(int row, int column, double value)
        {
            if (row >= column || !matrix.IsMirrored)
            {
                draft.Edges.AddCell(vertices[row], vertices[column], value, name);
            }
        }

        if (matrix.IsSparse || draft.Edges.Kind != WeightKind.Distance)
        {
            matrix.Visit(Add);
            return;
        }

        // A visit passes over zeros, which here are the closest pairs of all.
        foreach ((int at, double value) in matrix.ToDense(source).Index())
        {
            Add(at / matrix.Columns, at % matrix.Columns, value);
        }
    }

    /// <summary>The rows are one kind of vertex, and the columns the other.</summary>
    private void ReadIncidence(Matrix ties, ArrayBundle arrays, Source source, Draft draft)
    {
        draft.Modes.Settle(source.Path, "", "", shared: Numbers.Spell(FirstId));
        int[] Side(int side, int count) =>
            [.. Enumerable.Range(FirstId, arrays.Claim(count, "vertices")).Select(id => draft.Modes.Vertex(side, Encoding.UTF8.GetBytes(Numbers.Spell(id))))];
        (int[] rows, int[] columns) = (Side(0, ties.Rows), Side(1, ties.Columns));
        ties.Visit((row, column, value) => draft.Edges.AddCell(rows[row], columns[column], value, source.Path));
    }

    private int[] MakeVertices(ArrayBundle arrays, double count, Draft draft)
    {
        int claimed = arrays.Claim(count, "vertices");
        return arrays.Names(claimed, "nodenames", "idxtonode", "nodeids", "ids", "names", "nodes", "vertices") is { } ids
            ? Array.ConvertAll(ids, draft.Builder.Vertex)
            : draft.Vertices.Number(claimed, FirstId);
    }

    private void ReadEdgeList(ArrayBundle arrays, string edges, Matrix? features, Source source, Draft draft)
    {
        Matrix list = arrays[edges];
        list = list.Rows == 2 && (list.Columns > 3 || Spelling.Key(edges) == "edgeindex") ? list.Transposed() : list;
        double[] cells = list.Columns is 2 or 3 ? list.ToDense(source) : [];
        IEnumerable<double> ends = cells.Where((_, at) => at % list.Columns < 2);
        string name = arrays.Describe(edges);
        if (cells.Length == 0 || ends.Any(end => end < 0 || !double.IsInteger(end)))
        {
            throw new InputException($"{name} is neither a square matrix nor a list of pairs of row numbers.");
        }

        // Features may have a column for each vertex, and then the edges tell which side that is.
        double highest = ends.Max();
        bool Fits(int count) => count == highest + 1 || (count == highest && ends.Min() > 0);
        int featureRows = features is null ? 0 : !draft.IsLegacy && !Fits(features.Rows) && Fits(features.Columns) ? features.Columns : features.Rows;
        double[]? weights = draft.IsLegacy ? null : arrays.FindWeights(list.Rows);
        int first = ends.Min() == 0 ? 0 : ends.Max() == featureRows ? 1 : FirstId;
        int[] vertices = MakeVertices(arrays, Math.Max(ends.Max() + 1 - first, featureRows), draft);

        // A bare list does not say how many vertices there are, so other files may have more rows.
        draft.Vertices.Order = featureRows > 0 ? vertices : null;
        for (int at = 0; at < cells.Length; at += list.Columns)
        {
            double? weight = weights?[at / list.Columns] ?? (list.Columns == 3 ? cells[at + 2] : null);
            draft.AddEdge(vertices[(int)cells[at] - first], vertices[(int)cells[at + 1] - first], weight, name);
        }
    }

    private void ReadFeatures(ArrayBundle arrays, string[] names, FeatureRequest request, Source source, Draft draft)
    {
        foreach (string name in names)
        {
            arrays.MarkUsed(name);
            Matrix matrix = Upright(arrays[name], draft);
            int[] vertices = draft.Vertices.ByPosition(arrays.Describe(name), arrays.Claim(matrix.Rows, "rows"), FirstId);
            FeatureRequest own = names.Length > 1 && !request.IsNamed ? request with { View = name } : request;
            if (Spelling.Key(name) == "localinfo")
            {
                MatrixFeatures.ReadCodes(matrix, arrays.Describe(name), vertices, own, source, draft);
            }
            else
            {
                MatrixFeatures.Read(matrix, arrays.Describe(name), arrays.Names(matrix.Columns, "attrnames", "idxtoattr", "featurenames"), vertices, own,
                    source, draft);
            }
        }
    }

    /// <summary>MATLAB's users often keep a column for each vertex.</summary>
    private static Matrix Upright(Matrix matrix, Draft draft)
    {
        int count = draft.Vertices.Order?.Length ?? draft.Vertices.InGraph;
        return matrix.Rows != count && (matrix.Columns == count || matrix.Rows == 1) ? matrix.Transposed() : matrix;
    }

    private void ReadLabels(ArrayBundle arrays, bool required, Source source, Draft draft)
    {
        string? named = arrays.FindLabels(named: true), name = named ?? arrays.FindLabels(named: false) ?? (required ? arrays.Only : null);
        if (name is null && required)
        {
            throw new InputException(
                $"{source.Path} holds no array of labels that is known by its name, only {Phrase.Some(arrays.Unused, 12)}; name one with --truth-column.");
        }

        if (name is null)
        {
            return;
        }

        string[]? words = arrays.Text(name);
        Matrix? matrix = words is null ? Upright(arrays[name], draft) : null;
        int count = arrays.Claim(words?.Length ?? matrix!.Rows, "labels");
        if (!required && named is null
            && (count != (draft.Vertices.Order?.Length ?? count) || (matrix?.Columns == 1 && matrix.ToDense(source).Any(label => label % 1 > 0))))
        {
            draft.Warn($"{arrays.Describe(name)} does not hold a class for each vertex, so it is not used as the truth.");
            return;
        }

        arrays.MarkUsed(name);
        draft.FoundColumns.UnionWith(named is null ? [] : [draft.Options.TruthColumn!]);
        int[] vertices = draft.Vertices.Order is null && draft.Vertices.InGraph == 0
            ? MakeVertices(arrays, count, draft)
            : draft.Vertices.ByPosition(arrays.Describe(name), count, FirstId);
        if (draft.Truth.Begin(arrays.Describe(name), named is not null))
        {
            foreach ((int row, string label) in words?.Index() ?? Labels(matrix!, source))
            {
                draft.Truth.Add(draft.Builder.Ids.Names[vertices[row]], label);
            }
        }
    }

    /// <summary>A vector holds each row's class, with NaN or, beside a class 0, -1 for none. A matrix marks each row's classes.</summary>
    private static List<(int Row, string Label)> Labels(Matrix matrix, Source source)
    {
        if (matrix.Columns == 1)
        {
            double[] classes = matrix.ToDense(source);
            bool fromZero = classes.Contains(0);
            return [.. classes.Index().Where(row => !double.IsNaN(row.Item) && !(fromZero && row.Item == -1))
                .Select(row => (row.Index, Numbers.Spell(row.Item)))];
        }

        List<(int Row, string Label)> marks = [];
        matrix.Visit((row, column, value) =>
        {
            Limits.CheckClaim(source.Path, source.Length, marks.Count, "labels");
            marks.AddRange(value > 0 ? [(row, Numbers.Spell(column))] : []);
        });
        return marks;
    }
}
