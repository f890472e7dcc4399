namespace Gccfp.IO.Reading;

/// <summary>Matrices that stay in an HDF5 file, and stream from it at each visit.</summary>
internal static class Hdf5Matrices
{
    public static Matrix Dense(Hdf5File file, string path)
    {
        long[] shape = file.Shape(path);
        if (shape.Length is not (1 or 2))
        {
            throw new InputException($"{file.Describe(path)} has {shape.Length} dimensions, where a matrix is needed.");
        }

        (int rows, int columns) = (file.Claim(shape[0], "rows"), shape.Length == 2 ? file.Claim(shape[1], "columns") : 1);
        return new Matrix(rows, columns, visit =>
        {
            int row = 0;
            foreach (NdArray block in file.Blocks(path))
            {
                for (int at = 0; at < block.Length; row++)
                {
                    for (int column = 0; column < columns; column++)
                    {
                        if (block[at++] is not 0 and double value)
                        {
                            visit(row, column, value);
                        }
                    }
                }
            }
        }).Guarded(file.Source, file.Source.Cancellation);
    }

    /// <summary>A group with the arrays data, indices and indptr, as SciPy names them.</summary>
    public static Matrix Compressed(Hdf5File file, string path, int rows, int columns, bool byRow)
    {
        string name = file.Describe(path);
        int lines = byRow ? rows : columns;
        return Matrix.Sparse(name, rows, columns, visit =>
        {
            Matrix.Require(file.Shape($"{path}/indptr").SequenceEqual([lines + 1L]) && file.HoldsNumbers($"{path}/indptr"), name);
            NdArray starts = file.Whole($"{path}/indptr");
            Matrix.Require(starts[0] == 0 && file.Shape($"{path}/data") is [long stored] && stored == starts[lines], name);
            using Cursor indices = new(file.Blocks($"{path}/indices"), name), values = new(file.Blocks($"{path}/data"), name);
            for (int line = 0; line < lines; line++)
            {
                Matrix.Require(starts[line] <= starts[line + 1], name);
                for (long left = (long)(starts[line + 1] - starts[line]); left > 0; left--)
                {
                    int across = (int)indices.Next();
                    visit(byRow ? line : across, byRow ? across : line, values.Next());
                }
            }
        }).Guarded(file.Source, file.Source.Cancellation);
    }

    private sealed class Cursor(IEnumerable<NdArray> blocks, string name) : IDisposable
    {
        private readonly IEnumerator<NdArray> rest = blocks.GetEnumerator();
        private NdArray block = new([0], 'u', 1, default);
        private int at;

        public double Next()
        {
            if (at == block.Length)
            {
                Matrix.Require(rest.MoveNext(), name);
                (block, at) = (rest.Current, 0);
            }

            return block[at++];
        }

        public void Dispose() => rest.Dispose();
    }
}
