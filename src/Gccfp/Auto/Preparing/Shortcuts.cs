namespace Gccfp.Auto.Preparing;

/// <summary>The sizes from which the default method saves work. Tests lower them, to check on small graphs that quality holds.</summary>
internal sealed record Shortcuts
{
    /// <summary>The graph's own embeddings cost many sweeps; from this many edges on they are made only where they could win.</summary>
    public long ManyEdges { get; init; } = 2_000_000;

    /// <summary>From this many entries on, data whose clusters are plain are not embedded again with what a trial hid.</summary>
    public long ManyEntries { get; init; } = 10_000_000;

    /// <summary>A mean over this many vertices is within about 1% of the whole graph's. Every sample is a multiple of it.</summary>
    public int SampleVertices { get; init; } = 6000;

    /// <summary>Enough vertices, at 30 a centre, to rank the balances.</summary>
    public int TrialSample(int k) => Math.Max(SampleVertices, 30 * k);

    /// <summary>Enough vertices, at 60 a centre, that the centres hardly differ from those of all.</summary>
    public int FinalSample(int k) => Math.Max(SampleVertices * 10 / 3, 60 * k);
}
