namespace Gccfp.IO.Reading;

/// <summary>
/// Knows the columns that other tools add to a vertex table: statistics of the graph, earlier clusterings, and row numbers. They say nothing
/// new about a vertex, yet vary so neatly that they would shape the clusters.
/// </summary>
internal static class DerivedColumns
{
    public const string Statistic = "a statistic of the graph", Clustering = "an earlier clustering";

    // Beyond this many columns, a table is a matrix of words or genes, and one of them may be "degree".
    private const int MostNamedColumns = 64;

    // As many as the planner takes for the codes of a category.
    private const int MostCodes = 12;

    private static readonly string[] StatisticParts = ["centrality", "pagerank", "betweenness", "betweeness", "clusteringcoef", "clustercoef", "eigenvector"];

    private static readonly HashSet<string> Statistics =
    [
        "indegree", "outdegree", "degreein", "degreeout", "indeg", "outdeg", "totaldegree", "degreetotal", "nodedegree", "weighteddegree", "degreeweighted",
        "weightedindegree", "weightedoutdegree", "instrength", "outstrength", "logdegree", "closeness", "harmoniccloseness", "coreness", "kcore", "corenumber",
        "transitivity", "localclustering", "localtransitivity", "hubscore", "authorityscore", "katz", "numberoftriangles", "trianglecount", "avgneighbordegree",
        "averageneighbordegree",

        // Gephi
        "componentnumber", "strongcompnum", "stronglyconnectedid",

        // Cytoscape
        "averageshortestpathlength", "neighborhoodconnectivity", "topologicalcoefficient", "radiality", "numberofdirectededges", "numberofundirectededges",
        "partnerofmultiedgednodepairs", "selfloops", "issinglenode", "edgecount", "degreelayout",

        // NodeXL
        "reciprocatedvertexpairratio",
    ];

    // Everyday words too, so they count only beside one of the above.
    private static readonly HashSet<string> Companions =
        ["strength", "hub", "hubs", "authority", "authorities", "eccentricity", "stress", "triangles", "clustering", "harmonic", "eigen", "constraint", "componentid"];

    private static readonly string[] ClusteringParts =
        ["modularityclass", "leiden", "louvain", "infomap", "walktrap", "seuratclusters", "snnres", "statinfclass", "inferredclass", "mclcluster", "glaycluster", "mcodecluster"];

    private static readonly string[] Exported = ["cluster", "strength", "clustername", "otherclusters", "truth"];

    /// <summary>Why each column is left out; null for those that are not derived, or that an option asks for.</summary>
    /// <param name="table">The table.</param>
    /// <param name="profiles">Its columns; null for those already left out.</param>
    /// <param name="choices">The options.</param>
    /// <param name="tracksDegree">Whether a column's numbers rise with the degrees of their vertices.</param>
    /// <param name="draft">The reading.</param>
    public static string?[] Find(Table table, ColumnProfile?[] profiles, ColumnChoices choices, Func<int, bool> tracksDegree, Draft draft)
    {
        bool hasEdges = !draft.Edges.IsEmpty, isExport = IsExport(table);
        bool IsCandidate(ColumnProfile column) => column.Filled > 0 && (table.Width <= MostNamedColumns || !IsWordCount(column));
        bool IsStatistic(int index) => profiles[index] is { } column && IsCandidate(column) && IsNumeric(column) && (NamesStatistic(column.Key)
            || (column.Key is "degree" or "deg" or "degrees" && (column.Cells.Length > MostCodes || tracksDegree(index))));

        bool[] statistics = [.. profiles.Select((_, index) => hasEdges && IsStatistic(index))];
        bool accompanied = statistics.Contains(true);
        string?[] reasons = [.. profiles.Select((column, index) =>
            column is null || choices.IsAskedFor(index) || !IsCandidate(column) ? null
            : IsRowIndex(table, index, column) ? "a row index"
            : IsClustering(column) || (isExport && IsExported(WithoutCopyMark(column.Name))) ? Clustering
            : statistics[index] || (accompanied && Companions.Contains(column.Key) && IsNumeric(column)) ? Statistic
            : null)];
        Tell(table, reasons, Statistic, "restating the graph", draft);
        Tell(table, reasons, Clustering, "an earlier clustering", draft);
        return reasons;
    }

    private static void Tell(Table table, string?[] reasons, string reason, string what, Draft draft)
    {
        if (reasons.Contains(reason))
        {
            draft.Note($"{table.Name}: {Phrase.Some(table.Names.Where((_, index) => reasons[index] == reason), 8)} left out as {what}; --column or --column-type uses one.");
        }
    }

    private static bool NamesStatistic(string key) => Statistics.Contains(key) || StatisticParts.Any(part => key.Contains(part, StringComparison.Ordinal));

    /// <summary>A mutation and a town are called Leiden too, and their columns hold words or flags.</summary>
    private static bool IsClustering(ColumnProfile column) => ClusteringParts.Any(part => column.Key.Contains(part, StringComparison.Ordinal))
        && (ClusteringParts.Any(part => column.Key.StartsWith(part, StringComparison.Ordinal)) || (column.Cells.Length > 2 && IsNumeric(column)));

    /// <summary>GraphML has no column for other clusters when no vertex has any, so the first two columns must be enough.</summary>
    private static bool IsExport(Table table) => Array.IndexOf(table.Keys, "cluster") is >= 0 and int cluster && table.Keys.Contains("strength")
        && (table.Keys.Contains("clustername") || table.Keys.Contains("otherclusters") || table.Keys.ElementAtOrDefault(cluster + 1) == "strength");

    /// <summary>Each level of a result has a column such as k4.</summary>
    private static bool IsExported(string key) => Exported.Contains(key) || (key is ['k', .. string clusters] && Numbers.IsDigits(clusters));

    /// <summary>An export of an export has "cluster (input)".</summary>
    private static string WithoutCopyMark(string name) => Spelling.Key(name.Split(" (input")[0]);

    private static bool IsRowIndex(Table table, int index, ColumnProfile column) => table.HasHeader && IsNumeric(column)
        && (column.Key.StartsWith("indexlevel", StringComparison.Ordinal) || column.Key is "unnamed0" or "unnamed01" or "level0" or "nulldaskindex"
        || (index == 0 && table.Keys[0].Length == 0 && column.Cells.All(entry => entry.Count == 1 && Numbers.IsDigits(entry.Cell))));

    private static bool IsNumeric(ColumnProfile column) => column.Texts.Count(cell => CellRules.TryNumber(cell, false, out _)) >= 0.9 * column.Cells.Length;

    private static bool IsWordCount(ColumnProfile column) => column.Name.All(char.IsLetter) && column.Texts.All(cell => cell.Length <= 3)
        && 2 * column.Cells.Where(entry => entry.Cell is "0" or "0.0").Sum(entry => entry.Count) > column.Filled;
}
