using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Auto.Preparing;

/// <summary>Feature values read as counts: their roots, at a scale that makes their mean 1.</summary>
/// <param name="Matrix">The counts.</param>
/// <param name="Scale">What the roots were divided by.</param>
internal sealed record FeatureCounts(SparseMatrix Matrix, double Scale)
{
    /// <summary>Collective.</summary>
    public static FeatureCounts Of(SparseMatrix entries, Team team)
    {
        double count = entries.Space.Group.Sum(entries.EntryCount);
        if (entries.Values is null || count == 0)
        {
            return new FeatureCounts(entries, 1);
        }

        double scale = entries.Select(team, (_, _, value) => MathF.Sqrt(value)).AllRowSums(team).Sum() / count;
        return new FeatureCounts(entries.Select(team, (_, _, value) => (float)(Math.Sqrt(value) / scale)), scale);
    }
}
