namespace Gccfp.IO.Reading;

/// <summary>Turns a matrix of cells into features: counts and amounts as they are, and signed numbers as those of any matrix.</summary>
internal static class CellFeatures
{
    public static void Read(CellMatrix matrix, int[] vertices, FeatureRequest request, Source source, Draft draft)
    {
        string name = $"{source.Path} ({Phrase.Quote(matrix.Name)})";
        if (matrix.Values.Rows != vertices.Length || matrix.Values.Columns != matrix.Columns.Length)
        {
            throw new InputException($"{name} is damaged: it has {matrix.Values.Rows:N0} by {matrix.Values.Columns:N0} values "
                + $"for {Phrase.Count(vertices.Length, "cell")} and {Phrase.Count(matrix.Columns.Length, "gene")}.");
        }

        string?[] columns = MakeUnique(matrix.Columns, name, draft);
        if (matrix.View is null)
        {
            CheckAgainstModel(matrix, name, draft);
        }

        if (matrix.Kind != ValueKind.Signed || columns.Length == 0)
        {
            ReadCounts(matrix.Values, name, columns, vertices, request, draft);
        }
        else
        {
            MatrixFeatures.Read(matrix.Values, name, [.. columns.OfType<string>()], vertices, request with { IsNamed = true }, source, draft, isChosen: true);
        }
    }

    public static string Describe(ValueKind kind) => kind switch
    {
        ValueKind.Counts => "counts",
        ValueKind.Amounts => "fractional amounts",
        _ => "signed values",
    };

    private static void CheckAgainstModel(CellMatrix matrix, string name, Draft draft)
    {
        if (!draft.Preparation.IsReplay)
        {
            draft.Preparation.GeneValues = matrix.Kind;
        }
        else if (draft.Preparation.GeneValues is { } fitted && fitted != matrix.Kind && draft.Choices.Matrices.Count < 2)
        {
            throw new InputException($"{name} holds {Describe(matrix.Kind)}, but the model was fitted to {Describe(fitted)}; "
                + "name a matrix of that kind with --features-from.");
        }
    }

    private static void ReadCounts(Matrix counts, string name, string?[] genes, int[] vertices, FeatureRequest request, Draft draft)
    {
        Graphs.ViewBuilder view = draft.Builder.View(draft.Preparation.ViewFor(request));
        int[] features = Array.ConvertAll(genes, gene => gene is null ? -1 : view.Feature(gene));
        long missing = 0;
        counts.Visit((row, column, value) =>
        {
            if (double.IsNaN(value))
            {
                missing++;
            }
            else if (features[column] >= 0)
            {
                view.Add(vertices[row], features[column], float.IsFinite((float)value) ? value
                    : throw new InputException($"{name} has the value {value} for {Phrase.Quote(genes[column]!)}, which is not a finite single-precision number."));
            }
        });
        if (missing > 0)
        {
            draft.Note($"{name}: {Phrase.Count(missing, "value")} of NaN counted as missing.");
        }
    }

    /// <summary>Some symbols stand for several genes. They are numbered as Scanpy numbers them, so that its files name them alike.</summary>
    private static string?[] MakeUnique(string?[] names, string matrix, Draft draft)
    {
        string?[] unique = [.. names.Select((name, column) => name is "" ? $"column {column + 1}" : name)];
        HashSet<string?> taken = [.. unique];
        Dictionary<string, int> lastCopy = [];
        List<string> renamed = [];
        for (int column = 0; column < unique.Length; column++)
        {
            if (unique[column] is { } name && !lastCopy.TryAdd(name, 0))
            {
                do
                {
                    unique[column] = $"{name}-{++lastCopy[name]}";
                }
                while (!taken.Add(unique[column]));
                renamed.Add(unique[column]!);
            }
        }

        if (renamed.Count > 0)
        {
            draft.Note($"{matrix}: genes that repeat a name are called {Phrase.Some(renamed)}.");
        }

        return unique;
    }
}
