namespace Gccfp.Auto.Preparing;

/// <summary>
/// Finds the features that are a measurement of every vertex: one column that all have, or two neighbouring columns, above
/// and below a mean, of which all have one.
/// </summary>
internal static class DenseColumns
{
    private const double LeastCover = 0.99;

    /// <summary>For each feature, the number of its measurement within its view; −1 for any other feature.</summary>
    public static int[] Number(AttributedGraph graph, double[] counts)
    {
        int[] numbers = new int[counts.Length];
        Array.Fill(numbers, -1);
        bool Covers(double count) => count >= LeastCover * graph.VertexCount && count <= graph.VertexCount;
        foreach (FeatureView view in graph.Views)
        {
            // Only a view that is half full is made of pairs, and a single pair is a category.
            bool paired = view.Names.Count > 2 && 2 * view.EntryCount >= LeastCover * graph.VertexCount * view.Names.Count;
            for (int column = view.FirstColumn, end = column + view.Names.Count, next = 0; column < end; column++)
            {
                if (Covers(counts[column]))
                {
                    numbers[column] = next;
                    next++;
                }
                else if (paired && column + 1 < end && Covers(counts[column] + counts[column + 1]))
                {
                    numbers[column] = next;
                    numbers[column + 1] = next;
                    next++;
                    column++;
                }
            }
        }

        return numbers;
    }
}
