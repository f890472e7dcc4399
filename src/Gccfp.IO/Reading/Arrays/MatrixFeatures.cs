namespace Gccfp.IO.Reading;

/// <summary>Turns a matrix with a row for each vertex into features.</summary>
internal static class MatrixFeatures
{
    private static readonly string[] Facebook100 = ["status", "gender", "major", "second major", "dorm", "year", "high school"];

    /// <summary>Reads the columns of Facebook100's local_info, which are codes of categories, with 0 for missing.</summary>
    public static void ReadCodes(Matrix matrix, string name, int[] vertices, FeatureRequest request, Source source, Draft draft) =>
        ReadAsTable(matrix, name, matrix.Columns == Facebook100.Length ? Facebook100 : Numbered(matrix), request,
            new TableHints { RowVertices = vertices, Coded = true, Missing = ["0"] }, source, draft);

    /// <summary>See <see cref="TableHints.IsChosen"/>.</summary>
    public static void Read(Matrix matrix, string name, string[]? columnNames, int[] vertices, FeatureRequest request, Source source, Draft draft, bool isChosen = false)
    {
        Limits.CheckClaim(source.Path, source.Length, matrix.Columns, "columns");
        string[] names = columnNames ?? Numbered(matrix);
        if (matrix.Columns < NumericBlock.ManyColumns && !matrix.IsSparse)
        {
            ReadAsTable(matrix, name, names, request, new TableHints { RowVertices = vertices, IsChosen = isChosen }, source, draft);
            return;
        }

        var moments = new Moments[matrix.Columns];
        int[] missing = new int[matrix.Columns];
        matrix.Visit((row, column, value) =>
        {
            if (double.IsNaN(value))
            {
                missing[column]++;
                return;
            }

            moments[column].Add(float.IsFinite((float)value) ? value
                : throw new InputException($"{name} has the value {value} in row {row + 1}, column {column + 1}, which is not a finite single-precision number."));
        });
        for (int column = 0; column < moments.Length; column++)
        {
            moments[column].Count = matrix.Rows - missing[column];
        }

        if (missing.Sum(count => (long)count) is > 0 and long total)
        {
            draft.Note($"{name}: {Phrase.Count(total, "cell")} of NaN counted as missing.");
        }

        Array.ForEach(vertices, vertex => draft.Vertices.See(vertex));
        draft.Vertices.Admit(name, request with { ListsVertices = true });
        Preparation.Input? earlier = draft.Preparation.Recall(request, names);
        bool centered = draft.Preparation.IsReplay ? earlier?.Columns.Any(plan => plan.Type == ColumnType.Centered) == true : !NumericBlock.IsSparse(moments);
        if (!centered)
        {
            Graphs.ViewBuilder view = draft.Builder.View(draft.Preparation.ViewFor(request));
            int[] features = Array.ConvertAll(names, view.Feature);
            matrix.Visit((row, column, value) => view.Add(vertices[row], features[column], double.IsNaN(value) ? 0 : value));
            draft.Note($"{name}: {Phrase.Count(matrix.Columns, "column")} used as they are, in the view {Phrase.Quote(view.Name)}.");
            return;
        }

        ColumnPlan[] plans = earlier?.Columns ?? [.. NumericBlock.Plan(names, moments, centered).Select(plan => plan with { View = request.View })];
        if (earlier is not null && columnNames is not null && !draft.IsLegacy)
        {
            plans = MatchByName(earlier.Columns, names, name, draft);
        }

        if (plans.Length != matrix.Columns)
        {
            throw new InputException($"{name} has {matrix.Columns:N0} columns, but the model was fitted with {plans.Length:N0}.");
        }

        draft.Preparation.Remember(earlier ?? new Preparation.Input(request.View, "", plans));
        NumericBlock.Writer?[] writers = [.. plans.Select(plan => plan.Type is null ? null : new NumericBlock.Writer(plan, draft.Builder.View(plan.View)))];
        double[] values = matrix.ToDense(source);
        for (int at = 0; at < values.Length; at++)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            writers[at % matrix.Columns]?.Add(vertices[at / matrix.Columns], values[at]);
        }

        draft.Note($"{name}: {Phrase.Count(matrix.Columns, "dense column")} centred and split into high and low.");
    }

    /// <summary>New vertices may have their columns in another order, or other columns.</summary>
    private static ColumnPlan[] MatchByName(ColumnPlan[] fitted, string[] names, string matrix, Draft draft)
    {
        string[] absent = [.. fitted.Select(plan => plan.Name).Except(names)];
        if (absent.Length > 0)
        {
            draft.Warn($"{matrix} lacks {Phrase.Count(absent.Length, "column")} that the model was fitted with: {Phrase.Some(absent)}.");
        }

        ILookup<string, ColumnPlan> known = fitted.ToLookup(plan => plan.Name);
        return Array.ConvertAll(names, name => known[name].FirstOrDefault() ?? new ColumnPlan(name, null, "unknown to the model"));
    }

    private static string[] Numbered(Matrix matrix) => [.. Enumerable.Range(0, matrix.Columns).Select(column => Numbers.Spell(column))];

    /// <summary>A few dense columns are separate attributes, as in a spreadsheet.</summary>
    private static void ReadAsTable(Matrix matrix, string name, string[] names, FeatureRequest request, TableHints hints, Source source, Draft draft)
    {
        IEnumerable<string?[]> rows = matrix.ToDense(source).Chunk(matrix.Columns).Select(row => Array.ConvertAll<double, string?>(row, Numbers.Spell));
        request = request with { ListsVertices = true, IsNamed = request.IsNamed || Numbers.IsDigits(names[0]) };
        WideTable.Read(HeaderFinder.Find(Grid.OfRows(name, names, rows, draft), Role.Features, draft), -1, request, hints, draft);
    }
}
