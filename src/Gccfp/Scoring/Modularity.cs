namespace Gccfp.Scoring;

/// <summary>How much more of the edges' weight lies inside clusters than would in a random graph with the same degrees.</summary>
/// <param name="Inside">The share that lies inside.</param>
/// <param name="ByChance">The share that would.</param>
internal readonly record struct Modularity(double Inside, double ByChance)
{
    /// <summary>The usual bound of a marked community structure.</summary>
    public const double Marked = 0.3;

    public double Value => Inside - ByChance;

    /// <summary>From the weight of the edge ends inside clusters, in each cluster, and in all.</summary>
    public static Modularity Of(double inside, double[] volumes, double total) =>
        new(inside / total, volumes.Sum(volume => volume * volume) / (total * total));
}
