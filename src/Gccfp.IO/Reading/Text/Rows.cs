using System.Runtime.CompilerServices;
using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>A cursor over the rows of any table. Cells are UTF-8 and last until the next row; blank rows and code fences are passed over.</summary>
internal abstract class Rows(string file) : IDisposable
{
    private Cell[] cells = new Cell[16];

    public string File => file;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells as written, empty ones at the end included.</summary>
    public int Written { get; private set; }

    public long Line { get; protected set; }

    /// <summary>Whether the row opens with an unquoted '#' or '%'.</summary>
    public bool IsMarked { get; protected set; }

    /// <summary>Whether the last row read was followed by a line end.</summary>
    public bool EndsWithLineEnd { get; protected set; } = true;

    public CommentRule Comments { get; set; }

    public long SkippedComments { get; private set; }

    protected byte[] Bytes { get; set; } = [];

    protected Span<Cell> Cells => cells.AsSpan(0, Written);

    /// <summary>Empty for a column that the row lacks.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)Count ? Bytes.AsSpan(cells[column].Start, cells[column].Length) : default;
    }

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    /// <summary>The vertex that a cell names. Rows that hold codes can answer without a look-up.</summary>
    public virtual int Vertex(int column, GraphBuilder builder) => builder.Vertex(this[column]);

    public string[] Texts()
    {
        string[] texts = new string[Count];
        for (int column = 0; column < texts.Length; column++)
        {
            texts[column] = Text(column);
        }

        return texts;
    }

    public bool Next()
    {
        while (Advance())
        {
            if (IsMarked && Count > 0 && (Comments == CommentRule.Any || (Comments == CommentRule.Spaced && (Count == 1 || OpensLikeProse))))
            {
                SkippedComments++;
            }
            else if (Count > 1 || (Count == 1 && !this[0].StartsWith("```"u8)))
            {
                return true;
            }
        }

        return false;
    }

    public InputException Problem(string problem) => Phrase.At(file, Line, problem);

    public abstract void Dispose();

    /// <summary>Whether the mark is followed by a space, and so is not the start of an id such as #tag.</summary>
    public abstract bool OpensLikeProse { get; }

    protected abstract bool Advance();

    protected void ClearCells() => Count = Written = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddCell(int start, int length)
    {
        if (Written == cells.Length)
        {
            GrowCells();
        }

        cells[Written++] = new Cell(start, length);
        Count = length > 0 ? Written : Count;
    }

    private void GrowCells() => Array.Resize(ref cells, Written < Limits.CellsInRow
        ? Math.Min(Written * 2, Limits.CellsInRow)
        : throw Problem($"the row has more than the limit of {Limits.CellsInRow:N0} cells"));

    protected readonly record struct Cell(int Start, int Length);
}

/// <summary>Which rows that open with '#' or '%' are comments.</summary>
internal enum CommentRule
{
    None,
    Spaced,
    Any,
}
