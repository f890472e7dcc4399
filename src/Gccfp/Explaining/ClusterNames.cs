using System.Globalization;

namespace Gccfp.Explaining;

/// <summary>Gives every cluster a short name of its own: its best features, or failing those its best-connected member.</summary>
internal static class ClusterNames
{
    private const int UsualFeatures = 3;
    private const int MostFeatures = 4;
    private const int LongestPart = 40;
    private const int LongestName = 48;

    // A feature weaker than this, outright or beside the best, would mislead as a name.
    private const double LeastWeight = 0.01;
    private const double LeastShareOfBest = 0.25;

    /// <summary>Collective.</summary>
    public static string[] Choose(AttributedGraph graph, int[] labels, int[] sizes, DistinctiveFeature[][] features)
    {
        int[]? hubs = null;
        string[] names = new string[sizes.Length];
        HashSet<string> used = new(StringComparer.Ordinal);
        for (int cluster = 0; cluster < names.Length; cluster++)
        {
            string name = sizes[cluster] == 0 ? $"empty cluster {cluster}" : FromFeatures(features[cluster], UsualFeatures, LeastShareOfBest);
            if (used.Contains(name))
            {
                name = FromFeatures(features[cluster], MostFeatures, leastShareOfBest: 0);
            }
            else if (name.Length == 0)
            {
                hubs ??= Hubs(graph, labels, sizes.Length);
                name = "around " + Shorten(graph.DisplayName(hubs[cluster]));
            }

            while (!used.Add(name))
            {
                name += $" #{cluster}";
            }

            names[cluster] = name;
        }

        return names;
    }

    private static string FromFeatures(DistinctiveFeature[] features, int most, double leastShareOfBest)
    {
        string name = "";
        for (int at = 0; at < Math.Min(most, features.Length); at++)
        {
            // A bare number means nothing without its view.
            DistinctiveFeature feature = features[at];
            bool needsView = !feature.Feature.Any(char.IsLetter) && (at == 0 || feature.View != features[at - 1].View);
            string part = Shorten(needsView ? $"{feature.View} {feature.Feature}" : feature.Feature);
            string longer = at == 0 ? part : $"{name}, {part}";
            if (feature.Weight < Math.Max(LeastWeight, leastShareOfBest * features[0].Weight) || (at > 0 && longer.Length > LongestName))
            {
                break;
            }

            name = longer;
        }

        return name;
    }

    /// <summary>One line, cut between whole characters.</summary>
    private static string Shorten(string text)
    {
        var line = new StringInfo(text.ReplaceLineEndings(" ").Replace('\t', ' '));
        return text.Length > LongestPart && line.LengthInTextElements > LongestPart ? line.SubstringByTextElements(0, LongestPart - 1) + "…" : line.String;
    }

    private static int[] Hubs(AttributedGraph graph, int[] labels, int k)
    {
        int[] degrees = graph.Group.Concatenate([.. Enumerable.Range(0, graph.Space.Count).Select(graph.Adjacency.LengthOf)]);
        int[] hubs = [.. Enumerable.Repeat(-1, k)];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            ref int hub = ref hubs[labels[vertex]];
            hub = hub < 0 || degrees[vertex] > degrees[hub] ? vertex : hub;
        }

        return hubs;
    }
}
