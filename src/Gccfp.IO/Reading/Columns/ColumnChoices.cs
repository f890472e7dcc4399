namespace Gccfp.IO.Reading;

/// <summary>What the options and the format say about each column of one table, before its cells are looked at.</summary>
internal sealed class ColumnChoices
{
    public const string Dropped = "dropped by --drop-column";

    private readonly Table table;
    private readonly Draft draft;
    private readonly HashSet<int> selected, reserved;

    public ColumnChoices(Table table, int id, TableHints hints, Draft draft)
    {
        (this.table, this.draft) = (table, draft);
        ReadOptions options = draft.Options;
        int named = options.TruthColumn is null ? -1 : Find(options.TruthColumn);
        (Truth, IsTruthNamed) = named >= 0 ? (named, true) : (hints.LabelsAreClasses ? hints.LabelColumn : -1, false);
        selected = [.. options.Columns.Select(Find)];
        HashSet<int> dropped = [.. options.DropColumns.Select(Find)];
        int[] axes = PositionColumns.Named(table.Names, draft) ?? [];
        int section = PositionColumns.Section(table.Names, draft);
        reserved = [id, Truth, hints.LabelColumn, section, .. axes, .. dropped, .. Enumerable.Range(0, hints.OnlyFeatures is null ? 0 : table.Width)];
        Types = ByColumn(options.ColumnTypes.Select(pair => (pair.Key, (ColumnType?)pair.Value)));
        Views = ByColumn(options.ColumnViews.Select(pair => (pair.Key, (string?)pair.Value)));
        foreach (int column in hints.Categories)
        {
            Types[column] ??= ColumnType.Category;
        }

        if (axes.Where(IsAskedFor).Select(axis => table.Names[axis]).FirstOrDefault() is { } axis)
        {
            throw new InputException($"{table.Name}: {Phrase.Quote(axis)} is named by --coordinates, and a position is no feature; leave it out of the options for columns.");
        }

        WhyLeftOut = [.. Enumerable.Range(0, table.Width).Select(column =>
            column == id ? "the vertex id"
            : column == Truth ? "the truth"
            : column == hints.LabelColumn ? "what the data set predicts"
            : dropped.Contains(column) ? Dropped
            : axes.Contains(column) ? "a position"
            : column == section && !IsAskedFor(column) ? "the section"
            : hints.OnlyFeatures is { } only ? only.Contains(column) ? null : "an annotation; --column makes it a feature"
            : selected.Count > 0 && !selected.Contains(column) && !hints.IsChosen ? "not named by --column"
            : null)];
    }

    /// <summary>The column of true groups, or -1.</summary>
    public int Truth { get; }

    public bool IsTruthNamed { get; }

    public string?[] WhyLeftOut { get; }

    public ColumnType?[] Types { get; }

    public string?[] Views { get; }

    /// <summary>Whether an option names the column, which then is used even if it looks useless.</summary>
    public bool IsAskedFor(int column) => selected.Contains(column) || Types[column] is not null || Views[column] is not null;

    /// <summary>Whether the column is free to give display names: it has no other part, and the user has not dropped it.</summary>
    public bool MayCaption(int column) => !reserved.Contains(column);

    private int Find(string name)
    {
        int column = ColumnNames.Find(table.Names, name);
        if (column >= 0)
        {
            draft.FoundColumns.Add(name);
        }

        return column;
    }

    private T?[] ByColumn<T>(IEnumerable<(string Name, T Value)> settings)
    {
        var values = new T?[table.Width];
        foreach ((int column, T value) in settings.Select(setting => (Find(setting.Name), setting.Value)).Where(setting => setting.Item1 >= 0))
        {
            values[column] = value;
        }

        return values;
    }
}
