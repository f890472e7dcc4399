using MathNet.Numerics.LinearAlgebra;

namespace Gccfp.Auto.Pooling;

/// <summary>
/// How far to trust each source of evidence: the non-negative weights with which their scores best predict the clusters.
/// A conditional logit, fitted by projected Newton steps; a source that predicts nothing gets weight 0.
/// </summary>
internal sealed class Calibration
{
    // Newton's method converges in about five.
    private const int NewtonSteps = 10;

    // Keeps a weight finite when a source separates the clusters perfectly.
    private const double Ridge = 1e-3;

    private readonly float[] scores;
    private readonly int sources;
    private readonly int options;
    private readonly double[] spreads;

    private Calibration(float[] scores, int sources, int options)
    {
        (this.scores, this.sources, this.options) = (scores, sources, options);
        spreads = new double[sources];
        for (int at = 0; at < scores.Length; at++)
        {
            spreads[at % sources] += (double)scores[at] * scores[at] * sources / scores.Length;
        }
    }

    /// <param name="scores">By vertex, then option, then source: the option's score less that of the vertex's own cluster, which is option 0.</param>
    /// <param name="sources">The number of sources.</param>
    /// <param name="options">The number of clusters that each vertex chooses between.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public static double[] Fit(float[] scores, int sources, int options, CancellationToken cancellation) => new Calibration(scores, sources, options).Fit(cancellation);

    private double[] Fit(CancellationToken cancellation)
    {
        Vector<double> weights = Vector<double>.Build.Dense(sources);
        (double loss, Vector<double> gradient, Matrix<double> curvature) = Evaluate(weights);
        for (int step = 0; step < NewtonSteps; step++)
        {
            foreach (int held in Enumerable.Range(0, sources).Where(source => spreads[source] < 1e-20 || (weights[source] == 0 && gradient[source] > 0)))
            {
                curvature.ClearRow(held);
                curvature.ClearColumn(held);
                (curvature[held, held], gradient[held]) = (1, 0);
            }

            Vector<double> direction = curvature.Solve(gradient), previous = weights;
            double before = loss;
            for (double length = 1; length > 0.01 && !(loss < before); length /= 2)
            {
                cancellation.ThrowIfCancellationRequested();
                weights = (previous - (length * direction)).PointwiseMaximum(0);
                (loss, gradient, curvature) = Evaluate(weights);
            }

            if (!(loss < before * (1 - 1e-3)))
            {
                return [.. loss < before ? weights : previous];
            }
        }

        return [.. weights];
    }

    private (double Loss, Vector<double> Gradient, Matrix<double> Curvature) Evaluate(Vector<double> at)
    {
        double[] weights = [.. at], gradient = new double[sources], curvature = new double[sources * sources], odds = new double[options], mean = new double[sources];
        double loss = 0, share = (double)options * sources / Math.Max(1, scores.Length);
        for (int start = 0; start < scores.Length; start += options * sources)
        {
            ReadOnlySpan<float> vertex = scores.AsSpan(start, options * sources);
            double top = 0, total = 0;
            for (int option = 0; option < options; option++)
            {
                double logit = 0;
                for (int source = 0; source < sources; source++)
                {
                    logit += weights[source] * vertex[(option * sources) + source];
                }

                odds[option] = logit;
                top = Math.Max(top, logit);
            }

            foreach (ref double odd in odds.AsSpan())
            {
                odd = Math.Exp(odd - top);
                total += odd;
            }

            loss += share * (Math.Log(total) + top);
            Array.Clear(mean);
            for (int option = 1; option < options; option++)
            {
                ReadOnlySpan<float> row = vertex.Slice(option * sources, sources);
                for (int a = 0; a < sources; a++)
                {
                    double part = odds[option] / total * row[a];
                    mean[a] += part;
                    for (int b = 0; b < sources; b++)
                    {
                        curvature[(a * sources) + b] += share * part * row[b];
                    }
                }
            }

            for (int a = 0; a < sources; a++)
            {
                gradient[a] += share * mean[a];
                for (int b = 0; b < sources; b++)
                {
                    curvature[(a * sources) + b] -= share * mean[a] * mean[b];
                }
            }
        }

        for (int source = 0; source < sources; source++)
        {
            loss += Ridge * spreads[source] * weights[source] * weights[source] / 2;
            gradient[source] += Ridge * spreads[source] * weights[source];
            curvature[source * (sources + 1)] += Ridge * spreads[source];
        }

        return (loss, Vector<double>.Build.Dense(gradient), Matrix<double>.Build.Dense(sources, sources, curvature));
    }
}
