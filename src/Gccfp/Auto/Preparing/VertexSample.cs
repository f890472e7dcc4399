using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>About so many vertices, drawn from the seed, whose dense rows every process may hold. A small graph is its own sample.</summary>
internal sealed class VertexSample
{
    private readonly RowSpace space;

    public VertexSample(RowSpace space, int size, int seed)
    {
        this.space = space;
        double share = (double)size / space.Total;
        LocalRows = [.. Enumerable.Range(0, space.Count).Where(row => new RowRandom(seed, RandomStreams.Sample, space.First + row).NextDouble() < share)];
        Vertices = space.Group.Concatenate(Array.ConvertAll(LocalRows, row => space.First + row));
    }

    public int[] LocalRows { get; }

    /// <summary>The global numbers of all sampled vertices, ascending.</summary>
    public int[] Vertices { get; }

    public DenseMatrix Take(DenseMatrix matrix)
    {
        if (space.Group.Size == 1 && Vertices.Length == space.Total)
        {
            return matrix;
        }

        int columns = matrix.Columns;
        float[] local = new float[LocalRows.Length * columns];
        for (int i = 0; i < LocalRows.Length; i++)
        {
            matrix.Row(LocalRows[i]).CopyTo(local.AsSpan(i * columns));
        }

        float[] all = space.Group.Concatenate(local);
        var taken = new DenseMatrix(Vertices.Length, columns);
        for (int i = 0; i < taken.Rows; i++)
        {
            all.AsSpan(i * columns, columns).CopyTo(taken.Row(i));
        }

        return taken;
    }
}
