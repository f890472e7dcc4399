using Gccfp.Algebra;

namespace Gccfp.Factorization;

/// <summary>A K-column and an S-column matrix with their rows side by side, so that a sparse product reads both at once.</summary>
internal sealed class Pair
{
    private readonly DenseMatrix halves;

    public Pair(int rows, int k, int s)
    {
        halves = new DenseMatrix(rows, 2 * DenseMatrix.Pad(k));
        Left = halves.SliceColumns(0, k);
        Right = Spare(s);
        Both = halves.SliceColumns(0, Left.Width + Right.Width);
    }

    public DenseMatrix Left { get; }

    public DenseMatrix Right { get; }

    public DenseMatrix Both { get; }

    /// <summary>The right half's room, for up to K columns.</summary>
    public DenseMatrix Spare(int columns) => halves.SliceColumns(Left.Width, columns);
}

/// <summary>Three temporary matrices of any shape up to a limit.</summary>
internal sealed class Scratch(int mostRows, int mostColumns)
{
    private readonly DenseMatrix first = new(mostRows, mostColumns);
    private readonly DenseMatrix second = new(mostRows, mostColumns);
    private readonly DenseMatrix third = new(mostRows, mostColumns);

    public DenseMatrix First(int rows, int columns) => first.Slice(0, rows).SliceColumns(0, columns);

    public DenseMatrix Second(int rows, int columns) => second.Slice(0, rows).SliceColumns(0, columns);

    public DenseMatrix Third(int rows, int columns) => third.Slice(0, rows).SliceColumns(0, columns);
}
