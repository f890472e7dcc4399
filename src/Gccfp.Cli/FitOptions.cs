using System.CommandLine;
using Gccfp.Cli.Shell;

namespace Gccfp.Cli;

/// <summary>The options of a fit that <c>cluster</c> and <c>sweep</c> share: all but K, α and λ, which a sweep takes as lists.</summary>
internal sealed class FitOptions(string methodHelp)
{
    private const string Auto = "auto", Paper = "paper";

    private static readonly PaperOptions Defaults = new();

    private readonly Option<string?> method = new("--method")
    {
        Description = methodHelp,
        HelpName = "auto|paper",
        CustomParser = result => Flags.Parse(result, "auto or paper", text => text is Auto or Paper ? text : null),
    };

    private readonly Option<int?> seed = Flags.Number("--seed", $"The seed of the first run. Default: {Defaults.Seed}.", 0);
    private readonly Option<int?> runs = Flags.Number("--runs", $"Fit from this many seeds, and keep the best by a label-free measure. Default: {Defaults.Runs}.", 1);
    private readonly Option<int?> iterations = Flags.Number("--iterations", "The most iterations of the solver. Default: 300 for paper; auto chooses.", 1);
    private readonly Option<double?> tolerance = Flags.Number("--tolerance", $"Stop when the objective falls by less than this share; 0 never stops early. Default: {Defaults.Tolerance:0e0}.", 0.0);
    private readonly Option<double?> graphShare = Flags.Number("--graph-share", "(auto) How much the graph counts, from 0 (features only) to 1 (graph only). Default: learnt.", 0.0, 1.0);
    private readonly Option<string[]> viewWeights = new("--view-weight") { Description = "(auto) Replace the learnt weight of a view or a column; 0 ignores it. Can be repeated.", HelpName = "VIEW=W" };
    private readonly Option<int?> minSize = Flags.Number("--min-size", "(auto) The fewest vertices that a cluster may have. Default: 1.", 1);
    private readonly Option<double?> delta = Flags.Number("--delta", $"(paper) δ, which keeps the maps C and W orthogonal. Default: {Defaults.Delta:0e0}.", 0.0);
    private readonly Option<int?> rank = Flags.Number("--rank", "(paper) S, the number of propagation factors, at most K. Default: K.", 1);

    private Option[] paperOnly = [];

    /// <summary>Adds the options, with the command's own that only the published method has.</summary>
    public void AddTo(Command command, params Option[] ownPaperOptions)
    {
        paperOnly = [.. ownPaperOptions, delta, rank];
        command.AddAll([method, seed, runs, iterations, tolerance, graphShare, viewWeights, minSize, .. paperOnly]);
    }

    public bool HasPaperOption(ParseResult parsed) => paperOnly.Any(parsed.Has);

    public ClusterOptions Read(ParseResult parsed, bool paperByDefault, int? threads)
    {
        bool paper = parsed.GetValue(method) is { } given ? given == Paper : paperByDefault;
        if ((paper ? [graphShare, viewWeights, minSize] : paperOnly).FirstOrDefault(parsed.Has) is { } stray)
        {
            throw new UsageException($"{stray.Name} belongs to the {(paper ? Auto : Paper)} method; add --method {(paper ? Auto : Paper)}, or leave it out.");
        }

        ClusterOptions options = paper
            ? new PaperOptions { Delta = parsed.GetValue(delta) ?? Defaults.Delta, Rank = parsed.GetValue(rank) }
            : new AutoOptions { GraphShare = parsed.GetValue(graphShare), ViewWeights = ReadViewWeights(parsed), MinSize = parsed.GetValue(minSize) ?? 1 };
        return options with
        {
            Seed = parsed.GetValue(seed) ?? options.Seed,
            Runs = parsed.GetValue(runs) ?? options.Runs,
            Iterations = parsed.GetValue(iterations),
            Tolerance = parsed.GetValue(tolerance) ?? options.Tolerance,
            Threads = threads,
        };
    }

    private Dictionary<string, double> ReadViewWeights(ParseResult parsed)
    {
        var weights = new Dictionary<string, double>(StringComparer.Ordinal);
        foreach (string pair in parsed.GetValue(viewWeights) ?? [])
        {
            int split = pair.LastIndexOf('=');
            if (split < 1 || Flags.NumberIn(pair[(split + 1)..], 0.0, null) is not { } weight)
            {
                throw new UsageException($"--view-weight needs a view's name, '=' and a number of at least 0, not '{pair}'.");
            }

            if (!weights.TryAdd(pair[..split], weight))
            {
                throw new UsageException($"--view-weight gives the view '{pair[..split]}' two weights.");
            }
        }

        return weights;
    }
}
