using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>Says in plain sentences what the default method found.</summary>
internal static class Findings
{
    private const double NegligibleWeight = 0.15;

    // Near-cliques: far more shared neighbours than the degrees explain.
    private const double ClosureOfCliques = 0.3;

    // The shares of a few features' variance that clusters must explain to confirm a prediction, and to stand without one.
    private const double SomeVariance = 0.01;
    private const double MostVariance = 0.9;

    public static List<string> Of(PreparedGraph prepared, BalanceSearch balances, BalanceChoice choice, int k)
    {
        if (k == 1)
        {
            return ["With K = 1 all vertices are in one cluster."];
        }

        List<string> found = [];
        if (!IsClear(prepared, balances, choice, k))
        {
            found.Add("There is no clear cluster structure, or too little data to show it: the clusters predict hidden edges and features no better than chance.");
        }

        found.Add(OnBalance(prepared, choice.Balance.GraphShare, found.Count == 0));
        string[] names = [.. prepared.Graph.Views.Select(view => $"'{view.Name}'")];
        if (names.Length > 1 && choice.Balance.GraphShare < 1 && found.Count == 1)
        {
            double top = balances.ViewWeights.Max();
            string[] negligible = [.. names.Where((_, view) => balances.ViewWeights[view] < NegligibleWeight * top)];
            found.Add(balances.ViewWeights.Min() > 0.85 * top
                ? "The views mattered about equally."
                : $"The view {names[Array.IndexOf(balances.ViewWeights, top)]} mattered most{(negligible.Length == 0 ? "" : $"; {string.Join(", ", negligible)} added little or nothing")}.");
        }

        return found;
    }

    private static bool IsClear(PreparedGraph prepared, BalanceSearch balances, BalanceChoice choice, int k)
    {
        bool predicts = BalanceScore.IsClear(choice.Prediction, prepared.IsSmall);
        if (!prepared.IsNarrow && (predicts || !prepared.IsSmall))
        {
            return predicts;
        }

        // Hidden data cannot settle it here, so the fit to the whole graph has a say.
        Prediction fit = balances.ScorerOfWhole().Measure(balances.EmbedWhole(k).Partition(choice.Balance, k, Effort.Trial).Labels, k);
        return prepared.IsNarrow
            ? fit.Explained > (predicts ? SomeVariance : MostVariance)
            : prepared.TriangleDensity.Observed - prepared.TriangleDensity.Expected > ClosureOfCliques && fit.Modularity > 2 * fit.ModularityNoise;
    }

    private static string OnBalance(PreparedGraph prepared, double share, bool clear) => prepared switch
    {
        { Graph.EdgeCount: 0 } => "The graph has no edges, so the clusters rest on the features alone.",
        { Graph.Views.Count: 0 } => "The graph has no features, so the clusters rest on the edges alone.",
        { Options.GraphShare: not null } or { UsesFeatures: false } => $"The graph's share was set to {share * 100:F0}%.",
        _ when !clear => $"The graph's share of {share * 100:F0}% is therefore a guess.",
        _ => share switch
        {
            < 0.05 => "Spreading features over the graph did not help: the clusters come from the features.",
            < 0.2 => "The features mattered most, and the graph helped a little.",
            < 0.5 => "The graph and the features agree, and both helped.",
            < 1 => "The graph mattered most, and the features helped a little.",
            _ => "The features did not help: the clusters come from the graph.",
        },
    };
}
