using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;
using Gccfp.Scoring;

namespace Gccfp.Auto.Choosing;

/// <summary>How well clusters predict what they were not shown. Each measure is 0 by chance, give or take its noise.</summary>
/// <param name="Explained">The share of the hidden features' variance that lies between clusters.</param>
/// <param name="ExplainedNoise">Its standard deviation for random clusters.</param>
/// <param name="Modularity">The modularity of the hidden edges.</param>
/// <param name="ModularityNoise">Its standard deviation for random clusters.</param>
internal readonly record struct Prediction(double Explained, double ExplainedNoise, double Modularity, double ModularityNoise);

/// <summary>Measures clusterings against hidden edges and hidden feature entries, in time linear in those.</summary>
internal sealed class HoldOutScorer
{
    private readonly Team team;
    private readonly SparseMatrix edges;
    private readonly double[] degrees;
    private readonly double edgeCount;
    private readonly SparseMatrix byFeature;
    private readonly int[] viewOf;

    // Only vertices with hidden entries in a view count for it: else "has nothing hidden" would be a cluster worth finding.
    private readonly bool[][] present;
    private readonly double[] presentCounts;

    public HoldOutScorer(EdgeSet hiddenEdges, SparseMatrix hiddenFeatures, int[] viewOf, Team team, SparseMatrix? transposed = null)
    {
        (this.team, edges, this.viewOf) = (team, hiddenEdges.Matrix, viewOf);
        ProcessGroup group = edges.Space.Group;
        degrees = hiddenEdges.Degrees;
        edgeCount = group.Sum(edges.EntryCount) / 2;
        byFeature = transposed ?? hiddenFeatures.Transpose(team.Cancellation);
        present = [.. viewOf.Distinct().Select(_ => new bool[edges.Rows])];
        team.ForRows(edges.Rows, (row, _) =>
        {
            foreach (int feature in hiddenFeatures.ColumnsOf(row))
            {
                present[viewOf[feature]][row] = true;
            }
        });
        presentCounts = [.. present.Select(flags => group.Sum(flags.AsSpan().Count(true)))];
    }

    public Prediction Measure(int[] labels, int k)
    {
        (double explained, double explainedNoise) = Explained(labels, k);
        double total = degrees.Sum();
        if (total == 0)
        {
            return new Prediction(explained, explainedNoise, 0, 0);
        }

        double inside = BlockSums.Of(team, edges.Space, 1, (block, _, _, sums) =>
        {
            double sum = 0;
            for (int row = block.Start; row < block.End; row++)
            {
                ReadOnlySpan<int> neighbors = edges.ColumnsOf(row);
                ReadOnlySpan<float> weights = edges.ValuesOf(row);
                for (int i = 0, own = labels[edges.Space.First + row]; i < neighbors.Length; i++)
                {
                    sum += labels[neighbors[i]] != own ? 0 : weights.IsEmpty ? 1 : weights[i];
                }
            }

            sums[0] = sum;
        })[0];
        var modularity = Modularity.Of(inside, labels.SumBy(k, degrees), total);
        return new Prediction(explained, explainedNoise, modularity.Value, modularity.Noise(edgeCount));
    }

    /// <summary>A one-way analysis of variance of every feature, less what its degrees of freedom explain by chance.</summary>
    private (double Share, double Noise) Explained(int[] labels, int k)
    {
        double[] sizes = new double[present.Length * k];
        for (int view = 0; view < present.Length; view++)
        {
            for (int row = 0; row < edges.Rows; row++)
            {
                sizes[(view * k) + labels[edges.Space.First + row]] += present[view][row] ? 1 : 0;
            }
        }

        edges.Space.Group.Sum(sizes);
        int[] freedom = [.. sizes.Chunk(k).Select(view => view.Count(size => size > 0) - 1)];
        Tally[] tallies = team.PerWorker(() => new Tally(k));
        double[] totals = BlockSums.Of(team, byFeature.Space, 3, (block, worker, _, sums) =>
        {
            for (int row = block.Start; row < block.End; row++)
            {
                int view = viewOf[byFeature.Space.First + row];
                double count = presentCounts[view], sum = 0, squares = 0, between = 0;
                if (count <= freedom[view] + 1)
                {
                    continue;
                }

                Tally tally = tallies[worker].Count(byFeature, row, labels);
                foreach (int cluster in tally.Groups)
                {
                    sum += tally[cluster];
                    between += tally[cluster] * tally[cluster] / sizes[(view * k) + cluster];
                }

                foreach (double value in byFeature.ValuesOf(row))
                {
                    squares += value * value;
                }

                double within = (squares - between) / (count - freedom[view] - 1), variance = (squares - (sum * sum / count)) / (count - 1);
                sums[0] += (variance - within) * count;
                sums[1] += variance * count;
                sums[2] += 2 * freedom[view] * variance * variance;
            }
        });
        return totals[1] > 1e-9 * presentCounts.Sum() ? (totals[0] / totals[1], Math.Sqrt(totals[2]) / totals[1]) : (0, 0);
    }
}
