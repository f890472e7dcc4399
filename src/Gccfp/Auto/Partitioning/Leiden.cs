using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Partitioning;

/// <summary>
/// Modularity communities by local moves, refinement and coarsening (Traag, Waltman and van Eck, 2019). Vertices decide a random
/// eighth at a time from a frozen state, and their moves are applied in vertex order, so threads and processes change nothing.
/// </summary>
internal sealed class Leiden(Team team, double resolution, int seed)
{
    // With so few deciding at once, neighbours seldom swap places on stale knowledge.
    private const int Turns = 8;

    // The coarser graph makes up for the last few moves, which cost a sweep each.
    private const int MostSweeps = 12;
    private const double SettledShare = 0.005;

    // Once fewer than this share move, it pays to find their neighbours and let the rest sleep.
    private const double SleepyShare = 0.3;

    private const int Alone = -1;

    private int sweepsMade;

    /// <summary>A vertex's best step, given its tally; null to stay.</summary>
    private delegate Step? Chooser(int vertex, int row, Tally tally);

    /// <summary>The community of every vertex, numbered from 0 without gaps. Each pass starts from the one before.</summary>
    public int[] Run(EdgeSet edges, int passes)
    {
        int[] labels = [.. Enumerable.Range(0, edges.Degrees.Length)];
        Tally[] tallies = team.PerWorker(() => new Tally(labels.Length));
        for (int pass = 0; pass < passes; pass++)
        {
            labels = Improve(edges.Matrix, edges.Degrees, labels, tallies);
        }

        return labels;
    }

    /// <summary>The graph of the communities. Its diagonal holds twice their inner weight.</summary>
    public static SparseMatrix Coarsen(SparseMatrix edges, int[] labels, int count, Team team) =>
        edges.MergeColumns(labels, count, team, sorted: false).Transpose(team.Cancellation).MergeColumns(labels, count, team);

    private int[] Improve(SparseMatrix edges, double[] volumes, int[] labels, Tally[] tallies)
    {
        Move(edges, volumes, labels, tallies);
        if (labels.Renumber() == labels.Length)
        {
            return labels;
        }

        // Coarsening the parts, and not the communities, lets a part move on later, and keeps every community connected.
        int[] parts = Refine(edges, volumes, labels, tallies);
        int count = parts.Renumber();
        if (count == parts.Length)
        {
            return parts;
        }

        int[] coarse = Improve(Coarsen(edges, parts, count, team), parts.SumBy(count, volumes), parts.ParentsIn(labels), tallies);
        return parts.Through(coarse);
    }

    /// <summary>Moves vertices to neighbouring communities, or out by themselves, while that raises modularity.</summary>
    private void Move(SparseMatrix edges, double[] volumes, int[] labels, Tally[] tallies)
    {
        double[] totals = labels.SumBy(labels.Length, volumes), sizes = labels.SumBy(labels.Length, null);
        var unused = new Stack<int>(Enumerable.Range(0, labels.Length).Where(label => sizes[label] == 0));
        double pressure = resolution / Math.Max(double.Epsilon, volumes.Sum());
        double Gain(Step step) =>
            step.Pull - (pressure * volumes[step.Vertex] * ((step.To == Alone ? 0 : totals[step.To]) - totals[labels[step.Vertex]] + volumes[step.Vertex]));

        Step? Choose(int vertex, int row, Tally tally)
        {
            tally.Count(edges, row, labels);
            int own = labels[vertex], loop = edges.Values is null ? -1 : edges.ColumnsOf(row).BinarySearch(vertex), best = own;
            double held = tally[own] - (loop < 0 ? 0 : edges.ValuesOf(row)[loop]), cost = pressure * volumes[vertex];
            double bestWorth = held - (cost * (totals[own] - volumes[vertex]));
            if (bestWorth < 0 && sizes[own] > 1)
            {
                (best, bestWorth) = (Alone, 0);
            }

            foreach (int community in tally.Groups)
            {
                // A community is worth no more than its edges, which spares most looks at its total.
                if (community != own && tally[community] > bestWorth && tally[community] - (cost * totals[community]) is double worth && worth > bestWorth)
                {
                    (best, bestWorth) = (community, worth);
                }
            }

            return best == own ? null : new Step(vertex, best, (best == Alone ? 0 : tally[best]) - held);
        }

        bool Take(Step step)
        {
            int from = labels[step.Vertex];
            if (Gain(step) <= 0 || (step.To == Alone ? sizes[from] == 1 : sizes[step.To] == 0))
            {
                return false;
            }

            int to = step.To == Alone ? unused.Pop() : step.To;
            totals[from] -= volumes[step.Vertex];
            totals[to] += volumes[step.Vertex];
            sizes[from]--;
            sizes[to]++;
            labels[step.Vertex] = to;
            if (sizes[from] == 0)
            {
                unused.Push(from);
            }

            return true;
        }

        bool[]? awake = null;
        for (int sweep = 0, moved = int.MaxValue; sweep < MostSweeps && moved > SettledShare * labels.Length; sweep++)
        {
            int[] before = [.. labels];
            moved = Sweep(edges, tallies, Choose, Take, awake);
            awake = moved < SleepyShare * labels.Length ? NeighborsOfMoved(edges, before, labels) : null;
        }
    }

