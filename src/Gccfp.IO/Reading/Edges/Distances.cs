namespace Gccfp.IO.Reading;

/// <summary>How distances became weights. A model keeps it, so that new vertices are measured by the same rod.</summary>
/// <param name="Typical">The distance at which the weight has fallen to 1/e.</param>
/// <param name="Nearest">How many neighbours a vertex keeps; null for all.</param>
internal sealed record DistanceScale(double Typical, int? Nearest);

/// <summary>Holds distances until all are known, since their scale comes from them, and then makes edges of them.</summary>
internal sealed class Distances
{
    // The usual range for graphs of nearest neighbours: enough to hold a group together, and few enough to stay inside it.
    private const int FewestNearest = 3, MostNearest = 30;

    private readonly List<(int Source, int Target, double Length)> listed = [];
    private readonly List<(int Source, int Target, double Length)> zeroCells = [];

    public void Add(int source, int target, double length) => listed.Add((Math.Min(source, target), Math.Max(source, target), length));

    /// <summary>A 0 in a matrix: twins if the matrix is full, and otherwise a pair that was not measured.</summary>
    public void AddZeroCell(int source, int target) => zeroCells.Add((Math.Min(source, target), Math.Max(source, target), 0));

    /// <summary>Adds the edges to the graph, and says how they were made.</summary>
    public string HandOver(int vertices, Draft draft)
    {
        List<(int Source, int Target, double Length)> pairs = ShortestOfEachPair(listed);
        if (WeightDoubts.CoverMostPairs(pairs.Count, vertices))
        {
            // The empty half of a triangular matrix repeats the pairs of the full half.
            HashSet<(int, int)> measured = zeroCells.Count == 0 ? [] : [.. pairs.Select(pair => (pair.Source, pair.Target))];
            pairs.AddRange(zeroCells.Where(cell => measured.Add((cell.Source, cell.Target))));
        }

        DistanceScale? earlier = draft.Preparation.Distances;
        int? nearest = earlier is not null ? earlier.Nearest
            : WeightDoubts.CoverMostPairs(pairs.Count, vertices) ? Math.Clamp((int)Math.Sqrt(vertices), FewestNearest, MostNearest)
            : null;
        if (nearest is { } count)
        {
            KeepNearest(pairs, count, draft);
        }

        double[] lengths = [.. pairs.Select(pair => pair.Length).Where(length => length > 0).Order()];
        DistanceScale scale = earlier ?? new DistanceScale(lengths.Length == 0 ? 1 : lengths[lengths.Length / 2], nearest);
        draft.Preparation.Distances = scale;
        foreach ((int source, int target, double length) in pairs)
        {
            draft.Builder.AddEdge(source, target, Math.Max(Math.Exp(-length / scale.Typical), float.Epsilon));
        }

        return $"a distance d weighs exp(-d / {scale.Typical:G4})" + (nearest is null ? "." : $", and each vertex keeps its {nearest} nearest.");
    }

    private static List<(int Source, int Target, double Length)> ShortestOfEachPair(List<(int Source, int Target, double Length)> pairs)
    {
        pairs.Sort();
        return [.. pairs.Where((pair, at) => at == 0 || (pair.Source, pair.Target) != (pairs[at - 1].Source, pairs[at - 1].Target))];
    }

    private static void KeepNearest(List<(int Source, int Target, double Length)> pairs, int count, Draft draft)
    {
        List<double>[] around = [.. Enumerable.Range(0, draft.Builder.Ids.Count).Select(_ => new List<double>())];
        foreach ((int source, int target, double length) in pairs)
        {
            around[source].Add(length);
            around[target].Add(length);
        }

        foreach (List<double> lengths in around)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            lengths.Sort();
        }

        // A known vertex that is listed only with a few new ones does not know its nearest, so it leaves the choice to them.
        bool Keeps(int vertex, int other, double length) =>
            2 * around[vertex].Count >= around[other].Count && length <= around[vertex][Math.Min(count, around[vertex].Count) - 1];
        pairs.RemoveAll(pair => !Keeps(pair.Source, pair.Target, pair.Length) && !Keeps(pair.Target, pair.Source, pair.Length));
    }
}
