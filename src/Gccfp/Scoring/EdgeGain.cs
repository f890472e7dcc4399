namespace Gccfp.Scoring;

/// <summary>What knowing a cluster tells of where its edges end.</summary>
internal static class EdgeGain
{
    /// <summary>
    /// The log-likelihood, in nats, that so many edge ends gain from knowing the share that stays inside, over chance's share.
    /// A cluster that keeps fewer than chance would gains nothing.
    /// </summary>
    public static double Of(double ends, double inside, double chance)
    {
        double share = Math.Min(1, inside / ends);
        if (!(share > chance && chance > 0))
        {
            return 0;
        }

        double leaving = share < 1 ? (1 - share) * Math.Log((1 - share) / (1 - chance)) : 0;
        return ends * ((share * Math.Log(share / chance)) + leaving);
    }
}
