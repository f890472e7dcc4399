namespace Gccfp;

/// <summary>What both methods can be told. Use <see cref="AutoOptions"/> or <see cref="PaperOptions"/>.</summary>
public abstract record ClusterOptions
{
    private protected ClusterOptions()
    {
    }

    /// <summary>The number of clusters; null chooses it from the data.</summary>
    public int? K { get; init; }

    /// <summary>The seed of the first run. The same graph, options and seed give the same clusters.</summary>
    public int Seed { get; init; }

    /// <summary>How many runs to make, from consecutive seeds. The best by a label-free measure is kept.</summary>
    public int Runs { get; init; } = 1;

    /// <summary>The most iterations of the solver; null takes the method's own number.</summary>
    public int? Iterations { get; init; }

    /// <summary>The solver stops when an iteration lowers the objective by less than this share of it; 0 never stops early.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>The number of threads; null takes as many cores as the graph can keep busy, of this process's share under MPI. It does not change the result.</summary>
    public int? Threads { get; init; }

    /// <summary>The bytes of memory that the job has on each machine; a fit that needs more is refused. Null takes the machine's or the container's.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Where the fit is saved, on a timer and when it is cancelled, and continued from; null keeps no checkpoints. It does not change the result.</summary>
    public CheckpointStore? Checkpoints { get; init; }
}
