namespace Gccfp.Algebra;

/// <summary>Cuts rows into panels of wide vectors and one narrow tail, so that K = 5 takes eight lanes and not sixteen.</summary>
internal sealed class WidthKernels<TWide, TWideVector, TNarrow, TNarrowVector>(string name, int tileVectors) : Kernels
    where TWide : struct, ISimd<TWideVector>
    where TWideVector : struct
    where TNarrow : struct, ISimd<TNarrowVector>
    where TNarrowVector : struct
{
    private const int GatherVectors = 4;

    public override string Name => name;

    public override void Multiply(in SparseRows rows, DenseMatrix source, DenseMatrix target)
    {
        Require(rows.Offsets.Length == target.Rows + 1 && source.Width == target.Width);
        int wide = target.Width & -TWide.Lanes;
        for (int column = 0; column < wide; column += GatherVectors * TWide.Lanes)
        {
            SparseKernel<TWide, TWideVector>.Panel(Math.Min(GatherVectors, (wide - column) / TWide.Lanes), rows, source, target, column);
        }

        if (wide < target.Width)
        {
            SparseKernel<TNarrow, TNarrowVector>.Panel(1, rows, source, target, wide);
        }
    }

    public override void Quartic(DenseMatrix x, DenseMatrix a, DenseMatrix b, DenseMatrix c)
    {
        Require(Alike(x, a) && Alike(x, b) && Alike(x, c));
        (int wide, int end) = Split(x);
        if (wide > 0)
        {
            RuleKernel<TWide, TWideVector>.Quartic(x, a, b, c, 0, wide);
        }

        if (wide < end)
        {
            RuleKernel<TNarrow, TNarrowVector>.Quartic(x, a, b, c, wide, end);
        }
    }

    public override double Ratio(DenseMatrix x, float scale, DenseMatrix sparse, DenseMatrix dense, DenseMatrix below)
    {
        Require(Alike(x, sparse) && Alike(x, dense) && Alike(x, below));
        (int wide, int end) = Split(x);
        double inner = (wide > 0 ? RuleKernel<TWide, TWideVector>.Ratio(x, scale, sparse, dense, below, 0, wide) : 0)
            + (wide < end ? RuleKernel<TNarrow, TNarrowVector>.Ratio(x, scale, sparse, dense, below, wide, end) : 0);
        return inner;
    }

    public override void Blend(DenseMatrix target, float aScale, DenseMatrix a, float bScale, DenseMatrix b)
    {
        Require(Alike(target, a) && Alike(target, b));
        (int wide, int end) = Split(target);
        if (wide > 0)
        {
            RuleKernel<TWide, TWideVector>.Blend(target, aScale, a, bScale, b, 0, wide);
        }

        if (wide < end)
        {
            RuleKernel<TNarrow, TNarrowVector>.Blend(target, aScale, a, bScale, b, wide, end);
        }
    }

    public override double Dot(DenseMatrix a, DenseMatrix b)
    {
        Require(Alike(a, b));
        (int wide, int end) = Split(a);
        double inner = (wide > 0 ? RuleKernel<TWide, TWideVector>.Dot(a, b, 0, wide) : 0)
            + (wide < end ? RuleKernel<TNarrow, TNarrowVector>.Dot(a, b, wide, end) : 0);
        return inner;
    }

    protected override void Product(in Operand a, DenseMatrix b, DenseMatrix target, bool accumulate, bool upperOnly)
    {
        int wide = target.Width & -TWide.Lanes;
        for (int column = 0; column < wide;)
        {
            // A panel of one vector waits on its loads, so five vectors go as three and two.
            int left = (wide - column) / TWide.Lanes;
            int vectors = left == tileVectors + 1 ? (left + 1) / 2 : Math.Min(tileVectors, left);
            int next = column + (vectors * TWide.Lanes);
            DenseKernel<TWide, TWideVector>.Panel(vectors, upperOnly ? a.Top(next) : a, b, target, column, accumulate);
            column = next;
        }

        if (wide < target.Width)
        {
            DenseKernel<TNarrow, TNarrowVector>.Panel(1, a, b, target, wide, accumulate);
        }
    }

    private static bool Alike(DenseMatrix a, DenseMatrix b) => a.Rows == b.Rows && a.Columns == b.Columns;

    /// <summary>Where the wide vectors end, and where the last vector that holds a real column ends.</summary>
    private static (int Wide, int End) Split(DenseMatrix x)
    {
        int end = (x.Columns + TNarrow.Lanes - 1) & -TNarrow.Lanes;
        return (end & -TWide.Lanes, end);
    }
}
