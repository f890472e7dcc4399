using Gccfp.Algebra;
using Gccfp.Auto.Preparing;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Choosing;

/// <summary>Measures clusterings against some entries of one wide source, in time linear in those.</summary>
internal sealed class FeatureWitness
{
    // How many entries' worth of chance each feature starts with. The best is taken, since sources differ in how sharp they are.
    private static readonly double[] Priors = [4, 24, 144, 864];

    private readonly Team team;
    private readonly double[] lengths;
    private readonly SparseMatrix byFeature;

    public FeatureWitness(SparseMatrix entries, Team team)
    {
        this.team = team;
        SparseMatrix counts = FeatureCounts.Of(entries, team).Matrix;
        lengths = counts.AllRowSums(team);
        byFeature = counts.Transpose(team.Cancellation);
    }

    /// <summary>The log-likelihood, in nats, that the entries gain when each one's cluster is predicted from the other entries of its feature.</summary>
    public double Hear(int[] labels, int k)
    {
        double total = lengths.Sum();
        double[] scarcities = Array.ConvertAll(labels.SumBy(k, lengths), length => total / length);
        Tally[] tallies = team.PerWorker(() => new Tally(k));
        double[] gains = BlockSums.Of(team, byFeature.Space, Priors.Length, (block, worker, _, sums) =>
        {
            for (int feature = block.Start; feature < block.End; feature++)
            {
                if (byFeature.LengthOf(feature) > 1)
                {
                    AddGains(feature, tallies[worker].Count(byFeature, feature, labels), scarcities, sums);
                }
            }
        });
        return Math.Max(0, gains.Max());
    }

    private void AddGains(int feature, Tally tally, double[] scarcities, Span<double> gains)
    {
        double sum = 0;
        foreach (int cluster in tally.Groups)
        {
            sum += tally[cluster];
        }

        double squares = byFeature.Values is null ? sum : 0;
        foreach (double value in byFeature.ValuesOf(feature))
        {
            squares += value * value;
        }

        // Each entry is left out at the size of the feature's typical one, which spares a logarithm for every entry.
        double own = squares / sum;
        foreach (int cluster in tally.Groups)
        {
            double others = Math.Max(0, tally[cluster] - own) * scarcities[cluster];
            for (int prior = 0; prior < Priors.Length; prior++)
            {
                gains[prior] += tally[cluster] * Math.Log((others + Priors[prior]) / (sum - own + Priors[prior]));
            }
        }
    }
}
