using Gccfp.Factorization;

namespace Gccfp.Tests.Factorization;

/// <summary>The solver's twin: the paper's equations as printed, dense and in double precision.</summary>
internal sealed class PlainSolver(Matrix diffusion, Matrix features, TermWeights weights, Matrix[] start)
{
    private readonly Matrix d = weights.ScaleD * diffusion;
    private readonly Matrix f = weights.ScaleF * features;
    private readonly Matrix h = weights.ScaleH * features * diffusion;
    private Matrix v = start[0], u = start[1], p = start[2], x = start[3], c = start[4], w = start[5];

    public Matrix[] Factors => [v, u, p, x, c, w];

    public double Penalty => weights.Delta * (Square((c * T(c)) - Identity) + Square((w * T(w)) - Identity));

    public double Objective => Square(f - (u * T(v))) + Square(h - (p * T(x))) + Square((p * w) - u)
        + (weights.Alpha * Square(d - (v * T(v)))) + (weights.Lambda * Square((x * c) - v)) + Penalty;

    private Matrix Identity => Matrix.Build.DenseIdentity(c.RowCount);

    public static Matrix Diffusion(Matrix y)
    {
        var (degree, shared) = (y.RowSums(), (T(y) * y) + y);
        return y.MapIndexed((i, j, edge) => edge == 0 ? 0 : (degree[i] + degree[j]) * shared[i, j] / (2 * degree[i] * degree[j]));
    }

    public static Matrix Quartic(Matrix factor, Matrix a, Matrix b, Matrix c) => factor.MapIndexed((i, j, value) =>
        Math.Max(1e-12, value * Math.Sqrt(2 * c[i, j] / (b[i, j] + Math.Sqrt((b[i, j] * b[i, j]) + (4 * a[i, j] * c[i, j]))))));

    public void Step()
    {
        var (alpha, lambda, delta) = (weights.Alpha, weights.Lambda, weights.Delta);
        v = Quartic(v, 2 * alpha * v * T(v) * v, (v * T(u) * u) + (lambda * v), (2 * alpha * d * v) + (T(f) * u) + (lambda * x * c));
        u = Ratio(u, (f * v) + (p * w), (u * T(v) * v) + u);
        p = Ratio(p, (h * x) + (u * T(w)), p * ((T(x) * x) + (w * T(w))));
        x = Ratio(x, (T(h) * p) + (lambda * v * T(c)), x * ((lambda * c * T(c)) + (T(p) * p)));
        c = Quartic(c, 2 * delta * c * T(c) * c, lambda * T(x) * x * c, (2 * delta * c) + (lambda * T(x) * v));
        w = Quartic(w, 2 * delta * w * T(w) * w, T(p) * p * w, (2 * delta * w) + (T(p) * u));
    }

    private static Matrix Ratio(Matrix factor, Matrix above, Matrix below) => factor.MapIndexed((i, j, value) => Math.Max(1e-12, value * above[i, j] / below[i, j]));

    private static Matrix T(Matrix matrix) => matrix.Transpose();

    private static double Square(Matrix matrix) => matrix.Enumerate().Sum(value => value * value);
}
