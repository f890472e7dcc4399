namespace Gccfp.IO.Reading;

/// <summary>A two-dimensional array of numbers from any file, dense or sparse, seen through its entries that are not zero.</summary>
internal sealed record Matrix(int Rows, int Columns, Action<Matrix.Visitor> Visit)
{
    public delegate void Visitor(int row, int column, double value);

    public bool IsSparse { get; init; }

    /// <summary>Whether the file stores one triangle, which is visited twice.</summary>
    public bool IsMirrored { get; init; }

    public bool IsSquare => Rows == Columns && Rows > 1;

    public bool IsVector => Rows == 1 || Columns == 1;

    /// <summary>Null for text, and for more than two dimensions.</summary>
    public static Matrix? Of(NdArray array)
    {
        if (array.IsText || array.Shape.Length is not (1 or 2) || array.Length == 0)
        {
            return null;
        }

        (int rows, int columns) = (array.Shape[0], array.Shape.Length == 2 ? array.Shape[1] : 1);
        return new Matrix(rows, columns, visit =>
        {
            for (int at = 0; array.Bytes[(at * array.ItemSize)..].IndexOfAnyExcept((byte)0) is >= 0 and int ahead; at++)
            {
                at += ahead / array.ItemSize;
                if (array[at] is not 0 and double value)
                {
                    visit(array.IsColumnMajor ? at % rows : at / columns, array.IsColumnMajor ? at / rows : at % columns, value);
                }
            }
        });
    }

    /// <summary>Compressed rows, or compressed columns. Without values, every entry is 1.</summary>
    public static Matrix Compressed(string name, int rows, int columns, bool byRow, NdArray starts, NdArray indices, NdArray? values)
    {
        int outer = byRow ? rows : columns, stored = Math.Min(indices.Length, values?.Length ?? int.MaxValue);
        Require(starts.Length == outer + 1L && !starts.IsText && !indices.IsText && values?.IsText != true, name);
        return Sparse(name, rows, columns, visit =>
        {
            for (int line = 0; line < outer; line++)
            {
                Require(starts[line] >= 0 && starts[line] <= starts[line + 1] && starts[line + 1] <= stored, name);
                for (int at = (int)starts[line]; at < (int)starts[line + 1]; at++)
                {
                    visit(byRow ? line : (int)indices[at], byRow ? (int)indices[at] : line, values?[at] ?? 1);
                }
            }
        });
    }

    /// <summary>Checks each entry's place, and passes over stored zeros.</summary>
    public static Matrix Sparse(string name, int rows, int columns, Action<Visitor> entries) => new(rows, columns, visit => entries((row, column, value) =>
    {
        Require((uint)row < (uint)rows && (uint)column < (uint)columns, name);
        if (value != 0)
        {
            visit(row, column, value);
        }
    }))
    { IsSparse = true };

    public static void Require(bool sound, string name)
    {
        if (!sound)
        {
            throw new InputException($"{name} is damaged: the parts of a matrix do not fit its shape.");
        }
    }

    public Matrix Transposed() => this with { Rows = Columns, Columns = Rows, Visit = visit => Visit((row, column, value) => visit(column, row, value)) };

    /// <summary>The same matrix, seeing cancellation, and refusing more entries than a file of this size can honestly hold.</summary>
    public Matrix Guarded(Source source, CancellationToken cancellation) => this with
    {
        Visit = visit =>
        {
            long count = 0;
            Visit((row, column, value) =>
            {
                if (++count % 65536 == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Limits.CheckValues(source.Path, source.Length, count);
                }

                visit(row, column, value);
            });
        },
    };

    /// <summary>All values, row by row.</summary>
    public double[] ToDense(Source source)
    {
        Limits.CheckValues(source.Path, source.Length, (double)Rows * Columns);
        double[] values = (long)Rows * Columns <= Array.MaxLength
            ? new double[Rows * Columns]
            : throw new InputException($"{source.Path} holds a dense matrix of more than 2 billion values.");
        Visit((row, column, value) => values[(row * Columns) + column] += value);
        return values;
    }
}
