namespace Gccfp.IO.Reading;

/// <summary>Reads groups from a table: a row for each vertex and group, a row for each group, or a label a line without ids.</summary>
internal static class TruthTable
{
    /// <summary>A format may know its column of ids, and its usual column of groups.</summary>
    public static void Read(Table table, Draft draft, int id = -1, int usual = -1)
    {
        string? wanted = draft.Options.TruthColumn;
        int group = wanted is null ? -1 : ColumnNames.Find(table.Names, wanted);
        if (group >= 0)
        {
            draft.FoundColumns.Add(wanted!);
        }
        else if (wanted is not null && !draft.FoundColumns.Contains(wanted) && draft.Columns.Count == 0)
        {
            table.Require(wanted, "--truth-column");
        }

        group = group < 0 ? usual : group;
        if (table.IsExact && group < 0)
        {
            ReadPairs(table, 0, 1, draft);
        }
        else if (table.Width == 1 && id < 0)
        {
            ReadByPosition(table, draft);
        }
        else if (!table.HasHeader && group < 0 && !draft.IsLegacy && ListsEachVertexWithItsGroups(table))
        {
            ReadGroupsAfterVertex(table, draft);
        }
        else if (!table.HasHeader && group < 0 && draft.Options.IdColumn is null && IsGroupPerRow(table))
        {
            ReadGroupPerRow(table.Grid, named: draft.Vertices.InGraph > 0 && !table.Cells(0).Any(draft.Vertices.IsInGraph), draft);
        }
        else
        {
            id = id < 0 ? IdColumn.Find(table, draft, except: group) : id;
            ReadPairs(table, id, group >= 0 ? group : FindGroup(table, id), draft);
        }
    }

    /// <summary>Reads SNAP's communities and circles, MCL's output and the like. A named row opens with its group's name.</summary>
    public static void ReadGroupPerRow(Grid grid, bool named, Draft draft)
    {
        draft.Truth.Begin($"{grid.Name}, a group a line");
        using Rows rows = grid.Open();
        rows.Comments = CommentRule.Spaced;
        for (int index = 0; rows.Next(); index++)
        {
            string group = named ? rows.Text(0) : Numbers.Spell(index);
            foreach (string member in rows.Texts().Skip(named ? 1 : 0).Where(cell => cell.Length > 0))
            {
                draft.Truth.Add(member, group);
            }
        }
    }

    /// <summary>The LFR benchmark's form. Its rows are of different lengths, as groups are, but end in the same few words.</summary>
    private static bool ListsEachVertexWithItsGroups(Table table) =>
        table.Width > 2 && 2 * table.Sample.Count(row => row.Length <= 3) > table.Sample.Count && table.Sample.Exists(row => row.Length == 2)
        && table.Cells(0).Distinct().Count() == table.Sample.Count && 2 * table.Sample.SelectMany(row => row.Skip(1)).Distinct().Count() <= table.Sample.Count;

    private static void ReadGroupsAfterVertex(Table table, Draft draft)
    {
        draft.Truth.Begin($"{table.Name}, a vertex and its groups a line");
        Func<string, string>? respell = draft.Vertices.Respelling(table, 0);
        foreach (string[] row in table.Records())
        {
            foreach (string group in row.Skip(1).Where(cell => cell.Length > 0))
            {
                draft.Truth.Add(respell?.Invoke(row[0]) ?? row[0], group);
            }
        }
    }

    private static bool IsGroupPerRow(Table table) => table.Width > 2
        && (table.Sample.Exists(row => row.Length != table.Width)
        || table.Sample.SelectMany(row => row).Distinct().Count() > 0.8 * table.Width * table.Sample.Count);

    private static int FindGroup(Table table, int id)
    {
        int[] others = [.. Enumerable.Range(0, table.Width).Where(column => column != id && table.Keys.ElementAtOrDefault(column) != "")];

        // Gephi's Label is a caption: it is different for every vertex.
        bool Repeats(int column) => table.Sample.Count < 10 || table.Cells(column).Distinct().Count() < 0.9 * table.Cells(column).Count();
        int named = ColumnNames.Group([.. table.Keys.Select((key, column) => column != id && (key == "cluster" || Repeats(column)) ? key : "")]);
        return named >= 0 ? named
            : (others.Length == 1 && (table.Keys.ElementAtOrDefault(others[0]) is not ("label" or "name") || table.Grid.Names is null))
                || (!table.HasHeader && others.Length == 2) ? others[0]
            : table.Width == 2 && others.Length == 0 ? 1 - id
            : throw new InputException(
                $"{table.Name} has no column that clearly holds the groups ({Phrase.Some(others.Select(column => table.Names[column]), 12)}); name one with --truth-column.");
    }

    private static void ReadPairs(Table table, int id, int group, Draft draft)
    {
        draft.Truth.Begin($"column {Phrase.Quote(table.Names[group])} of {table.Name}", guessed: !table.IsExact);
        Func<string, string>? respell = draft.Vertices.Respelling(table, id);
        using Rows rows = table.Open();
        while (rows.Next())
        {
            table.CheckWidth(rows);
            if (rows[id].IsEmpty)
            {
                throw rows.Problem("the row has no vertex id");
            }

            if (!rows[group].IsEmpty)
            {
                draft.Truth.Add(respell?.Invoke(rows.Text(id)) ?? rows.Text(id), rows.Text(group));
            }
        }

        draft.Truth.SplitLists(draft);
    }

    /// <summary>Reads rows without ids: each has a label, or a 0 or 1 for every group.</summary>
    public static void ReadByPosition(Table table, Draft draft)
    {
        List<(int Row, string Label)> labels = [];
        int count = 0;
        using (Rows rows = table.Open())
        {
            for (; rows.Next(); count++)
            {
                table.CheckWidth(rows);
                labels.AddRange(table.Width == 1 ? [(count, rows.Text(0))]
                    : rows.Texts().Index().Where(cell => cell.Item is "1" or "1.0").Select(cell => (count, Numbers.Spell(cell.Index))));
            }
        }

        int[] vertices = draft.Vertices.ByPosition(table.Name, count);
        draft.Truth.Begin(table.Name, guessed: true);
        foreach ((int row, string label) in labels.Where(label => !label.Label.Equals("nan", StringComparison.OrdinalIgnoreCase)))
        {
            draft.Truth.Add(draft.Builder.Ids.Names[vertices[row]], label);
        }

        draft.Truth.SplitLists(draft);
    }
}
