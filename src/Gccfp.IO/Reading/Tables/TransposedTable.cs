using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Turns a table with a column for each vertex, as biologists keep genes by cells, into one with a row for each.</summary>
internal static class TransposedTable
{
    /// <summary>Whether the top row names the vertices and the first column does not.</summary>
    public static bool IsOne(Table table, FeatureRequest request, Draft draft)
    {
        if (table.Width < 3 || table.Sample.Count == 0 || draft.Options.IdColumn is not null || table.Cells(0).Skip(1).Any(draft.Vertices.IsInGraph))
        {
            return false;
        }

        string[] top = Top(table);
        int known = top.Count(draft.Vertices.IsInGraph);
        bool modelKnowsRows = draft.Preparation.Recall(request, [.. table.Cells(0)]) is not null && draft.Preparation.Recall(request, top) is null;

        // Any row of small numbers matches numbered vertices, so numbers must match nearly all of them.
        bool enough = top.Skip(1).All(Numbers.IsNumber) ? known >= 0.9 * draft.Vertices.InGraph : 2 * known >= Math.Min(top.Length, draft.Vertices.InGraph);
        return top.Distinct().Count() == top.Length && (modelKnowsRows || (known >= 2 && enough));
    }

    public static Table Of(Table table, Draft draft)
    {
        // Such tables are large and repeat a few numbers, so each spelling is kept once.
        var spellings = new NameIndex();
        List<int[]> lines = [];
        string[] top = Top(table);
        int width = Math.Max(top.Length, table.Sample.Select(row => row.Length).DefaultIfEmpty().Max());
        using Rows rows = table.Open();
        for (bool isTop = !table.HasHeader; rows.Next(); isTop = false)
        {
            if (rows.Count > width || width > top.Length + 1)
            {
                throw rows.Problem($"the row has more cells than the {top.Length:N0} of the header");
            }

            if (!isTop)
            {
                lines.Add([.. Enumerable.Range(0, width).Select(column => spellings.Intern(rows[column]))]);
            }
        }

        // R leaves out the corner above the row names.
        string[] header = top.Length < width ? ["", .. top] : top;

        // An index or descriptions may stand beside the attributes' names.
        int first = 1 + Enumerable.Range(0, width).TakeWhile(column => column == 0 || !draft.Vertices.IsInGraph(header[column]))
            .LastOrDefault(column => draft.Vertices.InGraph > 0 && !table.IsNumeric(column));
        int named = first > 1 && table.IsNumeric(0) ? 1 : 0;
        IEnumerable<string?[]> turned = Enumerable.Range(first, width - first)
            .Select(column => (string?[])[header[column], .. lines.Select(line => spellings.Names[line[column]])]);
        draft.Note($"{table.Name} was read with a column for each vertex; if it has a row for each, pass --features-form wide.");
        return table.Derive("transposed", ["(vertex id)", .. lines.Select(line => spellings.Names[line[named]])], turned, draft);
    }

    private static string[] Top(Table table) => table.HasHeader ? table.Names : table.Sample[0];
}
