namespace Gccfp.IO.Reading;

/// <summary>Chooses a type and a view for every column of a vertex table.</summary>
internal sealed class ColumnPlanner(Table table, ColumnChoices choices, TableHints hints, FeatureRequest request, int rowCount, Draft draft)
{
    private const int MostCodes = 12, MostNamedColumns = 64;

    private readonly ColumnPlan?[] plans = new ColumnPlan?[table.Width];
    private readonly List<int> numeric = [];

    /// <summary>A column without a profile is one that <see cref="ColumnChoices"/> leaves out.</summary>
    public ColumnPlan[] Plan(ColumnProfile?[] profiles)
    {
        ColumnProfile[] present = [.. profiles.OfType<ColumnProfile>()];
        bool? comma = Numbers.ProveComma(present.SelectMany(column => column.Texts.Take(50)));
        HashSet<string> keys = [.. present.Select(column => column.Key)];

        // The words of a bag of words are not drawing attributes, and neither is all that a table of features holds.
        bool drawn = present.Length <= MostNamedColumns && (request.ListsVertices || !present.All(column => ColumnMeanings.IsDrawing(column, keys)));
        for (int index = 0; index < plans.Length; index++)
        {
            plans[index] = profiles[index] is not { } column ? new ColumnPlan(table.Names[index], null, choices.WhyLeftOut[index]!)
                : column.Filled == 0 ? new ColumnPlan(column.Name, null, "empty")
                : drawn && !choices.IsAskedFor(index) && ColumnMeanings.IsDrawing(column, keys) ? new ColumnPlan(column.Name, null, "a drawing attribute")
                : !draft.IsLegacy && !choices.IsAskedFor(index) && ColumnMeanings.HoldsWebAddresses(column) ? new ColumnPlan(column.Name, null, "web addresses")
                : PlanAlone(index, column, comma);
        }

        PlanNumbers(profiles!);

        // One binned column says little by itself; in one view, columns that vary together reinforce each other.
        int binned = plans.Count(plan => plan!.IsBinned);
        string? binnedView = binned < 2 ? null : plans.All(plan => plan!.IsBinned || plan.Type is null) ? request.View : "numbers";
        return [.. plans.Select((plan, index) => Finish(plan!, index, profiles[index], plan!.IsBinned ? binnedView : null))];
    }

    /// <summary>Null for a numeric column, which is planned together with the others.</summary>
    private ColumnPlan? PlanAlone(int index, ColumnProfile column, bool? tableComma)
    {
        ColumnType? told = choices.Types[index];
        if (told is ColumnType.List or ColumnType.Text or ColumnType.Category)
        {
            return told == ColumnType.List ? TextColumns.List(column)
                : told == ColumnType.Text ? TextColumns.Text(column)
                : TextColumns.Category(column, numbered: false);
        }

        bool numbers = told != ColumnType.Date && ParseNumbers(column, tableComma);
        bool dates = !numbers && (told is null or ColumnType.Date) && ParseDates(column);
        if (told is { } type)
        {
            return (type == ColumnType.Date ? !dates : column.Values.Length == 0)
                ? throw new InputException(
                    $"{table.Name}: the column {Phrase.Quote(column.Name)} holds no {(type == ColumnType.Date ? "dates" : "numbers")}, but {Phrase.Some(column.Texts)}.")
                : type is ColumnType.Number or ColumnType.Date ? Bins.Plan(column, type, draft.Options.Bins)
                : NumericBlock.Plan([column.Name], [Moments.Of(column)], type == ColumnType.Centered)[0];
        }

        // One value on only some vertices still marks them out. A number column's infinity must be seen and refused, so it is not constant.
        bool single = numbers || dates ? column.Values.Length == 1 && column.Values[0].Count == column.Filled
            : column.Texts.Select(Spelling.Fold).Distinct().Take(2).Count() == 1;
        if (single && column.Filled > 0.9 * rowCount && rowCount > 1)
        {
            return new ColumnPlan(column.Name, null, "constant");
        }

        if (!numbers)
        {
            ColumnPlan plan = dates ? Bins.Plan(column, ColumnType.Date, draft.Options.Bins) : TextColumns.Plan(column);
            return plan.Type is null && choices.IsAskedFor(index) ? TextColumns.Text(column) : plan;
        }

        if (!choices.IsAskedFor(index) && ColumnMeanings.IsNumericId(column))
        {
            return new ColumnPlan(column.Name, null, "an id: nearly every vertex has its own value");
        }

        bool named = !column.IsFlag && ColumnMeanings.NamesCodes(column)
            && (plans.Length <= MostNamedColumns || ColumnMeanings.IsLabeling(column.Key) || column.Key == "cluster");
        if (column.IsWhole && (hints.Coded || named))
        {
            return TextColumns.Category(column, numbered: true);
        }

        numeric.Add(index);
        return null;
    }

