namespace Gccfp.IO.Reading;

/// <summary>The sample that each vertex is from. Samples have coordinates of their own, so nearness between two of them means nothing.</summary>
/// <param name="Column">The column that says it.</param>
/// <param name="Of">A number for each vertex's sample, which is 0 if it has none.</param>
internal sealed record Sections(string Column, int[] Of)
{
    private static readonly string[] UsualKeys = ["section", "sectionid", "sample", "sampleid", "libraryid", "slice", "sliceid", "slide", "batch", "origident", "fov"];

    /// <summary>Null if --section names no column, or one that only the model's input had.</summary>
    public static Sections? Named(Draft draft)
    {
        foreach (VertexColumns table in draft.VertexTables)
        {
            if (PositionColumns.Section(table.Table.Names, draft) is >= 0 and int column)
            {
                return Read(table, column, draft);
            }
        }

        return draft.Options.Section is { } section ? throw draft.NoSuchColumn(section, "--section") : null;
    }

    /// <summary>Those of the columns that are called as samples usually are.</summary>
    public static IEnumerable<Sections> Suspected(Draft draft) =>
        from table in draft.VertexTables
        from key in table.Table.Keys.Index()
        where key.Index != table.Id && UsualKeys.Contains(key.Item)
        select Read(table, key.Index, draft);

    private static Sections Read(VertexColumns table, int column, Draft draft)
    {
        var names = new Graphs.NameIndex();
        int[] sectionOf = new int[draft.Builder.Ids.Count];
        table.Only([column]).ForEachRow((id, rows) => sectionOf[draft.Builder.Vertex(id)] = rows[column].IsEmpty ? 0 : 1 + names.Intern(rows[column]));
        return new Sections(table.Table.Names[column], sectionOf);
    }
}
