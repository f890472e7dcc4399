namespace Gccfp.IO.Reading;

/// <summary>
/// Reads a table with a row for each vertex, in three passes and without holding it: which rows count, what each column
/// holds, and then the features.
/// </summary>
internal sealed class WideTable
{
    private readonly Table table;
    private readonly int id;
    private readonly FeatureRequest request;
    private readonly TableHints hints;
    private readonly Draft draft;
    private readonly CellRules rules;
    private readonly ColumnChoices choices;

    // The vertex of each row, or -1 for a row that is not about one.
    private readonly List<int> vertices = [];
    private int caption = -1;

    private WideTable(Table table, int id, FeatureRequest request, TableHints hints, Draft draft)
    {
        (this.table, this.id, this.request, this.hints, this.draft) = (table, id, request, hints, draft);
        draft.Used.Mark(nameof(ReadOptions.DecimalComma), nameof(ReadOptions.MissingValues));
        rules = new CellRules(draft, hints);
        choices = new ColumnChoices(table, id, hints, draft);
    }

    /// <summary>The id column is -1 when the hints name each row's vertex.</summary>
    public static void Read(Table table, int id, FeatureRequest request, TableHints hints, Draft draft)
    {
        if (table.Width > Limits.Columns)
        {
            throw new InputException(
                $"{table.Name} has {table.Width:N0} columns, past the limit of {Limits.Columns:N0}; list its features as rows of vertex, feature and value.");
        }

        var wide = new WideTable(table, id, request, hints, draft);
        wide.FindVertices();
        wide.FindDisplayNames();
        draft.VertexTables.Add(
            new VertexColumns(table, id, visit => wide.ForEachKeptRow((vertex, rows) => visit(draft.Builder.Ids.Names[vertex], rows)), wide.rules.IsMissing, hints.Texts));
        wide.Encode(draft.Preparation.Recall(request, table.Names) is { } earlier ? wide.Replay(earlier) : wide.Plan());
    }

    private void FindVertices()
    {
        var oddRows = new OddRows(table, draft);
        Func<string, string>? respell = id < 0 ? null : draft.Vertices.Respelling(table, id);
        using Rows rows = table.Open();
        while (rows.Next())
        {
            table.CheckWidth(rows);
            int vertex = id < 0 ? hints.RowVertices![vertices.Count] : oddRows.IsNoVertex(rows, id) ? -1 : draft.Vertices.Join(rows[id], respell);
            if (vertex >= 0 && !draft.Vertices.See(vertex))
            {
                oddRows.Repeat(rows, id);
            }

            vertices.Add(vertex);
        }

        oddRows.Report(rows);
        draft.Vertices.Admit(table.Name, request);
    }

    private void FindDisplayNames()
    {
        foreach ((int column, bool isCertain) in Captions.Candidates(table, hints).Where(candidate => choices.MayCaption(candidate.Column)))
        {
            List<(int Vertex, string Name)> names = [];
            ForEachKeptRow((vertex, rows) => names.Add((vertex, rows.Text(column))));
            names.RemoveAll(entry => rules.IsMissing(entry.Name));
            if ((isCertain || Captions.MostlyDiffer(names.ConvertAll(entry => entry.Name))) && names.Exists(entry => entry.Name != draft.Builder.Ids.Names[entry.Vertex]))
            {
                names.ForEach(entry => draft.Builder.DisplayNames.TryAdd(entry.Vertex, entry.Name));
                draft.Note($"{table.Name}: vertices are shown by their {Phrase.Quote(table.Names[column])}.");
                caption = column;
                return;
            }
        }
    }

    private void ForEachKeptRow(Action<int, Rows> visit)
    {
        using Rows rows = table.Open();
        for (int row = 0; row < vertices.Count && rows.Next(); row++)
        {
            if (vertices[row] >= 0 && draft.Vertices.IsKept(vertices[row]))
            {
                visit(vertices[row], rows);
            }
        }
    }

