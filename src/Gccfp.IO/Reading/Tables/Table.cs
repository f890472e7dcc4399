namespace Gccfp.IO.Reading;

/// <summary>A grid whose header and first row of data are known. It can be read any number of times.</summary>
internal sealed class Table(Grid grid, string[]? header, int skip, List<string[]> sample, CommentRule comments)
{
    public Grid Grid => grid;

    public string Name => grid.Name;

    public bool HasHeader => header is not null;

    /// <summary>The first rows of data.</summary>
    public List<string[]> Sample => sample;

    /// <summary>A name for every column, made up where the header has none.</summary>
    public string[] Names { get; } = NameColumns(grid, header, sample);

    /// <summary>The names as <see cref="Spelling.Key"/> gives them; empty without a header.</summary>
    public string[] Keys => field ??= header is null ? [] : Array.ConvertAll(header, Spelling.Key);

    /// <summary>Whether the header is 0, 1, 2 and so on, perhaps after an index, as pandas names columns that have no names.</summary>
    public bool HasNumberedHeader => Keys.Length > 1 && Keys.Skip(Keys[0].Length == 0 ? 1 : 0).Index().All(key => key.Item == Numbers.Spell(key.Index));

    public int Width => Names.Length;

    /// <summary>Whether the header is exactly one of the folder layout's, so that nothing had to be guessed.</summary>
    public bool IsExact { get; init; }

    /// <summary>Starts before the first row of data.</summary>
    public Rows Open()
    {
        Rows rows = grid.Open();
        for (int row = 0; row < skip; row++)
        {
            rows.Next();
        }

        rows.Comments = comments;
        return rows;
    }

    /// <summary>The cells of every row of data.</summary>
    public IEnumerable<string[]> Records()
    {
        using Rows rows = Open();
        while (rows.Next())
        {
            yield return rows.Texts();
        }
    }

    /// <summary>Another table, made of this one's cells. Its name says how, since messages count its own rows.</summary>
    public Table Derive(string how, string[] names, IEnumerable<string?[]> rows, Draft draft) =>
        HeaderFinder.Find(Grid.OfRows($"{Name} ({how})", names, rows, draft) with { Separator = grid.Separator }, Role.Features, draft);

    /// <summary>The sample's cells in one column, without the empty ones.</summary>
    public IEnumerable<string> Cells(int column) => sample.Where(row => column < row.Length && row[column].Length > 0).Select(row => row[column]);

    public bool IsNumeric(int column) => Cells(column).Any() && Cells(column).Count(Numbers.IsNumber) >= 0.8 * Cells(column).Count();

    public int Require(string column, string option) => ColumnNames.Find(Names, column) is >= 0 and int found ? found
        : throw new InputException($"{Name} has no column {Phrase.Quote(column)} for {option}; its columns are {Phrase.Some(Names, 20)}.");

    public void CheckWidth(Rows rows)
    {
        if (rows.Count > Width)
        {
            throw rows.Problem(
                $"the row has {rows.Count} cells where the table has {Width}; put quotes around cells that hold the separator, or name it with --separator");
        }
    }

    private static string[] NameColumns(Grid grid, string[]? header, List<string[]> sample)
    {
        // In text, a row wider than the header has a stray separator. A sheet has no such faults, only unnamed columns.
        int width = header?.Length ?? 0;
        foreach (string[] row in header is null || grid.Separator is null ? sample : [])
        {
            width = Math.Max(width, row.Length);
        }

        string[] names = new string[width];
        for (int column = 0; column < width; column++)
        {
            names[column] = column < header?.Length && header[column].Length > 0 ? header[column] : $"column {column + 1}";
        }

        return names;
    }
}
