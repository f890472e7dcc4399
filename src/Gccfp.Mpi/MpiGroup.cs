using Gccfp.Fitting;
using Gccfp.Resources;

namespace Gccfp.Mpi;

/// <summary>The processes that an MPI launcher started. Give it to the reader or the graph builder, and a fit is shared among them.</summary>
/// <remarks>
/// MPI's blocking calls spin, which starves the other processes of a crowded machine, and cannot be left. So every transfer
/// is started and then polled, and another thread can end the job between two polls.
/// </remarks>
public sealed unsafe class MpiGroup : ProcessGroup, ITrafficCounter
{
    // MPI makes temporary copies of what it sums.
    private const int SumStep = 1 << 19;
    private const int PollsBeforeYielding = 16;

    private static readonly Lazy<MpiGroup?> Joined = new(Start);

    private readonly Lock gate = new();
    private readonly MpiLibrary mpi;
    private readonly Ending ending;
    private long bytesMoved;
    private int? jobExitCode;

    private MpiGroup(MpiLibrary mpi, int rank, int size)
    {
        (this.mpi, Rank, Size) = (mpi, rank, size);
        ending = new Ending(mpi, rank, size);
        Threads = Machine.FairThreads(this);
    }

    /// <inheritdoc/>
    public override int Rank { get; }

    /// <inheritdoc/>
    public override int Size { get; }

    /// <summary>This process's share of the cores that it may run on. A fit takes that many threads unless told otherwise.</summary>
    public int Threads { get; }

    /// <summary>How many processes <see cref="Join"/> would join; 1 without a launcher. Asking loads nothing and waits for no one.</summary>
    public static int LaunchedProcesses => FindLauncher()?.Size ?? 1;

    long ITrafficCounter.BytesMoved => bytesMoved;

    /// <summary>Joins the other processes of Open MPI's or MPICH's <c>mpirun</c>, or of Slurm's <c>srun</c>. Each must call <see cref="Leave"/> at its end.</summary>
    /// <returns>The group; null, with no library loaded, when no launcher started several processes.</returns>
    /// <exception cref="InvalidOperationException">The launcher's MPI library is missing, lacks thread support, or does not join the processes.</exception>
    public static MpiGroup? Join() => Joined.Value;

    /// <summary>Ends this process's part in the job, from any thread. After a failure it ends all processes, and may not return.</summary>
    /// <param name="exitCode">0 for success, 130 for an interruption, and any other number for a failure.</param>
    /// <param name="explain">Tells the user of the failure. It is called on just one of the processes that failed.</param>
    /// <returns>The job's exit code, which is the same on all processes.</returns>
    public int Leave(int exitCode = 0, Action? explain = null)
    {
        lock (gate)
        {
            return jobExitCode ??= ending.Run(exitCode, explain);
        }
    }

    /// <summary>An all-reduce in its two halves, because MPI does not promise that its own gives every process the same bits.</summary>
    internal override void Sum(Span<double> values)
    {
        // The first sums of a job are over all vertices and features, so this is where unequal input shows. MPI would hang or crash.
        if (values.Length > 1 && FirstProcess(values.Length) != values.Length)
        {
            throw new InputException(SharedGraphCheck.Message);
        }

        for (; !values.IsEmpty; values = values[Math.Min(SumStep, values.Length)..])
        {
            int count = Math.Min(SumStep, values.Length);
            fixed (double* data = values)
            {
                nint request;
                using (Turn())
                {
                    request = mpi.SumToFirst(data, count, Rank == 0);
                }

                Await(request);
                bytesMoved += Rank == 0 ? 0 : count * sizeof(double);
                BroadcastBytes(new Span<byte>(data, count * sizeof(double)), 0);
            }
        }
    }

    private protected override void BroadcastBytes(Span<byte> data, int root)
    {
        fixed (byte* bytes = data)
        {
            nint request;
            using (Turn())
            {
                request = mpi.Broadcast(bytes, data.Length, root);
            }

            Await(request);
        }

        bytesMoved += Rank == root ? 0 : data.Length;
    }

    private protected override void ExchangeBytes(ReadOnlySpan<byte> send, int to, Span<byte> receive, int from)
    {
        fixed (byte* outgoing = send, incoming = receive)
        {
            nint receiving, sending;
            using (Turn())
            {
                receiving = mpi.Receive(incoming, receive.Length, from, 0, mpi.World);
                sending = mpi.Send(outgoing, send.Length, to, 0, mpi.World);
            }

            Await(receiving);
            Await(sending);
        }

        bytesMoved += Rank == from ? 0 : receive.Length;
    }

    private static Launcher? FindLauncher() =>
        Environment.GetEnvironmentVariable(LibraryFinder.Variable) == "none" ? null : Launcher.Find(Environment.GetEnvironmentVariable);

    private static MpiGroup? Start()
    {
        try
        {
            return FindLauncher() is { } launcher ? Start(launcher) : null;
        }
        catch (InvalidOperationException failure)
        {
            throw new InvalidOperationException($"{failure.Message} If this process is to run alone, set {LibraryFinder.Variable}=none.", failure);
        }
    }

    private static MpiGroup Start(Launcher launcher)
    {
        MpiLibrary mpi = OperatingSystem.IsLinux()
            ? LibraryFinder.Load(launcher, Environment.GetEnvironmentVariable(LibraryFinder.Variable))
            : throw new InvalidOperationException("gccfp runs over MPI on Linux only; start it without a launcher.");
        (int rank, int size, bool takesTurns) = mpi.Start();
        if (size == launcher.Size && takesTurns)
        {
            return new MpiGroup(mpi, rank, size);
        }

        mpi.Stop();
        throw new InvalidOperationException(!takesTurns
            ? $"{mpi.Name} does not grant MPI_THREAD_SERIALIZED; name a build with thread support in {LibraryFinder.Variable}."
            : $"{launcher.Name} started {launcher.Size} processes, but {mpi.Name} joins {size} of them; "
                + $"name the launcher's own library in {LibraryFinder.Variable}, or give srun the --mpi option that the library was built for.");
    }

    private int FirstProcess(int value)
    {
        Broadcast(new Span<int>(ref value), 0);
        return value;
    }

    private Lock.Scope Turn()
    {
        Lock.Scope turn = gate.EnterScope();
        if (jobExitCode is not null)
        {
            turn.Dispose();
            throw new OperationCanceledException("This process has left the job.");
        }

        return turn;
    }

    private void Await(nint request)
    {
        for (long polls = 0; ; polls++)
        {
            using (Turn())
            {
                if (mpi.IsDone(request))
                {
                    return;
                }
            }

            if (polls >= PollsBeforeYielding)
            {
                Thread.Yield();
            }
        }
    }
}
