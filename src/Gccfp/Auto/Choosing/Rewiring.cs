using Gccfp.Algebra;
using Gccfp.Auto.Partitioning;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Auto.Choosing;

/// <summary>Tests a graph that is too small to spare any edges: its communities against those of rewired copies with the same degrees.</summary>
internal static class Rewiring
{
    // With more edges than this, the hidden ones can settle it.
    private const int MostEdges = 1000;

    // Enough for their deviation to be known within a sixth.
    private const int Copies = 20;

    // Enough that hardly an edge is left where it was.
    private const int SwapsPerEdge = 10;

    public static bool Suits(AttributedGraph graph) => graph.EdgeCount <= MostEdges;

    /// <summary>Collective. How far the clusters' modularity is from the copies' to its upper bound; 0 where that could be chance.</summary>
    public static double Clarity(EdgeSet edges, int[] labels, int seed, Team team)
    {
        List<(int A, int B, float Weight)> list = [];
        edges.Matrix.VisitAllRows((first, piece) =>
        {
            for (int row = 0; row < piece.Rows; row++)
            {
                for (long entry = piece.Offsets[row]; entry < piece.Offsets[row + 1] && piece.Columns[entry] < first + row; entry++)
                {
                    list.Add((piece.Columns[entry], first + row, piece.ValueAt(entry)));
                }
            }
        });

        double[] byChance = [.. Enumerable.Range(0, Copies).Select(copy => BestModularity(Rewire([.. list], new RowRandom(seed, RandomStreams.Rewiring, copy)), seed, team))];
        double mean = byChance.Average(), deviation = Math.Sqrt(byChance.Sum(one => (one - mean) * (one - mean)) / (Copies - 1));
        Modularity found = edges.ModularityOf(labels, team);

        // Modularity moves in steps of one edge, which copies that are all alike would hide.
        bool beyondChance = found.Value - mean > Testimony.LeastSurprise * Math.Max(deviation, 0.5 / list.Count);
        return beyondChance ? Math.Min(1, (found.Value - mean) / (1 - found.ByChance - mean)) : 0;
    }

    private static (int A, int B, float Weight)[] Rewire((int A, int B, float Weight)[] edges, RowRandom random)
    {
        static (int, int) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

        HashSet<(int, int)> present = [.. edges.Select(edge => Pair(edge.A, edge.B))];
        for (int swap = 0; swap < SwapsPerEdge * edges.Length; swap++)
        {
            int one = random.Next(edges.Length), other = random.Next(edges.Length);
            (int a, int b, _) = edges[one];
            (int c, int d) = random.Next(2) == 0 ? (edges[other].A, edges[other].B) : (edges[other].B, edges[other].A);
            if (a != d && c != b && one != other && !present.Contains(Pair(a, d)) && !present.Contains(Pair(c, b)))
            {
                present.ExceptWith([Pair(a, b), Pair(c, d)]);
                present.UnionWith([Pair(a, d), Pair(c, b)]);
                edges[one] = (a, d, edges[one].Weight);
                edges[other] = (c, b, edges[other].Weight);
            }
        }

        return edges;
    }

    private static double BestModularity((int A, int B, float Weight)[] edges, int seed, Team team)
    {
        int[] vertices = [.. edges.SelectMany(edge => new[] { edge.A, edge.B }).Distinct().Order()];
        ILookup<int, (int To, float Weight)> ends = edges.Concat(edges.Select(edge => (A: edge.B, B: edge.A, edge.Weight)))
            .OrderBy(edge => edge.B).ToLookup(edge => edge.A, edge => (Array.BinarySearch(vertices, edge.B), edge.Weight));
        SparseMatrix matrix = SparseEdits.Write(RowSpace.Whole(vertices.Length), vertices.Length, vertices.Length, valued: true, team, (row, _, columns, weights) =>
        {
            int length = 0;
            foreach ((int To, float Weight) end in ends[vertices[row]])
            {
                (columns[length], weights[length]) = end;
                length++;
            }

            return length;
        });
        var copy = new EdgeSet(matrix, team);
        return copy.ModularityOf(new Leiden(team, 1, seed).Run(copy, Communities.TrialPasses), team).Value;
    }
}
