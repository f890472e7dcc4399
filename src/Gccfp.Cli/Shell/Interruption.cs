using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Gccfp.Cli.Shell;

/// <summary>
/// Turns Ctrl-C and SIGTERM into cancellation. Work that has not noticed shortly afterwards, such as a read from a
/// stalled pipe, is ended by leaving the process; unfinished output is removed on the way out. Only a checkpoint is
/// waited for, and a second signal does not wait even for that.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const int ExitCode = 130;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(600);

    // A wrapper such as timeout or a launcher can deliver one interruption twice: to the process, and to its group.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource source = new();
    private readonly Exit exit;
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interruption(ProcessGroup group, Terminal terminal, Exit exit)
    {
        (Session, this.exit) = (new Session(group, terminal, source.Token), exit);
        registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
    }

    /// <summary>The session whose cancellation the signals fire.</summary>
    public Session Session { get; }

    private bool IsSaving => Session.Checkpoints is { HasUnsavedWork: true };

    /// <summary>Tells the user, once, and gives the exit code.</summary>
    public int Acknowledge()
    {
        Session.Terminal.Restore();
        return exit.With(ExitCode, Session.Checkpoints is { HoldsFit: true } saved
            ? $"Interrupted; the same command with --resume carries on from '{saved.Location}'."
            : "Interrupted; nothing half-written is left.");
    }

    // The source is not disposed: a signal that is already on its way may still cancel it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        long first = Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
        source.Cancel();
        if (first == 0 || Stopwatch.GetElapsedTime(first) > Echo)
        {
            new Thread(() => Leave(patiently: first == 0)) { IsBackground = true }.Start();
        }
    }

    private void Leave(bool patiently)
    {
        for (int round = 0; patiently && (round == 0 || IsSaving); round++)
        {
            if (round == 1)
            {
                Session.Terminal.Note("Finishing this step to save a checkpoint; interrupt again to stop at once.");
            }

            Thread.Sleep(Patience);
        }

        Environment.Exit(Acknowledge());
    }
}
