namespace Gccfp.IO.Reading;

/// <summary>A vertex table that can be read once more, so that an export keeps the user's own columns.</summary>
/// <param name="Table">The table.</param>
/// <param name="Id">Its column of ids, or -1.</param>
/// <param name="ForEachRow">Visits each row with its vertex's id.</param>
/// <param name="IsMissing">Whether a cell spells a missing value.</param>
/// <param name="Texts">The columns that the format declares as text.</param>
internal sealed record VertexColumns(Table Table, int Id, Action<Action<string, Rows>> ForEachRow, Func<string, bool> IsMissing, IReadOnlyCollection<string> Texts)
{
    /// <summary>Gives the same table with only some columns filled, if that is quicker to visit.</summary>
    public Func<int[], VertexColumns>? Excerpt { get; init; }

    /// <summary>A table in memory, whose rows start with an id. Those that are of no vertex are passed over.</summary>
    public static VertexColumns OfRows(string name, string[] names, IEnumerable<string?[]> cells, IReadOnlyCollection<string> texts, Draft draft)
    {
        Table table = HeaderFinder.Find(Grid.OfRows(name, names, cells, draft), Role.Features, draft);
        void ForEachRow(Action<string, Rows> visit)
        {
            using Rows rows = table.Open();
            while (rows.Next())
            {
                if (draft.Builder.Ids.Find(rows[0]) is >= 0 and int vertex && draft.Vertices.IsKept(vertex))
                {
                    visit(rows.Text(0), rows);
                }
            }
        }

        return new VertexColumns(table, 0, ForEachRow, new CellRules(draft, TableHints.None).IsMissing, texts);
    }

    /// <summary>The table for a visit that looks at no other columns.</summary>
    public VertexColumns Only(int[] columns) => Excerpt?.Invoke(columns) ?? this;
}
