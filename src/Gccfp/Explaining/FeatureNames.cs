using Gccfp.Graphs;

namespace Gccfp.Explaining;

/// <summary>Names a cluster after the features that set it apart and that many of its members have. A value comes before its column.</summary>
internal sealed class FeatureNames(AttributedGraph graph)
{
    private const int UsualParts = 3;
    private const int MostParts = 5;

    // No part is cut, but none is added past this length.
    private const int UsualLength = 48;

    // A name should be true of much of the cluster.
    private const double LeastCover = 0.3;

    // A feature that is weaker than this beside the best would mislead as part of a name.
    private const double LeastShareOfBest = 0.25;

    // A bin that straddles the cluster's edge is much weaker than those within it, and would stretch the range.
    private const double LeastShareOfBestBin = 0.5;

    /// <summary>The usual name, and then longer ones in case another cluster has it; none if no feature is fit.</summary>
    public IEnumerable<string> For(DistinctiveFeature[] features)
    {
        DistinctiveFeature[] fit = [.. features.Where(feature => feature.ShareInside >= LeastCover).DistinctBy(ColumnOrSelf)];
        string name = "";
        foreach ((int count, DistinctiveFeature feature) in fit.Take(MostParts).Index())
        {
            string part = Spell(feature, features), longer = count == 0 ? part : $"{name}, {part}";
            if (count > 0 && (count >= UsualParts || longer.Length > UsualLength || feature.Weight < LeastShareOfBest * fit[0].Weight))
            {
                yield return name;
            }

            name = longer;
        }

        if (fit.Length > 0)
        {
            yield return name;
        }
    }

    private static (string View, string Name) ColumnOrSelf(DistinctiveFeature feature) =>
        (feature.View, FeatureName.Parse(feature.Feature) is { IsLabelled: true, Interval: not null } bin ? bin.Title + "=" : feature.Feature);

    private string Spell(DistinctiveFeature feature, DistinctiveFeature[] all)
    {
        var name = FeatureName.Parse(feature.Feature);
        string column = name.Title.Length > 0 ? name.Title : feature.View;
        return name.Form switch
        {
            NameForm.High or NameForm.Low when graph.Features.Values is not null => $"{(name.Form == NameForm.High ? "high" : "low")} {column}",
            NameForm.Value or NameForm.Range => $"{(name.Interval is null ? name.First : RangeAround(feature, all))} ({column})",
            _ when feature.Feature.Split(": ") is [string title, string word] && !word.Contains(' ', StringComparison.Ordinal) => $"{word} ({title})",

            // A bare number means nothing without its view.
            _ => feature.Feature.Any(char.IsLetter) ? feature.Feature : $"{feature.Feature} ({feature.View})",
        };
    }

    /// <summary>A bin, widened by those of the cluster's other bins that lie next to it. Codes, which have no ranges among them, stay single.</summary>
    private string RangeAround(DistinctiveFeature best, DistinctiveFeature[] all)
    {
        var first = FeatureName.Parse(best.Feature);
        FeatureName last = first;
        FeatureName[] column = [.. graph.Views.First(view => view.Name == best.View).Names
            .Where(name => name.StartsWith(first.Title, StringComparison.Ordinal)).Select(FeatureName.Parse).Where(bin => bin.Title == first.Title && bin.Interval is not null)];
        FeatureName[] own = [.. all.Where(other => ColumnOrSelf(other) == ColumnOrSelf(best) && other.Weight >= LeastShareOfBestBin * best.Weight)
            .Select(other => FeatureName.Parse(other.Feature)).OrderBy(bin => bin.Interval)];
        bool Adjoin(FeatureName below, FeatureName above) => !column.Any(bin => Low(bin) > High(below) && High(bin) < Low(above)) && (Low(above) <= High(below) || !Overlap(column));

        if (column.Any(bin => bin.Form == NameForm.Range))
        {
            last = own.Aggregate(last, (reached, bin) => High(bin) > High(reached) && Adjoin(reached, bin) ? bin : reached);
            first = Enumerable.Reverse(own).Aggregate(first, (reached, bin) => Low(bin) < Low(reached) && Adjoin(bin, reached) ? bin : reached);
        }

        return first.First == last.Last ? first.First : $"{first.First}..{last.Last}";
    }

    private static bool Overlap(FeatureName[] bins) => bins.Any(bin => bins.Any(other => other != bin && Low(other) <= High(bin) && Low(bin) <= High(other)));

    private static double Low(FeatureName bin) => bin.Interval!.Value.Low;

    private static double High(FeatureName bin) => bin.Interval!.Value.High;
}
