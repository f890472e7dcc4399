using Gccfp.Auto.Nesting;

namespace Gccfp.Methods;

/// <summary>What a finished fit hands on, so that another of its levels can become the result.</summary>
internal sealed record EarlierFit(IReadOnlyList<Level> Levels, TuningReport Report)
{
    /// <summary>The options of that fit, set to take one of its levels.</summary>
    public AutoOptions OptionsFor(int k, ClusterOptions options)
    {
        if (options is not AutoOptions auto || Levels.Count == 0)
        {
            throw new InputException("This result has no levels; cluster again with the default method.");
        }

        return Levels.Any(level => level.K == k)
            ? auto with { K = k, Runs = 1, Checkpoints = null, Earlier = this }
            : throw new InputException($"No level has {k} clusters; the levels have {string.Join(", ", Levels.Select(level => level.K))}.");
    }
}
