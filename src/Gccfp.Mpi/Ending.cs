using System.Diagnostics;

namespace Gccfp.Mpi;

/// <summary>
/// Ends a job with one exit code and one explanation. When all processes arrive, they agree and leave in good order.
/// One that failed does not wait long for the rest, which may be waiting for it: it aborts the job.
/// </summary>
internal sealed unsafe class Ending(MpiLibrary mpi, int rank, int size)
{
    private const int Interrupted = 130;
    private const int FailureTag = 1, InterruptionTag = 2;

    private static readonly TimeSpan FailurePatience = TimeSpan.FromSeconds(1.5), InterruptionPatience = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan SilentPatience = TimeSpan.FromSeconds(15);

    // A launcher stops forwarding output as soon as it hears of an abort.
    private static readonly TimeSpan OutputDelay = TimeSpan.FromSeconds(0.2);

    private readonly nint channel = mpi.CopyWorld();

    public int Run(int exitCode, Action? explain)
    {
        int[] codes = new int[size], own = [exitCode];
        fixed (int* all = codes, mine = own)
        {
            nint[] notices = exitCode == 0 ? [] : [.. Others().Select(other => mpi.Send(null, 0, other, TagOf(exitCode), channel))];
            nint agreement = mpi.GatherToAll(mine, all, sizeof(int), channel);
            TimeSpan patience = exitCode switch { 0 => TimeSpan.MaxValue, Interrupted => InterruptionPatience, _ => FailurePatience };
            if (!Await(agreement, patience) && !(AnotherExplains(exitCode) && Await(agreement, SilentPatience)))
            {
                explain?.Invoke();
                Thread.Sleep(OutputDelay);
                mpi.Abort(exitCode);
                return exitCode;
            }

            // MPI complains of messages that nobody took.
            foreach (nint request in notices.Concat(Others().Where(other => codes[other] != 0).Select(other => mpi.Receive(null, 0, other, TagOf(codes[other]), channel))))
            {
                Await(request, SilentPatience);
            }
        }

        int speaker = Enumerable.Range(0, size).MinBy(process => Precedence(codes[process]));
        if (speaker == rank && exitCode != 0)
        {
            explain?.Invoke();
        }

        mpi.Stop();
        return codes[speaker];
    }

    /// <summary>A launcher answers one process's failure with a signal to the rest, so a failure is the better explanation.</summary>
    private static int Precedence(int exitCode) => exitCode switch { 0 => 2, Interrupted => 1, _ => 0 };

    private static int TagOf(int exitCode) => exitCode == Interrupted ? InterruptionTag : FailureTag;

    private IEnumerable<int> Others() => Enumerable.Range(0, size).Where(other => other != rank);

    private bool AnotherExplains(int exitCode) => Others().Any(other =>
        (other < rank && mpi.HasMessage(other, TagOf(exitCode), channel)) || (exitCode == Interrupted && mpi.HasMessage(other, FailureTag, channel)));

    private bool Await(nint request, TimeSpan patience)
    {
        for (long started = Stopwatch.GetTimestamp(); !mpi.IsDone(request); Thread.Sleep(1))
        {
            if (Stopwatch.GetElapsedTime(started) > patience)
            {
                return false;
            }
        }

        return true;
    }
}
