namespace Gccfp.IO.Reading;

/// <summary>Cells in rows, before anything is known about titles and headers: a text file, a sheet or a Parquet file.</summary>
/// <param name="Name">The file, with the sheet if there is one.</param>
/// <param name="Open">Starts at the first row.</param>
internal sealed record Grid(string Name, Func<Rows> Open)
{
    /// <summary>The separator, if the cells come from text.</summary>
    public char? Separator { get; init; }

    /// <summary>The column names, if the format keeps them apart from the rows.</summary>
    public string[]? Names { get; init; }

    public static Grid OfText(Source source, Draft draft, char? separator = null)
    {
        if (separator is null || separator == draft.Options.Separator)
        {
            draft.Used.Mark(nameof(ReadOptions.Separator));
        }

        draft.Used.Mark(nameof(ReadOptions.IgnoreQuotes));
        char chosen = separator ?? draft.Options.Separator ?? Separators.Detect(source);
        return new Grid(source.Path, () => new DelimitedRows(source.OpenText(), source.Path, chosen, !draft.Options.IgnoreQuotes)
        {
            OnDoubtfulQuote = line => draft.Warn(
                $"{source.Path}, line {line}: a quoted cell runs over several lines; if the quotation marks are part of the text, pass --ignore-quotes."),
        })
        { Separator = chosen };
    }

    public static Grid OfRows(string name, string[]? names, IEnumerable<string?[]> rows, Draft draft) =>
        new(name, () => new ListedRows(name, rows, draft.Cancellation)) { Names = names };
}
