using System.Runtime.InteropServices;

namespace Gccfp.Mpi;

/// <summary>Loads the MPI library that belongs to a launcher.</summary>
internal static partial class LibraryFinder
{
    /// <summary>Names the library's file, or is "none" to ignore the launcher.</summary>
    public const string Variable = "GCCFP_MPI_LIBRARY";

    public static MpiLibrary Load(Launcher launcher, string? chosen)
    {
        // Else UCX, which both families may load, takes over the signals that the runtime depends on.
        _ = SetEnvironment("UCX_ERROR_SIGNALS", "", overwrite: 1);
        string[] names = string.IsNullOrEmpty(chosen) ? [.. launcher.Families.SelectMany(FileNames)] : [chosen];
        string? misfit = null;
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
            {
                if (FamilyOf(handle) is { } family && launcher.Families.Contains(family))
                {
                    return new MpiLibrary(name, handle, family);
                }

                misfit ??= name;
            }
        }

        string cause = misfit is null ? $"its MPI library could not be loaded (tried {string.Join(", ", names)})" : $"{misfit} is not its MPI library";
        throw new InvalidOperationException($"{launcher.Name} started {launcher.Size} processes, but {cause}; put the library's folder in LD_LIBRARY_PATH, or its path in {Variable}.");
    }

    private static string[] FileNames(Family family) => family == Family.OpenMpi
        ? ["libmpi.so.40", "libmpi.so"]
        : ["libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpich.so", "libmpi.so"];

    private static Family? FamilyOf(nint handle) =>
        NativeLibrary.TryGetExport(handle, "ompi_mpi_comm_world", out _) ? Family.OpenMpi :
        NativeLibrary.TryGetExport(handle, "MPI_Ireduce", out _) ? Family.Mpich : null;

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnvironment(string name, string value, int overwrite);
}
