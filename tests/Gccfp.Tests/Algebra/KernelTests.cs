using Gccfp.Algebra;
using Gccfp.Parallelism;
using static Gccfp.Tests.Matrices;

namespace Gccfp.Tests.Algebra;

public class KernelTests
{
    private static readonly int[] Widths = [.. Enumerable.Range(1, 34), 40, 48, 57, 64, 72, 80, 97, 130];

    [Theory]
    [MemberData(nameof(KernelNames), MemberType = typeof(Matrices))]
    public void Dense_products_match_the_plain_ones_at_every_width(string name)
    {
        var (kernels, random) = (KernelsNamed(name), new Random(1));
        foreach (var width in Widths)
        {
            var (rows, depth) = (random.Next(1, 20), random.Next(1, 20));
            var (a, b, tall) = (Uniform(random, rows, depth), Uniform(random, depth, width), Uniform(random, rows, width));

            var product = tall.Fast();
            kernels.Multiply(a.Fast(), b.Fast(), product, accumulate: true);
            AssertClose((a * b) + tall, product.Plain(), 1e-6);
            kernels.Multiply(a.Fast(), b.Fast(), product);
            AssertClose(a * b, product.Plain(), 1e-6);

            var cross = b.Fast();
            kernels.TransposeMultiply(a.Fast(), tall.Fast(), cross);
            AssertClose(a.Transpose() * tall, cross.Plain(), 1e-6);

            var gram = new DenseMatrix(width, width);
            kernels.UpperGram(tall.Fast(), gram);
            gram.MirrorUpper();
            AssertClose(tall.Transpose() * tall, gram.Plain(), 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(KernelNames), MemberType = typeof(Matrices))]
    public void Element_wise_steps_match_the_plain_ones_and_leave_the_padding_zero(string name)
    {
        var (kernels, random) = (KernelsNamed(name), new Random(2));
        foreach (var width in Widths)
        {
            var rows = random.Next(1, 40);
            var (x, a, b, c) = (Uniform(random, rows, width), Uniform(random, rows, width), Uniform(random, rows, width), Uniform(random, rows, width));

            var quartic = x.Fast();
            kernels.Quartic(quartic, a.Fast(), b.Fast(), c.Fast());
            AssertClose(Factorization.PlainSolver.Quartic(x, a, b, c), quartic.Plain(), 1e-6);

            var ratio = x.Fast();
            var inner = kernels.Ratio(ratio, 3, a.Fast(), b.Fast(), c.Fast());
            var expected = x.PointwiseMultiply((3 * a) + b).PointwiseDivide(c);
            AssertClose(expected, ratio.Plain(), 1e-6);
            Assert.Equal(1, inner / expected.PointwiseMultiply(a).Enumerate().Sum(), 1e-5);
            Assert.Equal(1, kernels.Dot(a.Fast(), b.Fast()) / a.PointwiseMultiply(b).Enumerate().Sum(), 1e-5);

            var blend = a.Fast();
            kernels.Blend(blend, 2, blend, -3, b.Fast());
            AssertClose((2 * a) - (3 * b), blend.Plain(), 1e-5);
            Assert.All([quartic, ratio], result => Assert.False(result.SliceColumns(0, result.Width).Row(0)[width..].ContainsAnyExcept(0)));
        }
    }

    [Theory]
    [MemberData(nameof(KernelNames), MemberType = typeof(Matrices))]
    public void Sparse_products_match_the_plain_ones_at_every_width(string name)
    {
        var random = new Random(3);
        using var team = new Team(2);
        var workspace = new Workspace(team, KernelsNamed(name));
        var (y, f) = RandomGraph(random, 60, 5);
        foreach (var plain in new[] { y, y.MapIndexed((i, j, value) => value * (1 + i + j)) })
        {
            var sparse = GraphOf(plain, f).Adjacency;
            foreach (var source in Widths.Select(width => Uniform(random, 60, width)))
            {
                AssertClose(plain * source, new SparseOperator(workspace, sparse, sparse.Space).Multiply(source.Fast()).Plain(), 1e-6);
            }
        }
    }

    [Fact]
    public void A_hub_of_a_large_star_sums_its_leaves_accurately_through_panels()
    {
        const int Leaves = 70_000;
        var builder = new GraphBuilder();
        for (var leaf = 1; leaf <= Leaves; leaf++)
        {
            builder.AddEdge("0", $"{leaf}");
        }

        var star = builder.Build().Adjacency;
        var source = new DenseMatrix(Leaves + 1, 75);
        for (var row = 0; row <= Leaves; row++)
        {
            source.Row(row).Fill(0.1f);
            source[row, 74] = row == 0 ? 7 : 2;
        }

        using var team = new Team(2);
        var product = new SparseOperator(new Workspace(team), star, star.Space);
        var result = product.Multiply(source);

        Assert.False(product.ReadsInPlace(source));
        Assert.Equal(1, result[0, 0] / (0.1 * Leaves), 1e-5);
        Assert.Equal((2f * Leaves, 7f), (result[0, 74], result[Leaves, 74]));
    }
}
