namespace Gccfp.IO.Reading;

/// <summary>An open file of cells or spots, by genes. It picks its parts by <see cref="Draft.Choices"/>, and notes what it picked.</summary>
internal abstract class CellFile : IDisposable
{
    /// <summary>What the format calls the ids.</summary>
    public abstract string IdTitle { get; }

    public abstract string[] Ids { get; }

    /// <summary>They are held in memory, and outlast the file.</summary>
    public abstract IReadOnlyList<CellColumn> Annotations { get; }

    public abstract IEnumerable<CellMatrix> ChooseMatrices();

    /// <summary>Adds the edges of a stored graph, given each row's vertex.</summary>
    public virtual void ReadGraph(int[] vertices)
    {
    }

    /// <summary>Null if the file has none, or has them among its annotations.</summary>
    public abstract Places? ReadPositions(int[] vertices);

    public abstract void Dispose();
}

/// <summary>A column of annotations.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Length">Its number of rows.</param>
/// <param name="Cell">A row's text; null if it is missing.</param>
internal sealed record CellColumn(string Name, int Length, Func<int, string?> Cell)
{
    public bool IsText { get; init; }

    public bool IsCategory { get; init; }
}

/// <summary>A matrix with a row for each cell.</summary>
/// <param name="Name">What --features-from calls it.</param>
/// <param name="Values">The numbers.</param>
/// <param name="Columns">A name for each column; null for one that is left out.</param>
/// <param name="Kind">What the numbers are.</param>
internal sealed record CellMatrix(string Name, Matrix Values, string?[] Columns, ValueKind Kind)
{
    /// <summary>The view of an embedding; null for genes.</summary>
    public string? View { get; init; }
}

/// <summary>How far an analysis has taken the values of genes.</summary>
internal enum ValueKind
{
    /// <summary>Whole and not negative.</summary>
    Counts,

    /// <summary>Not negative, as counts are when scaled to one depth or logged.</summary>
    Amounts,

    /// <summary>Centred genes, or an embedding.</summary>
    Signed,
}
