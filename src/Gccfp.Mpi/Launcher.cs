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
    public static Launcher? Find(Func<string, string?> environment)
    {
        int? Number(string name) => int.TryParse(environment(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

        // A batch script has SLURM_NTASKS but no step, and an interactive shell has a step but is a single process.
        int? stepSize = environment("SLURM_PTY_PORT") is null && Number("SLURM_STEP_ID") is not null ? Number("SLURM_STEP_NUM_TASKS") : null;

        // mpirun may start its daemons through srun, so its own variables come first. Only Hydra sets MPI_LOCALNRANKS.
        Launcher? launcher =
            Number("OMPI_COMM_WORLD_SIZE") is { } open ? new("Open MPI's mpirun", open, [Family.OpenMpi]) :
            Number("PMI_SIZE") is { } hydra && (stepSize is null || Number("MPI_LOCALNRANKS") is not null) ? new("MPICH's mpirun", hydra, [Family.Mpich]) :
            stepSize is { } step ? new("srun", step, environment("PMIX_RANK") is null ? [Family.Mpich, Family.OpenMpi] : [Family.OpenMpi, Family.Mpich]) : null;
        return launcher?.Size > 1 ? launcher : null;
    }
}
