namespace Gccfp.IO;

/// <summary>What the number on an edge means. A fit needs similarities, so the other kinds are turned into those.</summary>
public enum WeightKind
{
    /// <summary>Similarities, with a warning if they look like another kind.</summary>
    Auto,

    /// <summary>The larger, the closer: used as they are.</summary>
    Similarity,

    /// <summary>Correlations or signs: the positive ones are the edges.</summary>
    Correlation,

    /// <summary>The smaller, the closer. Of distances between most pairs, only each vertex's nearest are edges.</summary>
    Distance,

    /// <summary>E-values or p-values: the weight is the negative logarithm.</summary>
    EValue,

    /// <summary>Times: each listed edge counts once, whatever its number.</summary>
    Time,
}
