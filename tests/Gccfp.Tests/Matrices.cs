global using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Gccfp.Algebra;

namespace Gccfp.Tests;

/// <summary>Moves between the product's matrices and the plain double-precision ones of the twins.</summary>
internal static class Matrices
{
    public static TheoryData<string> KernelNames => [.. Kernels.Supported.Select(kernels => kernels.Name)];

    public static Kernels KernelsNamed(string name) => Kernels.Supported.Single(kernels => kernels.Name == name);

    public static Matrix Uniform(Random random, int rows, int columns) => Matrix.Build.Dense(rows, columns, (_, _) => 0.01f + random.NextSingle());

    public static Matrix Plain(this DenseMatrix matrix) => Matrix.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);

    public static Matrix Plain(this SparseMatrix matrix)
    {
        var plain = Matrix.Build.Dense(matrix.Rows, matrix.ColumnCount);
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var entry = matrix.Offsets[row]; entry < matrix.Offsets[row + 1]; entry++)
            {
                plain[row, matrix.Columns[entry]] = matrix.ValueAt(entry);
            }
        }

        return plain;
    }

    public static DenseMatrix Fast(this Matrix plain) => plain.Into(new DenseMatrix(plain.RowCount, plain.ColumnCount));

    public static DenseMatrix Into(this Matrix plain, DenseMatrix target)
    {
        foreach (var (row, column, value) in plain.EnumerateIndexed())
        {
            target[row, column] = (float)value;
        }

        return target;
    }

    /// <summary>The largest difference, over the largest entry, is within the tolerance.</summary>
    public static void AssertClose(Matrix expected, Matrix actual, double tolerance)
    {
        Assert.Equal((expected.RowCount, expected.ColumnCount), (actual.RowCount, actual.ColumnCount));
        Assert.All(actual.Enumerate(), value => Assert.True(double.IsFinite(value)));
        Assert.InRange((expected - actual).Enumerate().Max(Math.Abs), 0, tolerance * expected.Enumerate().Max(Math.Abs));
    }

    /// <summary>A graph whose sorted ids and features keep the order of the rows and columns.</summary>
    public static AttributedGraph GraphOf(Matrix adjacency, Matrix features, ProcessGroup group = null)
    {
        var builder = new GraphBuilder(group ?? ProcessGroup.Alone);
        for (var vertex = 0; vertex < adjacency.RowCount; vertex++)
        {
            builder.AddVertex($"{vertex:D6}");
        }

        foreach (var (source, target, weight) in adjacency.EnumerateIndexed())
        {
            builder.AddEdge($"{source:D6}", $"{target:D6}", weight);
        }

        foreach (var (feature, vertex, value) in features.EnumerateIndexed())
        {
            builder.AddFeature($"{vertex:D6}", "view", $"{feature:D6}", value);
        }

        return builder.Build();
    }

    /// <summary>A random 0/1 graph with a hub and an isolated vertex, and features (by vertices) of which none is empty.</summary>
    public static (Matrix Y, Matrix F) RandomGraph(Random random, int vertices, int features, double degree = 8)
    {
        var upper = Matrix.Build.Dense(vertices, vertices, (i, j) => i < j && j < vertices - 1 && random.NextDouble() < (i == 0 ? 0.5 : degree / vertices) ? 1 : 0);
        return (upper + upper.Transpose(), Matrix.Build.Dense(features, vertices, (f, v) => f % vertices == v || random.NextDouble() < 0.1 ? 1 : 0));
    }
}
