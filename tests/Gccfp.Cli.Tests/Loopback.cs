namespace Gccfp.Cli.Tests;

/// <summary>Runs MPI's launchers, which listen on every interface, in a private network that has only loopback.</summary>
internal static class Loopback
{
    public const string OpenMpi = "mpirun.openmpi", Mpich = "mpirun.mpich";

    private const string Isolate = "unshare -rn bash -c 'ip link set lo up && exec \"$@\"' -";

    private const string Settings = """
        export UCX_TLS=self,sm OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_btl_vader_single_copy_mechanism=none
        export OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1

        """;

    /// <summary>A command that runs the script there. Skips the test when that, or the launcher, is not to be had.</summary>
    public static string OnLoopback(this Workbench bench, string launcher, string script)
    {
        bench.SkipUnless($"command -v {launcher}", $"{launcher} is not installed.");
        bench.SkipUnless($"{Isolate} true", "A private network cannot be made here.");
        bench.Write("launch.sh", Settings + script);
        return $"{Isolate} bash launch.sh";
    }
}
