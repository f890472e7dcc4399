namespace Gccfp.IO;

/// <summary>The grid of a sweep. By default it is the paper's 8 × 8 grid of α and λ.</summary>
public sealed record SweepOptions
{
    /// <summary>The method and the options that every fit shares.</summary>
    public ClusterOptions Method { get; init; } = new PaperOptions();

    /// <summary>The numbers of clusters. Empty takes the method's K, or chooses one once for the whole grid.</summary>
    public IReadOnlyList<int> Ks { get; init; } = [];

    /// <summary>The values of α, for the published method. Empty takes the paper's eight, or the method's own when there are several K.</summary>
    public IReadOnlyList<double> Alphas { get; init; } = [];

    /// <summary>The values of λ, for the published method. Empty takes the paper's eight, or the method's own when there are several K.</summary>
    public IReadOnlyList<double> Lambdas { get; init; } = [];

    /// <summary>The options of each fit, by ascending K, then α, then λ.</summary>
    internal static ClusterOptions[] GridOf(SweepOptions options)
    {
        int?[] ks = options.Ks.Count > 0 ? [.. options.Ks.Distinct().Order()] : [options.Method.K];
        if (options.Method is not PaperOptions paper)
        {
            return options.Alphas.Count + options.Lambdas.Count > 0 ? throw new ArgumentException("Only the paper method has α and λ.", nameof(options))
                : ks is [null] ? throw new ArgumentException("A sweep of the auto method needs a list of K.", nameof(options))
                : [.. ks.Select(k => options.Method with { K = k })];
        }

        double[] Axis(IReadOnlyList<double> given, double own, double[] published) => given.Count > 0 ? [.. given.Distinct().Order()] : ks.Length > 1 ? [own] : published;

        return
        [
            .. from k in ks
               from alpha in Axis(options.Alphas, paper.Alpha, [0.1, 0.5, 1, 5, 10, 20, 50, 100])
               from lambda in Axis(options.Lambdas, paper.Lambda, [0.001, 0.01, 0.1, 1, 5, 10, 50, 100])
               select paper with { K = k, Alpha = alpha, Lambda = lambda },
        ];
    }
}
