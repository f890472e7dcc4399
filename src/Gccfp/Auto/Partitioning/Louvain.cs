using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Partitioning;

/// <summary>
/// Modularity communities by local moves and coarsening (Blondel and others, 2008). Vertices decide a random eighth at a
/// time from a frozen state, and their moves are applied in vertex order, so threads and processes change nothing.
/// </summary>
internal sealed class Louvain(Team team, double resolution, int seed)
{
    private const int Turns = 8;
    private const int MostSweeps = 12;
    private const double SettledShare = 0.005;

    /// <summary>The community of every vertex, numbered from 0 without gaps.</summary>
    public int[] Run(SparseMatrix edges, double[] volumes)
    {
        int[] labels = [.. Enumerable.Range(0, volumes.Length)];
        Move(edges, volumes, labels);
        int count = labels.Renumber();
        if (count == labels.Length)
        {
            return labels;
        }

        int[] coarse = Run(Coarsen(edges, labels, count, team), labels.SumBy(count, volumes));
        labels = Array.ConvertAll(labels, label => coarse[label]);

        // Moving again on the way down frees vertices that an early merge trapped.
        Move(edges, volumes, labels);
        labels.Renumber();
        return labels;
    }

    /// <summary>The graph of the communities. Its diagonal holds twice their inner weight.</summary>
    public static SparseMatrix Coarsen(SparseMatrix edges, int[] labels, int count, Team team) =>
        edges.MergeColumns(labels, count, team).Transpose(team.Cancellation).MergeColumns(labels, count, team);

    /// <summary>Moves vertices to neighbouring communities while that raises modularity.</summary>
    private void Move(SparseMatrix edges, double[] volumes, int[] labels)
    {
        RowSpace space = edges.Space;
        double[] totals = labels.SumBy(labels.Length, volumes);
        double pressure = resolution / volumes.Sum();
        Tally[] tallies = team.PerWorker(() => new Tally(labels.Length));
        List<Step>[] steps = [.. Enumerable.Range(0, space.BlockCount).Select(_ => new List<Step>())];
        double Gain(Step step) => step.Pull - (pressure * volumes[step.Vertex] * (totals[step.To] - totals[labels[step.Vertex]] + volumes[step.Vertex]));

        for (int sweep = 0, moved = int.MaxValue; sweep < MostSweeps && moved > SettledShare * labels.Length; sweep++)
        {
            moved = 0;
            for (int turn = 0; turn < Turns; turn++)
            {
                team.ForBlocks(space.Count, (block, worker) =>
                {
                    List<Step> found = steps[block.Start / RowSpace.BlockRows];
                    found.Clear();
                    for (int row = block.Start; row < block.End; row++)
                    {
                        int vertex = space.First + row;
                        if (new RowRandom(seed + sweep, RandomStreams.MoveOrder, vertex).Next(Turns) != turn)
                        {
                            continue;
                        }

                        Tally tally = tallies[worker].Count(edges, row, labels);
                        int loop = edges.Values is null ? -1 : edges.ColumnsOf(row).BinarySearch(vertex);
                        double held = tally[labels[vertex]] - (loop < 0 ? 0 : edges.ValuesOf(row)[loop]), bestGain = 0;
                        Step best = default;
                        foreach (int community in tally.Groups)
                        {
                            var step = new Step(vertex, community, tally[community] - held);
                            if (community != labels[vertex] && Gain(step) is double gain && gain > bestGain)
                            {
                                (best, bestGain) = (step, gain);
                            }
                        }

                        if (bestGain > 0)
                        {
                            found.Add(best);
                        }
                    }
                });
                foreach (Step step in space.Group.Concatenate([.. steps.SelectMany(found => found)]).Where(step => Gain(step) > 0))
                {
                    totals[labels[step.Vertex]] -= volumes[step.Vertex];
                    totals[step.To] += volumes[step.Vertex];
                    labels[step.Vertex] = step.To;
                    moved++;
                }
            }
        }
    }

    /// <summary>A move, and how much more edge weight the vertex has there than where it is.</summary>
    private readonly record struct Step(int Vertex, int To, double Pull);
}
