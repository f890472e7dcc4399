namespace Gccfp.IO.Reading;

/// <summary>Reads groups from a table: a row for each vertex and group, a row for each group, or a label a line without ids.</summary>
internal static class TruthTable
{
    public static void Read(Table table, Draft draft)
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

        if (table.IsExact && group < 0)
        {
            ReadPairs(table, 0, 1, draft);
        }
        else if (table.Width == 1)
        {
            ReadByPosition(table, draft);
        }
        else if (!table.HasHeader && group < 0 && draft.Options.IdColumn is null && IsGroupPerRow(table))
        {
            ReadGroupPerRow(table.Grid, named: draft.Vertices.InGraph > 0 && !table.Cells(0).Any(draft.Vertices.IsInGraph), draft);
        }
        else
        {
            int id = IdColumn.Find(table, draft, except: group);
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

    private static bool IsGroupPerRow(Table table) => table.Width > 2
        && (table.Sample.Exists(row => row.Length != table.Width) || table.Sample.SelectMany(row => row).Distinct().Count() > 0.8 * table.Width * table.Sample.Count);

    private static int FindGroup(Table table, int id)
    {
        int[] others = [.. Enumerable.Range(0, table.Width).Where(column => column != id && table.Keys.ElementAtOrDefault(column) != "")];

        // Gephi's Label is a caption: it is different for every vertex.
        bool Repeats(int column) => table.Sample.Count < 10 || table.Cells(column).Distinct().Count() < 0.9 * table.Cells(column).Count();
        int named = ColumnNames.Group([.. table.Keys.Select((key, column) => column != id && (key == "cluster" || Repeats(column)) ? key : "")]);
        return named >= 0 ? named
            : others.Length == 1 || (!table.HasHeader && others.Length == 2) ? others[0]
            : table.Width == 2 ? 1 - id
            : throw new InputException($"{table.Name} has several columns that may hold the groups ({Phrase.Some(others.Select(column => table.Names[column]), 12)}); name one with --truth-column.");
    }

    private static void ReadPairs(Table table, int id, int group, Draft draft)
    {
        draft.Truth.Begin($"column {Phrase.Quote(table.Names[group])} of {table.Name}");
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
                draft.Truth.Add(rows.Text(id), rows.Text(group));
            }
        }
    }

    private static void ReadByPosition(Table table, Draft draft)
    {
        List<string> labels = [];
        using (Rows rows = table.Open())
        {
            while (rows.Next())
            {
                table.CheckWidth(rows);
                labels.Add(rows.Text(0));
            }
        }

        int[] vertices = draft.Vertices.ByPosition(table.Name, labels.Count);
        draft.Truth.Begin(table.Name);
        foreach ((int row, string label) in labels.Index().Where(label => !label.Item.Equals("nan", StringComparison.OrdinalIgnoreCase)))
        {
            draft.Truth.Add(draft.Builder.Ids.Names[vertices[row]], label);
        }
    }
}