    private bool ParseNumbers(ColumnProfile column, bool? tableComma)
    {
        bool? comma = draft.Options.DecimalComma ?? Numbers.ProveComma(column.Texts) ?? (table.Grid.Separator == ',' ? false : tableComma);
        column.DecimalComma = comma == true;
        bool numbers = column.Parse(cell => CellRules.TryNumber(cell, column.DecimalComma, out double value) ? value : null, draft.Cancellation);

        // 1.234 is a plain number, unless semicolons hint at a country where it is a thousand and more.
        bool pointsInDoubt = table.Grid.Separator == ';' && column.Texts.Any(cell => cell.Length == 3 && Numbers.IsDigits(cell));
        bool InDoubt(string cell) => (pointsInDoubt || cell.Contains(',')) && Numbers.IsAmbiguous(cell);
        if (numbers && comma is null && column.Texts.FirstOrDefault(InDoubt) is { } doubtful)
        {
            throw Ambiguous(column, doubtful, Numbers.Ambiguity(doubtful));
        }

        return numbers;
    }

    private bool ParseDates(ColumnProfile column)
    {
        if (!column.Texts.Take(50).Any(cell => Dates.TryParse(cell, true, out _) || Dates.TryParse(cell, false, out _)))
        {
            return false;
        }

        bool? dayFirst = draft.Options.DayFirst ?? Dates.ProveDayFirst(column.Texts);
        column.DayFirst = dayFirst == true;
        bool dates = column.Parse(cell => Dates.TryParse(cell, column.DayFirst, out double days) ? days : null, draft.Cancellation);
        if (dates && dayFirst is null && column.Texts.FirstOrDefault(Dates.IsAmbiguous) is { } doubtful)
        {
            throw Ambiguous(column, doubtful,
                $"the date {Phrase.Quote(doubtful)} may have its day or its month first; say which with --date-order dmy or --date-order mdy");
        }

        return dates;
    }

    private InputException Ambiguous(ColumnProfile column, string cell, string problem)
    {
        using Rows rows = table.Open();
        int index = Array.IndexOf(table.Names, column.Name);
        while (rows.Next() && rows.Text(index) != cell)
        {
        }

        return rows.Problem($"in column {Phrase.Quote(column.Name)}, {problem}");
    }

    private void PlanNumbers(ColumnProfile[] profiles)
    {
        Dictionary<int, Moments> moments = numeric.ToDictionary(index => index, index => Moments.Of(profiles[index]));
        List<int> flags = numeric.FindAll(index => profiles[index].IsFlag), others = numeric.FindAll(index => !profiles[index].IsFlag);
        Moments[] spread = [.. others.Select(index => moments[index])];
        bool onlyNumbers = plans.All(plan => plan?.Type is null);
        bool counts = onlyNumbers && numeric.Count > 1 && spread.All(column => column is { HasNegative: false, HasFraction: false })
            && spread.Count(column => column.NonZero < column.Count) * 2 > spread.Length && NumericBlock.IsSparse(spread);
        bool embedding = onlyNumbers && spread.Length >= 3
            && spread.Count(column => column is { HasNegative: true, HasFraction: true }) >= 0.75 * numeric.Count;
        List<int> block = others.Count >= NumericBlock.ManyColumns || counts || embedding ? numeric
            : flags.Count >= 4 || (onlyNumbers && others.Count == 0) ? flags
            : [];

        Moments[] members = [.. block.Select(index => moments[index] with { Count = block == flags || counts ? rowCount : moments[index].Count })];
        foreach ((int index, ColumnPlan plan) in block.Zip(
            NumericBlock.Plan([.. block.Select(index => table.Names[index])], members, centered: !NumericBlock.IsSparse(members))))
        {
            plans[index] = plan;
        }

        foreach (int index in numeric.Where(index => plans[index] is null))
        {
            ColumnProfile column = profiles[index];
            bool few = column.IsWhole && column.Values.Length <= MostCodes
                && (column.IsFlag || (draft.Options.Bins is null && column.Values.Length * 2 <= column.Filled));
            plans[index] = few ? TextColumns.Category(column, numbered: !column.Texts.All(cell => CellRules.Boolean(cell) is not null))
                : Bins.Plan(column, ColumnType.Number, draft.Options.Bins);
        }
    }

    private ColumnPlan Finish(ColumnPlan plan, int index, ColumnProfile? column, string? sharedView)
    {
        if (plan.Type is null || column is null)
        {
            return plan;
        }

        bool inBlock = plan.Type is ColumnType.Amount or ColumnType.Centered;
        if (!choices.IsAskedFor(index) && (plan.Type == ColumnType.Category || (inBlock && plans.Length <= MostNamedColumns))
            && (ColumnMeanings.IsClustering(column.Key) || ColumnMeanings.IsLabeling(column.Key)))
        {
            string what = ColumnMeanings.IsLabeling(column.Key) ? "class labels" : "an earlier clustering";
            draft.Warn($"{table.Name}: the column {Phrase.Quote(plan.Name)} looks like {what} but is used as a feature; "
                + "--truth-column scores against it, and --drop-column leaves it out.");
        }

        return plan with
        {
            View = choices.Views[index] ?? (inBlock || request.IsNamed || plan.Title.Length == 0 ? request.View : sharedView ?? plan.Title),
            DecimalComma = column.DecimalComma,
            DayFirst = column.DayFirst,
            Detail = plan.Detail + (column.Filled < rowCount ? $"; {rowCount - column.Filled:N0} missing" : "")
                + (column.SpelledMissing > 0 ? $" ({column.SpelledMissing:N0} spelled out, as NA is)" : ""),
        };
    }
}
