namespace Gccfp.IO.Reading;

/// <summary>Reads a column of weights or values as it streams by, learning its decimal mark from the first cell that proves one.</summary>
internal sealed class NumberColumn(Table table, int column, string what, Draft draft)
{
    private bool? comma = draft.Options.DecimalComma ?? (table.IsExact ? null : Numbers.ProveComma(table.Cells(column)));

    /// <summary>The row's number, which may be NaN or infinite.</summary>
    public double Read(Rows rows)
    {
        if (comma != true && Numbers.TryParsePlain(rows[column], out double value))
        {
            return value;
        }

        string cell = rows.Text(column);
        comma ??= Numbers.ProveComma([cell]);
        if (comma is null && table.Grid.Separator != ',' && Numbers.IsAmbiguous(cell))
        {
            throw rows.Problem(Numbers.Ambiguity(cell));
        }

        return Numbers.TryParse(cell, comma == true, out value) || Numbers.TryParse(cell, comma != true, out value) ? value
            : throw rows.Problem($"the {what} {Phrase.Quote(cell)} is not a number" + (what == "weight" ? "; correct it, or pass --ignore-weights" : ""));
    }
}
