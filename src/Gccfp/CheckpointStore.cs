namespace Gccfp;

/// <summary>
/// Where a fit keeps its state, so that it can be continued: see <see cref="ClusterOptions.Checkpoints"/>. Gccfp.IO's
/// <c>CheckpointFolder</c> keeps it on disk. A store serves one fit at a time.
/// </summary>
public abstract class CheckpointStore
{
    private volatile bool hasUnsavedWork;

    private protected CheckpointStore()
    {
    }

    /// <summary>Five minutes.</summary>
    public static TimeSpan DefaultInterval { get; } = TimeSpan.FromMinutes(5);

    /// <summary>The time from one checkpoint to the next. Zero saves after every iteration.</summary>
    public TimeSpan Interval { get; init; } = DefaultInterval;

    /// <summary>Whether the fit, if it is cancelled now, will finish its step and save before it stops. Any thread may ask.</summary>
    public bool HasUnsavedWork
    {
        get => hasUnsavedWork;
        internal set => hasUnsavedWork = value;
    }

    /// <summary>Collective. The saved state of this fit, or null. Only process 0's stream has content.</summary>
    internal abstract Stream? Open(AttributedGraph graph, ClusterOptions options, CancellationToken cancellation);

    /// <summary>Collective. Every process calls <paramref name="write"/> just once, even when saving fails; only process 0's stream is kept.</summary>
    internal abstract void Save(AttributedGraph graph, ClusterOptions options, Action<Stream> write);
}
