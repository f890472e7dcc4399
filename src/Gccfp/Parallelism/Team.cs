using System.Runtime.ExceptionServices;

namespace Gccfp.Parallelism;

/// <summary>
/// The threads of one job. An iteration hands out work every few microseconds, so idle threads spin briefly before they
/// sleep, and handing out allocates nothing. Cancellation is seen between tasks. Calls do not nest.
/// </summary>
/// <remarks>
/// A thread starts on its own run of tasks, and then takes from the end of the others'. So it meets the same rows pass after
/// pass, and they stay in its cache: between cores without a shared cache, moving them costs as much as the arithmetic.
/// </remarks>
internal sealed class Team : IDisposable
{
    private const int MostThreads = 4096;

    // Starting a thread costs about as much as a pass over this many sparse entries.
    private const double EntriesPerThread = 25_000;

    // About a tenth of a millisecond: longer than the gap between two passes, and too short to be felt by a host.
    private const int SpinsBeforeSleep = 4000;

    // Each thread's run of tasks has two cache lines to itself.
    private const int RunSpacing = 16;

    private static long threadsStarted;

    private readonly SemaphoreSlim wake = new(0);
    private readonly SemaphoreSlim finished = new(0);
    private readonly Action<int, int> runBlock;

    // The next task in the low half, and the end in the high half, so that one exchange claims from either side.
    private readonly long[] runs;
    private Action<int, int>? body;
    private Action<RowBlock, int>? blockBody;
    private int blockRows;
    private int round;
    private int unfinished;
    private int sleepers;
    private int callerSleeps;
    private Exception? failure;
    private volatile bool disposed;

    public Team(int threads, CancellationToken cancellation = default)
    {
        Size = threads;
        Cancellation = cancellation;
        runs = new long[(Size + 1) * RunSpacing];
        runBlock = (block, worker) => blockBody!(RowSpace.BlockOf(block, blockRows), worker);
        for (int worker = 1; worker < Size; worker++)
        {
            new Thread(number => Serve((int)number!)) { IsBackground = true, Name = "gccfp worker" }.Start(worker);
            Interlocked.Increment(ref threadsStarted);
        }
    }

    /// <summary>By all teams of this process.</summary>
    public static long ThreadsStarted => Interlocked.Read(ref threadsStarted);

    public int Size { get; }

    /// <summary>Ends the work at the next task. A caller that must reach a consistent state first swaps it out.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>As many of the available threads as a job on so many sparse entries can keep busy. A small one starts none.</summary>
    public static int SizeFor(double entries, int available) => (int)Math.Clamp(entries / EntriesPerThread, 1, available);

    /// <summary>A caller's number of threads, if it is one.</summary>
    public static int Checked(int threads) => threads is >= 1 and <= MostThreads
        ? threads
        : throw new ArgumentException($"The number of threads must be from 1 to {MostThreads}.");

    /// <summary>Calls <c>work(task, worker)</c> for every task, in any order. Worker numbers are below <see cref="Size"/>.</summary>
    public void Run(int tasks, Action<int, int> work)
    {
        if (tasks == 1 || Size == 1)
        {
            for (int task = 0; task < tasks && !Cancellation.IsCancellationRequested; task++)
            {
                work(task, 0);
            }

            Cancellation.ThrowIfCancellationRequested();
            return;
        }

        (body, unfinished) = (work, tasks);
        for (long worker = 0; worker < Size; worker++)
        {
            Volatile.Write(ref RunOf((int)worker), (tasks * worker / Size) | ((tasks * (worker + 1) / Size) << 32));
        }

        Interlocked.Increment(ref round);
        if (Interlocked.Exchange(ref sleepers, 0) is > 0 and int asleep)
        {
            wake.Release(asleep);
        }

        Drain(0);
        AwaitOthers();
        body = null;
        if (Interlocked.Exchange(ref failure, null) is { } error)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Calls <c>work(block, worker)</c> for every block of that many rows.</summary>
    public void ForBlocks(int rows, Action<RowBlock, int> work)
    {
        blockBody = work;
        blockRows = rows;
        Run(RowSpace.BlocksIn(rows), runBlock);
        blockBody = null;
    }

    /// <summary>Calls <c>work(row, worker)</c> for every row. It allocates, so iterations of the solver use blocks.</summary>
    public void ForRows(int rows, Action<int, int> work) => ForBlocks(rows, (block, worker) =>
    {
        for (int row = block.Start; row < block.End; row++)
        {
            work(row, worker);
        }
    });

    /// <summary>One scratch object for each worker.</summary>
    public T[] PerWorker<T>(Func<T> create) => [.. Enumerable.Range(0, Size).Select(_ => create())];

    public void Dispose()
    {
        disposed = true;
        wake.Release(Size);
    }

    private static void Pause(int spins)
    {
        // Yielding keeps a team that is larger than the machine from starving its own busy threads.
        if (spins % 32 == 31)
        {
            Thread.Yield();
        }
        else
        {
            Thread.SpinWait(4);
        }
    }

    /// <summary>A task of the run, or −1 when none is left.</summary>
    private static int Claim(ref long run, bool fromEnd)
    {
        while (true)
        {
            long seen = Volatile.Read(ref run);
            int next = (int)seen, end = (int)(seen >> 32);
            if (next == end)
            {
                return -1;
            }

            if (Interlocked.CompareExchange(ref run, fromEnd ? seen - (1L << 32) : seen + 1, seen) == seen)
            {
                return fromEnd ? end - 1 : next;
            }
        }
    }

    private ref long RunOf(int worker) => ref runs[(worker + 1) * RunSpacing];

    private void AwaitOthers()
    {
        for (int spins = 0; Volatile.Read(ref unfinished) > 0; spins++)
        {
            if (spins < SpinsBeforeSleep)
            {
                Pause(spins);
                continue;
            }

            // A signal left over from an earlier pass only costs another turn of this loop.
            Interlocked.Exchange(ref callerSleeps, 1);
            if (Volatile.Read(ref unfinished) > 0)
            {
                finished.Wait();
            }
        }
    }

    private void Serve(int worker)
    {
        for (int spins = 0, served = 0; !disposed; spins++)
        {
            if (Volatile.Read(ref round) is int current && current != served)
            {
                (served, spins) = (current, 0);
                Drain(worker);
            }
            else if (spins < SpinsBeforeSleep)
            {
                Pause(spins);
            }
            else
            {
                Interlocked.Increment(ref sleepers);
                if (Volatile.Read(ref round) == served)
                {
                    wake.Wait();
                }

                spins = 0;
            }
        }
    }

    private void Drain(int worker)
    {
        int done = 0;
        for (int step = 0; step < Size; step++)
        {
            for (; Claim(ref RunOf((worker + step) % Size), fromEnd: step > 0) is >= 0 and int task; done++)
            {
                try
                {
                    if (failure is null && !Cancellation.IsCancellationRequested)
                    {
                        body!(task, worker);
                    }
                }
                catch (Exception error)
                {
                    Interlocked.CompareExchange(ref failure, error, null);
                }
            }
        }

        if (done > 0 && Interlocked.Add(ref unfinished, -done) == 0 && Interlocked.Exchange(ref callerSleeps, 0) == 1)
        {
            finished.Release();
        }
    }
}
