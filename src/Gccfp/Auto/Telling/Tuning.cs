using Gccfp.Auto.Choosing;
using Gccfp.Auto.Preparing;
using Gccfp.Auto.Weighing;

namespace Gccfp.Auto.Telling;

/// <summary>Sets out a run's choices for the user.</summary>
internal static class Tuning
{
    /// <summary>All but the verdict and the findings.</summary>
    public static TuningReport Report(PreparedGraph prepared, SourceWeights weights, BalanceChoice choice, Verdict verdict)
    {
        Dictionary<FeatureSource, double> WeightsOf(FeatureSource[] sources) => sources.Zip(weights.Used(sources)).ToDictionary();

        // A view's weight is what its features would have, even where the graph alone is chosen.
        Dictionary<FeatureSource, double> used = WeightsOf(choice.Sources), learnt = used.Count > 0 ? used : WeightsOf(weights.Vouched);
        return new TuningReport
        {
            Reliability = verdict.Reliability,
            GraphShare = choice.Balance.GraphShare,
            ViewWeights = prepared.Sources.GroupBy(source => source.View.Name, StringComparer.Ordinal)
                .ToDictionary(view => view.Key, view => view.Max(source => learnt.GetValueOrDefault(source)), StringComparer.Ordinal),
            Columns = [.. prepared.Sources.Select(source =>
                new ColumnWeight(source.Name, source.View.Name, used.GetValueOrDefault(source), weights.SketchOf(source).AlongEdges.RealShare))],
            CrossView = weights.CrossView,
            Balances = choice.Evidence,
        };
    }
}
