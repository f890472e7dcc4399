using System.Collections.Concurrent;

namespace Gccfp.Tests;

/// <summary>Threads standing in for processes, so that collective code is tested without a launcher.</summary>
internal sealed class ThreadGroup(int rank, BlockingCollection<byte[]>[][] mail, CancellationToken failed) : ProcessGroup
{
    public override int Rank => rank;

    public override int Size => mail.Length;

    /// <summary>Runs the job on every rank, and returns their results in rank order.</summary>
    public static T[] Run<T>(int size, Func<ProcessGroup, T> job)
    {
        var ranks = Enumerable.Range(0, size).ToArray();
        var mail = ranks.Select(_ => ranks.Select(_ => new BlockingCollection<byte[]>()).ToArray()).ToArray();
        using var failure = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        T Guarded(int rank)
        {
            try
            {
                return job(new ThreadGroup(rank, mail, failure.Token));
            }
            catch
            {
                failure.Cancel();
                throw;
            }
        }

        var tasks = ranks.Select(rank => Task.Factory.StartNew(() => Guarded(rank), TaskCreationOptions.LongRunning)).ToArray();
        Task.WaitAll(tasks);
        return [.. tasks.Select(task => task.Result)];
    }

    internal override void Sum(Span<double> values)
    {
        var total = new double[values.Length];
        for (var root = 0; root < Size; root++)
        {
            var part = values.ToArray();
            Broadcast(part.AsSpan(), root);
            for (var i = 0; i < part.Length; i++)
            {
                total[i] += part[i];
            }
        }

        total.CopyTo(values);
    }

    private protected override void BroadcastBytes(Span<byte> data, int root)
    {
        if (rank != root)
        {
            Receive(data, root);
            return;
        }

        foreach (var other in Enumerable.Range(0, Size).Where(other => other != root))
        {
            mail[root][other].Add(data.ToArray(), failed);
        }
    }

    private protected override void ExchangeBytes(ReadOnlySpan<byte> send, int to, Span<byte> receive, int from)
    {
        mail[rank][to].Add(send.ToArray(), failed);
        Receive(receive, from);
    }

    private void Receive(Span<byte> data, int from)
    {
        var message = mail[from][rank].Take(failed);
        Assert.Equal(data.Length, message.Length);
        message.CopyTo(data);
    }
}
