namespace Gccfp.IO.Reading;

/// <summary>Tells a degree in the graph from the code of an academic one, where both are a few small numbers.</summary>
internal static class DegreeCheck
{
    // A degree that was counted in one direction, or before some edges were filtered out, still rises with the one here.
    private const double LeastCorrelation = 0.5;

    /// <summary>Collective. Whether the values, by vertex, rise with the numbers of edges.</summary>
    public static bool Tracks(List<(int Vertex, double Value)> values, Draft draft)
    {
        double[] degrees = new double[draft.Builder.Ids.Count];
        draft.Builder.Edges.VisitOwn((entries, _) =>
        {
            foreach (Graphs.Entry entry in entries)
            {
                degrees[entry.Row]++;
                degrees[entry.Column]++;
            }
        });
        draft.Builder.Group.Sum(degrees);

        double meanValue = values.Sum(row => row.Value) / values.Count, meanDegree = values.Sum(row => degrees[row.Vertex]) / values.Count;
        double together = values.Sum(row => (row.Value - meanValue) * (degrees[row.Vertex] - meanDegree));
        double valueSpread = values.Sum(row => Math.Pow(row.Value - meanValue, 2)), degreeSpread = values.Sum(row => Math.Pow(degrees[row.Vertex] - meanDegree, 2));
        return together > LeastCorrelation * Math.Sqrt(valueSpread * degreeSpread);
    }
}
