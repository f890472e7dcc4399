namespace Gccfp.IO.Reading;

/// <summary>Tells titles, comments and the header from the data, by the first rows of a grid.</summary>
internal sealed class HeaderFinder
{
    private const int SampleRows = 200, SampleCells = 200_000, MostTitleRows = 50;

    private readonly Grid grid;
    private readonly Role role;
    private readonly Draft draft;
    private readonly List<Row> rows = [];
    private readonly bool marksAreIds;
    private readonly int width;

    private HeaderFinder(Grid grid, Role role, Draft draft)
    {
        (this.grid, this.role, this.draft) = (grid, role, draft);
        using Rows cursor = grid.Open();
        for (long plain = 0, size = 0; plain < SampleRows && rows.Count < 25 * SampleRows && (size < SampleCells || rows.Count < 3) && cursor.Next();)
        {
            rows.Add(new Row(cursor.Texts(), cursor.Line, cursor.IsMarked, cursor.IsMarked && !cursor.OpensLikeProse && cursor.Count > 1));
            plain += cursor.IsMarked ? 0 : 1;
            size += rows[^1].Cells.Sum(cell => 1 + (cell.Length / 64));
        }

        bool numbered = rows.Count(row => Numbers.IsDigits(row.Cells[0])) * 2 > rows.Count(row => !row.IsMarked);
        marksAreIds = !numbered && (rows.TrueForAll(row => row.IsMarked) || rows.SkipWhile(row => row.IsMarked).Any(row => row.IsTagged)
            || rows.Exists(row => !row.IsMarked && row.Cells is [_, ['#', _, ..], ..]));
        Comments = grid.Names is not null ? CommentRule.None : numbered ? CommentRule.Any : CommentRule.Spaced;
        width = rows.Where(row => !IsComment(row)).CountBy(row => row.Cells.Length).OrderBy(group => (group.Value, group.Key)).LastOrDefault().Key;
    }

    private CommentRule Comments { get; }

    /// <summary>A format that knows whether it has a header says so.</summary>
    public static Table Find(Grid grid, Role role, Draft draft, bool? header = null)
    {
        var finder = new HeaderFinder(grid, role, draft);
        if (grid.Names is not null)
        {
            return new Table(grid, grid.Names, 0, finder.rows.ConvertAll(row => row.Cells), CommentRule.None);
        }

        draft.Used.Mark(role == Role.Graph ? nameof(ReadOptions.Header) : nameof(ReadOptions.FeaturesHeader));
        return finder.Locate((role == Role.Graph ? draft.Options.Header : draft.Options.FeaturesHeader) ?? header);
    }

    private static string[] Unmarked(Row row) => !row.IsMarked ? row.Cells
        : row.Cells[0].TrimStart('#', '%', ' ') is { Length: > 0 } first ? [first, .. row.Cells[1..]] : row.IsTagged ? row.Cells : row.Cells[1..];

    private bool IsComment(Row row) => row.IsMarked && !(marksAreIds && row.IsTagged);

    private IEnumerable<string[]> Below(int index) => rows.Skip(index + 1).Where(row => !IsComment(row)).Select(row => row.Cells);

    private IEnumerable<string> Below(int index, int column) =>
        Below(index).Where(row => column < row.Length && row[column].Length > 0).Select(row => row[column]);

