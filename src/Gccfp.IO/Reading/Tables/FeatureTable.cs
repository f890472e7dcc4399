using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Tells which form a table of features has, and hands it to that form's reader.</summary>
internal static class FeatureTable
{
    private const int RowsToJudgeRepeats = 100_000;

    public static void Read(Table table, FeatureRequest request, Draft draft)
    {
        draft.Used.Mark(nameof(ReadOptions.FeaturesForm));
        if (table.IsExact)
        {
            PairTable.Read(table, 0, 1, table.Width > 2 ? 2 : -1, request, draft);
            return;
        }

        FeaturesForm form = draft.Options.FeaturesForm;
        if (form == FeaturesForm.Transposed || (form == FeaturesForm.Auto && !draft.IsLegacy && TransposedTable.IsOne(table, request, draft)))
        {
            WideTable.Read(TransposedTable.Of(table, draft), 0, request, TableHints.None, draft);
            return;
        }

        if (form == FeaturesForm.Matrix || (form == FeaturesForm.Auto && HasNoIds(table, draft)))
        {
            ReadMatrix(table, request, TableHints.None, draft);
            return;
        }

        string? earlierId = draft.Preparation.Recall(request, table.Names)?.IdColumn;
        int id = draft.Options.IdColumn is null && ColumnNames.Find(table.Names, earlierId ?? "") is >= 0 and int same ? same : IdColumn.Find(table, draft);
        int[] rest = [.. Enumerable.Range(0, table.Width)
            .Where(column => column != id && (table.Cells(column).Any() || table.Keys.ElementAtOrDefault(column) is { Length: > 0 }))];
        int named = ColumnNames.Feature(table.Keys);
        if (form == FeaturesForm.Auto && earlierId is null
            && ((named >= 0 && named != id && HasPairHeader(table, rest, named)) || HasPairRows(table, id, rest)))
        {
            form = FeaturesForm.Long;
            draft.Note($"{table.Name} was read as rows of vertex and feature; if it has a row for each vertex, pass --features-form wide.");
        }

        if (form != FeaturesForm.Long)
        {
            WideTable.Read(table, id, request, Hints(table), draft);
            return;
        }

        int feature = rest.Contains(named) ? named : rest.Length > 0 ? rest[rest.Length == 2 && IsValue(table, rest[0]) && !table.IsNumeric(rest[1]) ? 1 : 0]
            : throw new InputException($"{table.Name} has no column of features beside its ids; name the separator with --separator.");
        int[] extra = Array.FindAll(rest, column => column != feature);
        int value = extra.Contains(ColumnNames.Weight(table.Keys)) ? ColumnNames.Weight(table.Keys) : extra is [int only] && table.IsNumeric(only) ? only : -1;
        if (extra.Except([value]).Any())
        {
            draft.Warn($"{table.Name}: features are named by {Phrase.Quote(table.Names[feature])}; not used: {Phrase.Some(extra.Except([value]).Select(column => table.Names[column]))}.");
        }

        PairTable.Read(table, id, feature, value, request, draft);
    }

    /// <summary>Reads rows without ids, which are the vertices in order.</summary>
    public static void ReadMatrix(Table table, FeatureRequest request, TableHints hints, Draft draft)
    {
        int count = 0;
        using (Rows rows = table.Open())
        {
            while (rows.Next())
            {
                count++;
            }
        }

        WideTable.Read(table, -1, request with { ListsVertices = true }, hints with { RowVertices = draft.Vertices.ByPosition(table.Name, count) }, draft);
    }

    private static bool IsValue(Table table, int column) => table.IsNumeric(column) && (!table.HasHeader || ColumnNames.Weight(table.Keys) == column);

    private static bool HasNoIds(Table table, Draft draft)
    {
        bool fractions = table.Cells(0).Any(cell => cell.Contains('.') && !draft.Vertices.IsInGraph(cell));
        bool repeats = table.Width > 3 && table.Cells(0).Distinct().Count() * 2 <= table.Sample.Count;
        return !table.HasHeader && draft.Options.IdColumn is null && (fractions || repeats)
            && Enumerable.Range(0, Math.Min(table.Width, 50)).All(table.IsNumeric);
    }

    private static bool HasPairHeader(Table table, int[] rest, int feature) =>
        rest.All(column => column == feature || ColumnNames.Weight(table.Keys) == column)
            || (table.Keys[feature] == "feature" && table.Keys.Contains("vertex"));

    /// <summary>One repeated id in a long table is a slip; many are the long form.</summary>
    private static bool HasPairRows(Table table, int id, int[] rest)
    {
        if (rest.Length is not (1 or 2) || (rest.Length == 2 && !table.IsNumeric(rest[1]) && !IsValue(table, rest[0])))
        {
            return false;
        }

        var ids = new NameIndex();
        int count = 0;
        using Rows rows = table.Open();
        for (; rows.Next() && (count < RowsToJudgeRepeats || ids.Count > 0.95 * count); count++)
        {
            ids.Intern(rows[id]);
        }

        return ids.Count <= 0.95 * count;
    }

    /// <summary>Knows the label column of LINQS's tables and of MUSAE's targets, whatever the file is called.</summary>
    private static TableHints Hints(Table table)
    {
        int last = table.Width - 1;
        if (!table.HasHeader && table.Width > NumericBlock.ManyColumns && !table.IsNumeric(last) && table.Sample[0][1..^1].All(Numbers.IsNumber))
        {
            return new TableHints { LabelColumn = last };
        }

        int label = table.Keys switch
        {
            ["id", "target"] => 1,
            _ when table.Keys.Contains("newid") && table.Keys.Contains("mature") => Array.IndexOf(table.Keys, "mature"),
            _ => Array.FindIndex(table.Keys, key => key == "mltarget" || (key == "pagetype" && table.Keys.Contains("facebookid"))),
        };
        return label < 0 ? TableHints.None
            : new TableHints { LabelColumn = label, LabelsAreClasses = table.Cells(label).Distinct().Count() <= Math.Max(20, table.Sample.Count / 4) };
    }
}
