using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Pooling;

/// <summary>
/// The graph as a degree-corrected block model: the log-likelihood ratio of a vertex's neighbours' clusters. It learns which
/// clusters link to which, so it also helps where edges join different clusters.
/// </summary>
internal sealed class EdgeEvidence(Team team, EdgeSet edgeSet, int k) : IEvidence
{
    // Each cluster is blended with this share of an average cluster that links at random.
    private const double Smoothing = 0.5;

    private readonly SparseMatrix edges = edgeSet.Matrix;
    private readonly double[] degrees = edgeSet.Degrees;
    private readonly double[] links = new double[checked(k * k)];
    private readonly Tally[] tallies = team.PerWorker(() => new Tally(k));
    private double[] volumes = [];
    private double priorTotal;

    /// <summary>A neighbour's cluster × the vertex's cluster: ln of how much more often they link than by chance.</summary>
    public DenseMatrix LogRatios { get; } = new(k, k);

    public double TrustIfIndependent => (1 + Smoothing) / EvidenceModel.Damping(degrees.Average());

    public void Learn(int[] labels)
    {
        Array.Clear(links);
        for (int row = 0; row < edges.Rows; row++)
        {
            ReadOnlySpan<int> neighbors = edges.ColumnsOf(row);
            ReadOnlySpan<float> weights = edges.ValuesOf(row);
            for (int i = 0, start = labels[edges.Space.First + row] * k; i < neighbors.Length; i++)
            {
                links[start + labels[neighbors[i]]] += weights.IsEmpty ? 1 : weights[i];
            }
        }

        edges.Space.Group.Sum(links);
        volumes = labels.SumBy(k, degrees);
        priorTotal = Smoothing * volumes.Average();
        team.ForRows(k, (neighbor, _) =>
        {
            for (int cluster = 0; cluster < k; cluster++)
            {
                LogRatios[neighbor, cluster] = LogRatio(links[(cluster * k) + neighbor], volumes[cluster], neighbor);
            }
        });
    }

    public void Score(RowBlock block, int worker, int[] labels, DenseMatrix scores)
    {
        for (int row = 0; row < block.Count; row++)
        {
            int vertex = edges.Space.First + block.Start + row, own = labels[vertex];
            Tally tally = tallies[worker].Count(edges, block.Start + row, labels);
            double alone = 0;
            scores.Row(row).Clear();
            foreach (int neighbor in tally.Groups)
            {
                scores.AddRow(row, (float)tally[neighbor], LogRatios, neighbor);
                alone += tally[neighbor] * LogRatio(links[(own * k) + neighbor] - (neighbor == own ? 2 * tally[neighbor] : tally[neighbor]), volumes[own] - degrees[vertex], neighbor);
            }

            scores[row, own] = (float)alone;
            scores.ScaleRow(row, EvidenceModel.Damping(degrees[vertex]));
        }
    }

    private float LogRatio(double weight, double volume, int neighbor)
    {
        double prior = Smoothing * volumes[neighbor] / k;
        return prior <= 0 ? 0 : MathF.Log((float)((1 + (Math.Max(0, weight) / prior)) / (1 + (Math.Max(0, volume) / priorTotal))));
    }
}