    private Table Locate(bool? told)
    {
        int[] plain = [.. Enumerable.Range(0, rows.Count).Where(index => !IsComment(rows[index])).Take(MostTitleRows)];
        if (plain.Length == 0)
        {
            throw new InputException($"{grid.Name} is empty: it holds no rows of data.");
        }

        int named = told == false ? -1
            : Array.FindIndex(plain, index => HasKnownNames(index) && plain.TakeWhile(above => above < index).All(above => MayBeTitle(above, index)));
        int first = plain[named >= 0 ? named : Math.Max(0, Array.FindIndex(plain, index => !IsTitle(index)))];
        int header = told == false ? -1
            : named >= 0 || ContrastsWithNumbers(first) ? first
            : first > 0 && IsCommentedHeader(first - 1) ? first - 1
            : told == true || LooksLikeNames(first) ? first : -1;
        Report(first, header, guessed: told is null && named < 0);
        int start = header == first ? first + 1 : first;
        List<string[]> sample = [.. Below(start - 1)];
        string[]? names = header < 0 ? null : Unmarked(rows[header]);

        // R leaves out the name of its column of row names.
        bool rowNames = names is not null && grid.Separator is not null && role != Role.Graph && sample.Count > 1
            && sample.TrueForAll(row => row.Length == names.Length + 1);
        return new Table(grid, rowNames || (names is not null && HasRowNumbers(names, sample)) ? ["", .. names!] : names, start, sample, Comments);
    }

    private bool HasRowNumbers(string[] names, List<string[]> sample) =>
        grid.Separator is not null && sample.Count > 1
            && sample.Index().All(row => row.Item.Length == names.Length + 1 && row.Item[0] == Numbers.Spell(row.Index + 1));

    private void Report(int first, int header, bool guessed)
    {
        string option = role == Role.Graph ? "--header" : "--features-header";
        Row[] titles = [.. rows.Take(first).Where((row, index) => index != header && (!row.IsMarked || (row.IsTagged && row.Cells.Length == width)))];
        if (titles.Length > 0)
        {
            Action<string> tell = header < 0 ? draft.Warn : draft.Note;
            string opening = Phrase.Some(titles[0].Cells.Where(cell => cell.Length > 0));
            tell($"{grid.Name}: {Phrase.Count(titles.Length, "line")} above the table skipped as a title, from line {titles[0].Line} ({opening}).");
        }

        if (guessed && header == first)
        {
            draft.Note($"{grid.Name}, line {rows[header].Line}: {Phrase.Some(rows[header].Cells)} taken as the header; if it is data, pass {option} no.");
        }
    }

    private bool MayBeTitle(int index, int header) => rows[index].Filled < rows[header].Filled || rows[index].Cells.Length != rows[header].Cells.Length
        || rows[header].Line > rows[header - 1].Line + 1
        || (role == Role.Graph && header <= 2 && ColumnNames.Ends(Array.ConvertAll(rows[header].Cells, Spelling.Key)) is not null);

    private bool IsTitle(int index)
    {
        Row row = rows[index];
        bool prose = grid.Separator == ' ' && row.Cells.Length != width && !row.Cells.Take(2).Any(Numbers.IsNumber)
            && Below(index).Take(20).Skip(1).All(cells => cells.Length == width)
            && (role == Role.Graph ? !Below(index).Any(cells => cells.Take(2).Intersect(row.Cells).Any()) : row.Cells.Length != width - 1);

        // word2vec and node2vec open with the numbers of rows and dimensions.
        bool sizes = role == Role.Features && width > 2 && row.Cells is [{ } count, { } dimensions] && Numbers.IsDigits(count)
            && dimensions == Numbers.Spell(width - 1);
        return width > 1 && ((row.Filled == 1 && !draft.Vertices.IsInGraph(row.Cells[0])) || prose || sizes
            || (index + 1 < rows.Count && row.Filled < rows[index + 1].Filled && ContrastsWithNumbers(index + 1)));
    }

    private bool IsCommentedHeader(int index) => IsComment(rows[index]) && Unmarked(rows[index]).Length == width
        && (HasKnownNames(index) || (rows[index].IsTagged && grid.Separator != ' ' && ContrastsWithNumbers(index)));

