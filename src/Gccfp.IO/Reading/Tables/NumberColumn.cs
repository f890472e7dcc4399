namespace Gccfp.IO.Reading;

/// <summary>Reads a column of weights or values as it streams by, learning its decimal mark from the first cell that proves one.</summary>
internal sealed class NumberColumn
{
    private readonly Table table;
    private readonly int column;
    private readonly string what;
    private readonly Draft draft;
    private readonly bool hidesNumbers;
    private bool? comma;

    public NumberColumn(Table table, int column, string what, Draft draft)
    {
        (this.table, this.column, this.what, this.draft) = (table, column, what, draft);
        draft.Used.Mark(nameof(ReadOptions.DecimalComma), nameof(ReadOptions.MissingValues));
        hidesNumbers = draft.Preparation.MissingValues.Count > 0 && !draft.IsLegacy;
        comma = draft.Options.DecimalComma ?? (table.IsExact ? null : Numbers.ProveComma(table.Cells(column)));
    }

    /// <summary>The row's number, which may be infinite; NaN if it is missing.</summary>
    public double Read(Rows rows)
    {
        if (hidesNumbers && draft.Preparation.MissingValues.Contains(rows.Text(column), StringComparer.OrdinalIgnoreCase))
        {
            return double.NaN;
        }

        if (comma != true && Numbers.TryParsePlain(rows[column], out double value))
        {
            return value;
        }

        string cell = rows.Text(column);
        if (MissingValues.IsUsual(cell))
        {
            return double.NaN;
        }

        comma ??= Numbers.ProveComma([cell]);
        if (comma is null && table.Grid.Separator != ',' && Numbers.IsAmbiguous(cell))
        {
            throw rows.Problem(Numbers.Ambiguity(cell));
        }

        return Numbers.TryParse(cell, comma == true, out value) || Numbers.TryParse(cell, comma != true, out value) ? value
            : throw rows.Problem($"the {what} {Phrase.Quote(cell)} is not a number" + (what == "weight" ? "; correct it, or pass --ignore-weights" : ""));
    }
}
