using Gccfp.Auto.Preparing;

namespace Gccfp.Auto.Choosing;

/// <summary>Whether clusters are more than structureless data would give.</summary>
/// <param name="Reliability">The share of their fit that holds on data that they were not fitted to; 0 without structure.</param>
internal sealed record Verdict(double Reliability)
{
    // Below this, the clusters owe more to noise than to the data.
    private const double LeastOfClear = 0.5;

    public ClusterStructure Structure => Reliability >= LeastOfClear ? ClusterStructure.Clear : Reliability > 0 ? ClusterStructure.Weak : ClusterStructure.None;

    /// <summary>Collective.</summary>
    public static Verdict On(PreparedGraph prepared, BalanceChoice choice, int[] labels, int seed)
    {
        double reliability = choice.TableClarity ?? choice.HeldShare;
        if (reliability < LeastOfClear && prepared.UsesEdges && Rewiring.Suits(prepared.Graph))
        {
            reliability = Math.Max(reliability, Rewiring.Clarity(prepared.Edges, labels, seed, prepared.Team));
        }

        return new Verdict(labels.Max() == 0 ? 0 : reliability);
    }
}
