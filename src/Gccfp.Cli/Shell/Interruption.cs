using System.Runtime.InteropServices;

namespace Gccfp.Cli.Shell;

/// <summary>
/// Turns Ctrl-C and SIGTERM into cancellation. Work that has not noticed shortly afterwards, such as a read from a
/// stalled pipe, is ended by leaving the process; unfinished output is removed on the way out.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const int ExitCode = 130;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(600);

    private readonly CancellationTokenSource source = new();
    private readonly Terminal terminal;
    private readonly Exit exit;
    private readonly PosixSignalRegistration[] registrations;

    public Interruption(Terminal terminal, Exit exit)
    {
        (this.terminal, this.exit) = (terminal, exit);
        registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
    }

    public CancellationToken Token => source.Token;

    /// <summary>Tells the user, once, and gives the exit code.</summary>
    public int Acknowledge()
    {
        terminal.Restore();
        return exit.With(ExitCode, "Interrupted; nothing half-written is left.");
    }

    // The source is not disposed: a signal that is already on its way may still cancel it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        source.Cancel();
        new Thread(() =>
        {
            Thread.Sleep(Patience);
            Environment.Exit(Acknowledge());
        })
        { IsBackground = true }.Start();
    }
}
