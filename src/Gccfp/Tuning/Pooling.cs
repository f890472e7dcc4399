using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Parallelism;

namespace Gccfp.Tuning;

/// <summary>
/// Lets every vertex choose its cluster again from all the evidence: each view, and its neighbours. Each source is weighed
/// by how well it predicts the clusters of vertices that it has not seen, so the result reads as probabilities.
/// </summary>
internal sealed class Pooling(Workspace workspace, RowSpace space, IReadOnlyList<IEvidence> sources, double[] limits, int k, int seed)
{
    private const int CalibrationVertices = 3000;
    private const int CalibrationScores = 1 << 20;
    private const double SettledShare = 0.002;

    private readonly DenseMatrix[] scratch = workspace.Team.PerWorker(() => new DenseMatrix(RowSpace.BlockRows, k));

    /// <summary>The weight of each source.</summary>
    public double[] Trust { get; } = new double[sources.Count];

    /// <summary>Each vertex's log-odds for each cluster.</summary>
    public DenseMatrix Logits { get; } = new(space.Count, k);

    /// <param name="start">The first clusters. Their scores, which reach further over the graph than one step, keep a say.</param>
    /// <param name="moves">False only learns the evidence, and leaves the start's clusters as they are.</param>
    /// <param name="progress">Told of each round.</param>
    public void Run(Partition start, bool moves, StageProgress progress)
    {
        int[] labels = start.Labels;
        int[] heard = [.. Enumerable.Range(0, sources.Count).Where(source => limits[source] > 0)];
        float anchorTrust = start.Scores is { } scores ? (float)(Knobs.Get("anchor", 0.2) * Calibrate([new Fixed(scores)], labels)[0]) : 0;
        int rounds = (int)Knobs.Get("prounds", 6);
        for (int round = 0, moved = int.MaxValue; round < rounds && moved > SettledShare * labels.Length; round++)
        {
            foreach (IEvidence source in sources)
            {
                source.Learn(labels);
            }

            foreach ((int source, double trust) in heard.Zip(Calibrate([.. heard.Select(source => sources[source])], labels)))
            {
                Trust[source] = trust * limits[source];
            }

            if (!moves)
            {
                workspace.Team.ForRows(space.Count, (row, _) => Logits[row, labels[space.First + row]] = 10);
                return;
            }

            int[] chosen = Choose(labels, start.Scores, anchorTrust, round);
            moved = chosen.Where((cluster, vertex) => cluster != labels[vertex]).Count();
            labels = chosen;
            progress.Report((round + 1.0) / rounds);
        }
    }

    private int[] Choose(int[] labels, DenseMatrix? anchor, float anchorTrust, int round)
    {
        // Settles ties, as for a vertex without any evidence, in favour of staying.
        const float Inertia = 1e-3f;
        int[] chosen = new int[space.Count];
        double damp = Knobs.Get("damp", 0.8);
        workspace.Team.ForBlocks(space.Count, (block, worker) =>
        {
            DenseMatrix logits = Logits.Slice(block), scores = scratch[worker].Slice(0, block.Count);
            workspace.Kernels.Blend(logits, anchorTrust, anchor?.Slice(block) ?? logits, 0, logits);
            for (int source = 0; source < sources.Count; source++)
            {
                if (Trust[source] > 0)
                {
                    sources[source].Score(block, worker, labels, scores);
                    workspace.Kernels.Blend(logits, 1, logits, (float)Trust[source], scores);
                }
            }

            for (int row = 0; row < block.Count; row++)
            {
                // Some vertices sit out each round: two neighbours that always moved together could swap for ever.
                int vertex = space.First + block.Start + row;
                logits[row, labels[vertex]] += Inertia;
                bool moves = new RowRandom(seed + round, Purpose.Pooling, vertex).NextSingle() < damp;
                chosen[block.Start + row] = moves ? RowOps.IndexOfLargest(logits.Row(row)) : labels[vertex];
            }
        });
        return space.Group.Concatenate(chosen);
    }

    private double[] Calibrate(IReadOnlyList<IEvidence> judged, int[] labels)
    {
        int size = Math.Clamp(CalibrationScores / (k * judged.Count), 200, CalibrationVertices), stride = k * judged.Count;
        int[] rows = new VertexSample(space, size, seed).LocalRows;
        float[] margins = new float[rows.Length * stride];
        workspace.Team.ForRows(rows.Length, (index, worker) =>
        {
            int own = labels[space.First + rows[index]];
            DenseMatrix scores = scratch[worker].Slice(0, 1);
            for (int source = 0; source < judged.Count; source++)
            {
                judged[source].Score(new RowBlock(rows[index], 1), worker, labels, scores);
                for (int option = 0; option < k; option++)
                {
                    margins[(index * stride) + (option * judged.Count) + source] = scores[0, (own + option) % k] - scores[0, own];
                }
            }
        });
        return Calibration.Fit(space.Group.Concatenate(margins), judged.Count, k);
    }

    private sealed class Fixed(DenseMatrix all) : IEvidence
    {
        public void Learn(int[] labels)
        {
        }

        public void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores) => all.Slice(block).CopyTo(scores);
    }
}
