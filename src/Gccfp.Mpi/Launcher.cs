using System.Globalization;

namespace Gccfp.Mpi;

/// <summary>The two binary interfaces of MPI. Intel MPI, MVAPICH and Cray's MPI have MPICH's.</summary>
internal enum Family
{
    OpenMpi,
    Mpich,
}

/// <summary>The program that started several copies of this one, as its environment variables tell.</summary>
/// <param name="Name">What to call it in a message.</param>
/// <param name="Size">How many processes it started.</param>
/// <param name="Families">The kinds of library that can join them, the likeliest first.</param>
internal sealed record Launcher(string Name, int Size, Family[] Families)
{
    /// <summary>Null when this process is on its own, which it also is as the only process of a launcher.</summary>
    /// <param name="environment">The value of a variable.</param>
    /// <param name="runsInTerminal">Whether another process than this one, by its id, reads from a terminal.</param>
    public static Launcher? Find(Func<string, string?> environment, Func<int, bool>? runsInTerminal = null)
    {
        int? Number(string name) => int.TryParse(environment(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

        // An interactive shell is a step of its own, but a command typed there is a single process. An srun started from it hands the
        // shell's port on to all its tasks, so the port proves nothing: the shell is the first task, and the only one with a terminal.
        bool inShell = environment("SLURM_PTY_PORT") is not null && Number("SLURM_PROCID") is null or 0
            && (Number("SLURM_TASK_PID") is { } task ? (runsInTerminal ?? RunsInTerminal)(task) : Number("SLURM_STEP_ID") is null or 0 && Number("SLURM_PROCID") is null);

        // A batch script has SLURM_NTASKS but no step.
        int? stepSize = !inShell && Number("SLURM_STEP_ID") is not null ? Number("SLURM_STEP_NUM_TASKS") : null;

        // mpirun may start its daemons through srun, so its own variables come first. Only Hydra sets MPI_LOCALNRANKS.
        bool byHydra = Number("MPI_LOCALNRANKS") is not null || (stepSize is null && !inShell);
        Launcher? launcher =
            Number("OMPI_COMM_WORLD_SIZE") is { } open ? new("Open MPI's mpirun", open, [Family.OpenMpi]) :
            Number("PMI_SIZE") is { } hydra && byHydra ? new("MPICH's mpirun", hydra, [Family.Mpich]) :
            stepSize is { } step ? new("srun", step, environment("PMIX_RANK") is null ? [Family.Mpich, Family.OpenMpi] : [Family.OpenMpi, Family.Mpich]) : null;
        return launcher?.Size > 1 ? launcher : null;
    }

    private static bool RunsInTerminal(int process)
    {
        try
        {
            string? input = process == Environment.ProcessId ? null : new FileInfo($"/proc/{process}/fd/0").LinkTarget;
            return input?.StartsWith("/dev/pts/", StringComparison.Ordinal) == true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
