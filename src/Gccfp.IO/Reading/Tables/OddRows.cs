namespace Gccfp.IO.Reading;

/// <summary>Notices the rows of a vertex table that are not one more vertex: units, totals, repeats and rows cut short.</summary>
internal sealed class OddRows(Table table, Draft draft)
{
    private Tally skipped, repeated, cut;
    private long count, lastLine;

    public bool IsNoVertex(Rows rows, int id)
    {
        (count, lastLine) = (count + 1, rows.Line);
        if (table.Grid.Separator is not null && rows.Written < table.Width)
        {
            cut.Add(rows, id);
        }

        string text = rows.Text(id);
        bool odd = text.Length == 0
            || (((table.HasHeader && text == table.Names[id])
            || (text.Length <= 11 && text.ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM"))
            && draft.Vertices.InGraph > 0 && !draft.Vertices.IsInGraph(text));
        if (odd)
        {
            skipped.Add(rows, id);
        }

        return odd;
    }

    public void Repeat(Rows rows, int id) => repeated.Add(rows, id);

    public void Report(Rows rows)
    {
        if (cut.Count == 1 && cut.Line == lastLine && count > 2 && !rows.EndsWithLineEnd)
        {
            throw Phrase.At(table.Name, cut.Line,
                $"the last row has fewer than the table's {table.Width} cells and no line end, so the file is probably truncated");
        }

        Tell(skipped, "with no id, a total or a repeated header skipped");
        Tell(repeated,
            $"with an earlier row's id, such as {Phrase.Quote(repeated.Id ?? "")}, added to that vertex; if rows are vertex, feature and value, pass --features-form long");
        Tell(cut, "with fewer cells than the header read as missing the rest");
        if (rows.SkippedComments > 0)
        {
            draft.Note($"{table.Name}: {Phrase.Count(rows.SkippedComments, "comment")} skipped among the rows.");
        }
    }

    private void Tell(Tally rows, string what)
    {
        if (rows.Count > 0)
        {
            draft.Warn($"{table.Name}, line {rows.Line}: {Phrase.Count(rows.Count, "row")} {what}.");
        }
    }

    private record struct Tally(long Count, long Line, string? Id)
    {
        public void Add(Rows rows, int id) => this = Count == 0 ? new Tally(1, rows.Line, rows.Text(id)) : this with { Count = Count + 1 };
    }
}