    private bool HasKnownNames(int index)
    {
        string[] cells = Unmarked(rows[index]), keys = Array.ConvertAll(cells, Spelling.Key);
        if (ColumnNames.Ends(keys) is (int source, int target) && (role == Role.Graph || keys.Length == 2))
        {
            // "node1,node2" is an edge in a graph of node3 and node4, and "user a" one where that id comes again.
            string stem = cells[source][..^1];
            bool twins = cells[target].StartsWith(stem, StringComparison.Ordinal) && keys[source] != keys[target];
            return !twins || !Below(index)
                .Any(row => !row.SequenceEqual(cells) && row.Take(Math.Max(source, target) + 1).Any(cell => cell.StartsWith(stem, StringComparison.Ordinal)));
        }

        int id = ColumnNames.Id(keys) is >= 0 and int found ? found : role == Role.Truth ? ColumnNames.Group(keys) : -1;
        return id >= 0 && (rows[index].Filled > 1 || width == 1) && !draft.Vertices.IsInGraph(cells[0]) && !Below(index).Any(row => row.Contains(cells[id]))
            && (role != Role.Graph || !Below(index).Any(row => row.Take(2).Intersect(cells.Take(2)).Any()));
    }

    /// <summary>Whether the row has words where the rows below have numbers.</summary>
    private bool ContrastsWithNumbers(int index)
    {
        string[] cells = Unmarked(rows[index]);
        int words = 0, numbers = 0;
        for (int column = 0; column < Math.Min(cells.Length, 50); column++)
        {
            string[] below = [.. Below(index, column).Where(cell => !MissingValues.IsUsual(cell)).Take(50)];
            if (below.Length > 0 && below.Count(Numbers.IsNumber) >= 0.9 * below.Length && cells[column].Length > 0 && !MissingValues.IsUsual(cells[column]))
            {
                bool number = Numbers.TryParse(cells[column], false, out _) || Numbers.IsNumber(cells[column])
                    || Below(index).Any(row => row.Contains(cells[column]));
                (words, numbers) = number ? (words, numbers + 1) : (words + 1, numbers);
            }
        }

        return words > numbers && (role == Role.Graph || !draft.Vertices.IsInGraph(cells[0]));
    }

    /// <summary>The weakest evidence: the row is unlike those below, and nothing in it comes again.</summary>
    private bool LooksLikeNames(int index)
    {
        string[] cells = rows[index].Cells;
        if (!Below(index).Any())
        {
            return false;
        }

        if (cells is ["", _, ..] && (grid.Separator is not null || Below(index, 0).Any()))
        {
            return true;
        }

        if (role == Role.Graph)
        {
            string[] ends = [.. Below(index).SelectMany(row => row.Take(2))];
            bool Unlike(Func<string, bool> trait) => ends.Length >= 6 && ends.All(trait) && !cells.Take(2).Any(trait);
            bool numbered = !draft.IsLegacy && cells.Index().All(cell => cell.Item == Numbers.Spell(cell.Index));
            return (numbered && Unlike(id => !Numbers.IsNumber(id)))
                || Unlike(id => id.Any(char.IsDigit)) || Unlike(id => !id.Any(char.IsLower)) || Unlike(id => id.Contains(' '))
                || Unlike(id => id.Contains('@') || id.Contains('/'));
        }

        bool counted = cells.Length > 3 && cells.Skip(1).Index().All(cell => cell.Item == Numbers.Spell(cell.Index));
        bool fresh = cells.Index().All(cell => !Numbers.IsNumber(cell.Item) && (cell.Index >= 50 || !Below(index, cell.Index).Contains(cell.Item)));
        bool foreign = fresh && (draft.Vertices.InGraph > 0 || (role == Role.Features && cells.Length > 2));
        return !cells.Take(counted ? 1 : cells.Length).Any(draft.Vertices.IsInGraph)
            && (counted || foreign || Spelling.Fold(cells[0]).EndsWith("_id", StringComparison.Ordinal));
    }

    /// <param name="Cells">The cells, up to the last that is not empty.</param>
    /// <param name="Line">Where the row starts.</param>
    /// <param name="IsMarked">Whether it opens with '#' or '%'.</param>
    /// <param name="IsTagged">Whether the mark is joined to a first cell, as in "#node1" or a hashtag.</param>
    private sealed record Row(string[] Cells, long Line, bool IsMarked, bool IsTagged)
    {
        public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
    }
}
