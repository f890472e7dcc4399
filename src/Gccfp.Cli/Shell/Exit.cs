using Gccfp.Mpi;

namespace Gccfp.Cli.Shell;

/// <summary>The one way out: whichever thread or process fails first, the user gets one message and one exit code.</summary>
internal sealed class Exit(MpiGroup? job)
{
    private readonly Lock gate = new();
    private int? settled;

    /// <summary>Returns the code that the process is to end with, which under a launcher is that of the whole job.</summary>
    public int With(int code, string? message = null)
    {
        void Explain()
        {
            if (message is not null)
            {
                new Terminal(speaks: true).Error(job is { Rank: > 0 } ? $"Process {job.Rank} on {Environment.MachineName}: {message}" : message);
            }
        }

        lock (gate)
        {
            if (settled is null && job is null)
            {
                Explain();
            }

            return settled ??= job?.Leave(code, Explain) ?? code;
        }
    }
}
