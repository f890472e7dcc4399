using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Turns one column's cells into features, as its plan says.</summary>
internal sealed class ColumnEncoder
{
    private readonly ColumnPlan plan;
    private readonly CellRules rules;
    private readonly ViewBuilder view;
    private readonly string title;
    private readonly NumericBlock.Writer amounts;
    private readonly Dictionary<string, string> usualSpellings = [];
    private readonly Dictionary<string, int> categories = [];
    private readonly int[] bins;
    private (long Count, long Line, string Cell) unreadable;

    public ColumnEncoder(ColumnPlan plan, CellRules rules, GraphBuilder builder)
    {
        (this.plan, this.rules, title) = (plan, rules, plan.Title);
        view = builder.View(plan.View);
        amounts = new NumericBlock.Writer(plan, view);
        bins = plan.IsBinned ? [.. plan.Labels.Select(label => view.Feature(title + label))] : [];
        foreach (string label in plan.IsBinned ? [] : plan.Labels)
        {
            usualSpellings[Spelling.Loose(label)] = label;
        }
    }

    public void Add(int vertex, Rows rows, int column)
    {
        bool numeric = plan.Type is ColumnType.Number or ColumnType.Amount or ColumnType.Centered;
        if (numeric && !rules.HidesNumbers && !plan.DecimalComma && Numbers.TryParsePlain(rows[column], out double plain) && float.IsFinite((float)plain))
        {
            AddNumber(vertex, plain);
            return;
        }

        string cell = rows.Text(column);
        if (rules.IsMissing(cell))
        {
            return;
        }

        if (plan.Type == ColumnType.Category)
        {
            view.Add(vertex, categories.TryGetValue(cell, out int known)
                ? known
                : categories[cell] = Category(plan.Numbered && ReadNumber(cell, rows) is { } code ? Numbers.Spell(code) : cell));
        }
        else if (plan.Type is ColumnType.List or ColumnType.Text)
        {
            foreach (int feature in plan.Type == ColumnType.List
                ? CellRules.Items(cell, plan.ListSeparator).Select(Category).Distinct()
                : CellRules.Words(cell).Select(word => view.Feature($"{title}: {word}")))
            {
                view.Add(vertex, feature, 1);
            }
        }
        else if ((numeric ? ReadNumber(cell, rows) : Dates.TryParse(cell, plan.DayFirst, out double days) ? days : null) is { } value)
        {
            AddNumber(vertex, value);
        }
        else
        {
            unreadable = unreadable.Count == 0 ? (1, rows.Line, cell) : unreadable with { Count = unreadable.Count + 1 };
        }
    }

    public void Report(string file, Draft draft)
    {
        if (unreadable.Count > 0)
        {
            draft.Warn($"{file}, line {unreadable.Line}: {Phrase.Quote(unreadable.Cell)} in column {Phrase.Quote(plan.Name)} is not a {(plan.Type == ColumnType.Date ? "date" : "number")}; "
                + $"{Phrase.Count(unreadable.Count, "such cell")} counted as missing (--column-type changes the column's type).");
        }
    }

    private double? ReadNumber(string cell, Rows rows) => !CellRules.TryNumber(cell, plan.DecimalComma, out double value) ? null
        : double.IsFinite(value) ? value
        : throw rows.Problem(
            $"the value {Phrase.Quote(cell)} in column {Phrase.Quote(plan.Name)} is not a finite number; if it stands for a missing value, pass --missing {Phrase.Quote(cell)}");

    private int Category(string text) => view.Feature($"{title}={usualSpellings.GetValueOrDefault(Spelling.Loose(text)) ?? Spelling.Tidy(text)}");

    private void AddNumber(int vertex, double value)
    {
        if (bins.Length == 0)
        {
            amounts.Add(vertex, value);
            return;
        }

        int cut = Array.BinarySearch(plan.Cuts, value);
        foreach (int bin in bins.AsSpan(cut >= 0 ? cut + 1 : ~cut, bins.Length - plan.Cuts.Length))
        {
            view.Add(vertex, bin);
        }
    }
}