    /// <summary>Whether each vertex has a neighbour that has just moved to another community than its own.</summary>
    private static bool[] NeighborsOfMoved(SparseMatrix edges, int[] before, int[] labels)
    {
        RowSpace space = edges.Space;
        bool[] marked = new bool[labels.Length];
        for (int vertex = space.First; vertex < space.First + space.Count; vertex++)
        {
            foreach (int neighbor in before[vertex] == labels[vertex] ? [] : edges.ColumnsOf(vertex - space.First))
            {
                marked[neighbor] |= labels[neighbor] != labels[vertex];
            }
        }

        foreach (int vertex in space.Group.Size == 1 ? [] : space.Group.Concatenate([.. Enumerable.Range(0, marked.Length).Where(vertex => marked[vertex] && !space.Owns(vertex))]))
        {
            marked[vertex] = true;
        }

        return marked;
    }

    /// <summary>Parts of the communities, grown from single vertices: one that is still alone may join a part of its own community.</summary>
    private int[] Refine(SparseMatrix edges, double[] volumes, int[] labels, Tally[] tallies)
    {
        // A part is known by its first member, who stays once another has joined.
        int[] parts = [.. Enumerable.Range(0, labels.Length)];
        bool[] joined = new bool[labels.Length];
        double[] totals = [.. volumes];
        double pressure = resolution / volumes.Sum();

        Step? Choose(int vertex, int row, Tally tally)
        {
            Step? best = null;
            double bestGain = 0;
            foreach (int part in joined[vertex] ? [] : tally.Count(edges, row, parts).Groups)
            {
                if (tally[part] > bestGain && part != vertex && labels[part] == labels[vertex]
                    && tally[part] - (pressure * volumes[vertex] * totals[part]) is double gain && gain > bestGain)
                {
                    (best, bestGain) = (new Step(vertex, part, tally[part]), gain);
                }
            }

            return best;
        }

        bool Take(Step step)
        {
            if (joined[step.Vertex] || parts[step.To] != step.To)
            {
                return false;
            }

            parts[step.Vertex] = step.To;
            totals[step.To] += volumes[step.Vertex];
            joined[step.To] = true;
            return true;
        }

        Sweep(edges, tallies, Choose, Take, awake: null);
        return parts;
    }

    /// <summary>Gives one turn to every vertex, or to those that are awake, and returns how many steps were taken.</summary>
    private int Sweep(SparseMatrix edges, Tally[] tallies, Chooser choose, Func<Step, bool> take, bool[]? awake)
    {
        RowSpace space = edges.Space;
        sweepsMade++;
        byte[] turnOf = new byte[space.Count];
        team.ForRows(space.Count, (row, _) => turnOf[row] = awake?[space.First + row] == false
            ? (byte)Turns
            : (byte)new RowRandom(seed, RandomStreams.MoveOrder, ((long)sweepsMade << 32) + space.First + row).Next(Turns));
        List<Step>[] steps = [.. Enumerable.Range(0, RowSpace.BlocksIn(space.Count)).Select(_ => new List<Step>())];
        int taken = 0;
        for (int turn = 0; turn < Turns; turn++)
        {
            team.ForBlocks(space.Count, (block, worker) =>
            {
                List<Step> found = steps[block.Start / RowSpace.BlockRows];
                found.Clear();
                for (int row = block.Start; row < block.End; row++)
                {
                    if (turnOf[row] == turn)
                    {
                        edges.Prefetch(row);
                    }
                }

                for (int row = block.Start; row < block.End; row++)
                {
                    if (turnOf[row] == turn && choose(space.First + row, row, tallies[worker]) is { } step)
                    {
                        found.Add(step);
                    }
                }
            });
            taken += space.Group.Concatenate([.. steps.SelectMany(found => found)]).Count(take);
        }

        return taken;
    }

    /// <summary>A move, and how much more edge weight the vertex has there than where it is.</summary>
    private readonly record struct Step(int Vertex, int To, double Pull);
}
