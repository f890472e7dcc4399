using Gccfp.IO;

namespace Gccfp.Cli.Shell;

/// <summary>What every command runs in.</summary>
/// <param name="Group">The processes of this job. All run the command; only process 0 prints and writes.</param>
/// <param name="Terminal">Where to print.</param>
/// <param name="Cancellation">Fires on Ctrl-C and SIGTERM.</param>
internal sealed record Session(ProcessGroup Group, Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>The checkpoints of the command's fit, which an interruption gives the time to be written.</summary>
    public CheckpointFolder? Checkpoints { get; set; }
}
