using System.Runtime.ExceptionServices;

namespace Gccfp.Parallelism;

/// <summary>
/// The threads of one job. An iteration hands out work every few microseconds, so idle threads spin briefly before they
/// sleep, and handing out allocates nothing. Cancellation is seen between tasks. Calls do not nest.
/// </summary>
internal sealed class Team : IDisposable
{
    private const int SpinsBeforeSleep = 4000;

    private readonly SemaphoreSlim wake = new(0);
    private readonly Action<int, int> runBlock;
    private Action<int, int>? body;
    private Action<RowBlock, int>? blockBody;
    private int blockRows;
    private int taskCount;
    private int unclaimed;
    private int unfinished;
    private int sleepers;
    private Exception? failure;
    private volatile bool disposed;

    public Team(int? threads = null, CancellationToken cancellation = default)
    {
        Size = threads ?? Environment.ProcessorCount;
        Cancellation = cancellation;
        runBlock = (block, worker) => blockBody!(RowSpace.BlockOf(block, blockRows), worker);
        for (int worker = 1; worker < Size; worker++)
        {
            new Thread(number => Serve((int)number!)) { IsBackground = true, Name = "gccfp worker" }.Start(worker);
        }
    }

    public int Size { get; }

    /// <summary>Ends the work at the next task. A caller that must reach a consistent state first swaps it out.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Calls <c>work(task, worker)</c> for every task, in any order. Worker numbers are below <see cref="Size"/>.</summary>
    public void Run(int tasks, Action<int, int> work)
    {
        body = work;
        taskCount = unfinished = tasks;
        Interlocked.Exchange(ref unclaimed, tasks);
        if (tasks > 1 && Interlocked.Exchange(ref sleepers, 0) is > 0 and int asleep)
        {
            wake.Release(asleep);
        }

        Drain(0);
        for (int spins = 0; Volatile.Read(ref unfinished) > 0; spins++)
        {
            Pause(spins);
        }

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

    private void Serve(int worker)
    {
        for (int spins = 0; !disposed; spins++)
        {
            if (Volatile.Read(ref unclaimed) > 0)
            {
                Drain(worker);
                spins = 0;
            }
            else if (spins < SpinsBeforeSleep)
            {
                Pause(spins);
            }
            else
            {
                Interlocked.Increment(ref sleepers);
                if (Volatile.Read(ref unclaimed) == 0)
                {
                    wake.Wait();
                }

                spins = 0;
            }
        }
    }

    private void Drain(int worker)
    {
        while (Volatile.Read(ref unclaimed) is > 0 and int left)
        {
            if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) != left)
            {
                continue;
            }

            try
            {
                if (failure is null && !Cancellation.IsCancellationRequested)
                {
                    body!(taskCount - left, worker);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }

            Interlocked.Decrement(ref unfinished);
        }
    }
}