    private ColumnPlan[] Plan()
    {
        if (caption >= 0 && !draft.IsLegacy && !choices.IsAskedFor(caption) && !table.HasHeader)
        {
            choices.WhyLeftOut[caption] = TextColumns.Caption;
        }

        // Where 1.234 may be a thousand, or -999 missing, only the text tells.
        bool textOnly = rules.HidesNumbers
            || (draft.Options.DecimalComma ?? (table.Grid.Separator == ';' || Numbers.ProveComma(table.Sample.SelectMany(row => row.Take(100))) == true));
        ColumnProfile?[] profiles = [.. table.Names.Select((name, column) =>
            choices.WhyLeftOut[column] is null ? new ColumnProfile(name, textOnly || choices.Types[column] is not null) : null)];
        int rowCount = 0;
        ForEachKeptRow((_, rows) =>
        {
            rowCount++;
            for (int column = 0; column < rows.Count; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    profiles[column]?.Add(rows[column]);
                }
            }
        });
        foreach (ColumnProfile? profile in profiles)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            profile?.Close(rules);
        }

        if (!draft.IsLegacy)
        {
            LeaveOutDerived(profiles);
        }

        NoteNaNs(profiles);
        ColumnPlan[] plans = new ColumnPlanner(table, choices, hints, request, rowCount, draft).Plan(profiles);
        draft.Used.Mark(nameof(ReadOptions.ColumnTypes), nameof(ReadOptions.ColumnViews));
        if (plans.Any(plan => plan.IsBinned))
        {
            draft.Used.Mark(nameof(ReadOptions.Bins));
        }

        draft.Preparation.Remember(new Preparation.Input(request.View, id < 0 ? "" : table.Names[id], [.. plans.Where((_, column) => column != id)]));
        return plans;
    }

    private void LeaveOutDerived(ColumnProfile?[] profiles)
    {
        foreach ((int column, string? reason) in DerivedColumns.Find(table, profiles, choices, TracksDegree, draft).Index().Where(entry => entry.Item is not null))
        {
            choices.WhyLeftOut[column] = reason;
            profiles[column] = null;
        }
    }

    private bool TracksDegree(int column)
    {
        List<(int Vertex, double Value)> values = [];
        ForEachKeptRow((vertex, rows) =>
        {
            if (CellRules.TryNumber(rows.Text(column), false, out double value) && double.IsFinite(value))
            {
                values.Add((vertex, value));
            }
        });
        return DegreeCheck.Tracks(values, draft);
    }

    private void NoteNaNs(ColumnProfile?[] profiles)
    {
        ColumnProfile[] holed = [.. profiles.OfType<ColumnProfile>().Where(column => column.NaNs > 0)];
        if (holed.Length > 0 && !hints.Missing.Contains("NaN"))
        {
            draft.Note($"{table.Name}: {Phrase.Count(holed.Sum(column => (long)column.NaNs), "cell")} of NaN counted as missing, in {Phrase.Some(holed.Select(column => column.Name))}.");
        }
    }

    private ColumnPlan[] Replay(Preparation.Input earlier)
    {
        draft.Preparation.Remember(earlier);
        ILookup<string, ColumnPlan> known = earlier.Columns.ToLookup(plan => plan.Title);
        string[] absent = [.. earlier.Columns.Where(plan => plan.Type is not null).ExceptBy(table.Names.Select(Spelling.Fold), plan => plan.Title)
            .Select(plan => plan.Name)];
        if (absent.Length > 0)
        {
            draft.Warn($"{table.Name} lacks {Phrase.Count(absent.Length, "column")} that the model was fitted with: {Phrase.Some(absent)}.");
        }

        return [.. table.Names.Select((name, column) =>
            choices.WhyLeftOut[column] is { } why ? new ColumnPlan(name, null, why)
            : known[Spelling.Fold(name)].OrderBy(plan => plan.Name != name).FirstOrDefault() is not { } plan
            ? new ColumnPlan(name, null, "unknown to the model")
            : plan with
            {
                DecimalComma = draft.Options.DecimalComma ?? Numbers.ProveComma(table.Cells(column)) ?? plan.DecimalComma,
                DayFirst = plan.Type == ColumnType.Date && (draft.Options.DayFirst ?? Dates.ProveDayFirst(table.Cells(column)) ?? plan.DayFirst),
            })];
    }

    private void Encode(ColumnPlan[] plans)
    {
        if (plans.Any(plan => plan.Type == ColumnType.Date))
        {
            draft.Used.Mark(nameof(ReadOptions.DayFirst));
        }

        ColumnEncoder?[] encoders = [.. plans.Select(plan => plan.Type is null ? null : new ColumnEncoder(plan, rules, draft.Builder))];
        bool named = choices.IsTruthNamed;
        bool givesTruth = choices.Truth >= 0 && draft.Truth.Begin($"column {Phrase.Quote(table.Names[choices.Truth])} of {table.Name}", named, guessed: named);
        int truth = givesTruth ? choices.Truth : -1;
        ForEachKeptRow((vertex, rows) =>
        {
            for (int column = 0; column < rows.Count; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    encoders[column]?.Add(vertex, rows, column);
                }
            }

            if (truth >= 0 && !rules.IsMissing(rows.Text(truth)))
            {
                draft.Truth.Add(draft.Builder.Ids.Names[vertex], rows.Text(truth));
            }
        });
        if (truth >= 0)
        {
            draft.Truth.SplitLists(draft);
        }

        foreach (ColumnEncoder? encoder in encoders)
        {
            encoder?.Report(table.Name, draft);
        }

        draft.Columns.AddRange(plans.Select(plan => new InputColumn(table.Name, plan.Name, plan.Type, plan.Type is null ? null : plan.View, plan.Detail)));
        ColumnPlan[] used = Array.FindAll(plans, plan => plan.Type is not null),
            unused = [.. plans.Where((plan, column) => plan.Type is null && column != id && column != choices.Truth)];
        if (used.Length == 0 && !request.ListsVertices && truth < 0 && caption < 0 && hints.OnlyFeatures is null)
        {
            draft.Warn($"{table.Name}: no column gives features{string.Concat(unused.Take(4).Select(plan => $"; {Phrase.Quote(plan.Name)} is {plan.Detail}"))}; --column uses one regardless.");
        }
    }
}
