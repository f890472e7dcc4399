namespace Gccfp.Auto.Nesting;

/// <summary>One of a run's nested clusterings.</summary>
/// <param name="Labels">The cluster of every vertex, numbered by size.</param>
/// <param name="Score">How well that many clusters predicted hidden data.</param>
internal sealed record Level(int[] Labels, double Score)
{
    public int K { get; } = Labels.Max() + 1;
}

/// <summary>A run's nested clusterings, coarse to fine, and which of them is the result.</summary>
internal sealed record Levels(IReadOnlyList<Level> All, int Chosen)
{
    public Level Result => All[Chosen];
}
