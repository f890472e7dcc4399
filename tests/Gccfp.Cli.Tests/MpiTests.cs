using System.Text.Json.Nodes;
using static Gccfp.Cli.Tests.Loopback;

namespace Gccfp.Cli.Tests;

public sealed class MpiTests : IDisposable
{
    private const string Paper = "--method paper --iterations 15 --tolerance 0";

    private readonly Workbench bench = Workbench.WithGraph();

    /// <summary>The sample has fewer than four blocks of rows, so some of four processes have none.</summary>
    [Theory]
    [InlineData(OpenMpi, "4", "-k 6")]
    [InlineData(Mpich, "1 4", "-k 6 " + Paper)]
    public void Processes_find_the_sample_clusters_of_one(string launcher, string counts, string options)
    {
        JsonNode alone = Compare(launcher, counts, $"'{Locations.Repository}/samples/dishes' {options}");

        Assert.InRange((int)alone["vertices"], 1, 3 * Parallelism.RowSpace.BlockRows);
    }

    [Theory]
    [InlineData(OpenMpi, "2 3", "cora", "-k 7 --no-report " + Paper)]
    [InlineData(Mpich, "2 3", "cora", "-k 7 --no-report")]
    public void Processes_find_the_real_clusters_of_one(string launcher, string counts, string data, string options) =>
        Compare(launcher, counts, $"'{Locations.Shared($"data/{data}")}' {options}");

    [Fact]
    public void An_iteration_exchanges_what_the_manual_says()
    {
        const double N = 2000, M = 600, K = 16, P = 3;
        bench.Run($"gccfp generate -o dense --vertices {N} --edges 60000 --features {M} --features-per-vertex 60 --noise 0.9");

        JsonNode run = bench.Run(bench.OnLoopback(Mpich, $"{Mpich} -n {P} gccfp cluster dense -k {K} -o out --no-report --json {Paper}")).Json;

        Assert.Equal(1, (double)run["processes"]["bytes_per_iteration"] / ((4 * (P - 1) * ((5 * N) + (2 * M)) * K) + (96 * (P - 1) * K * K)), 1e-3);
    }

    [Theory]
    [InlineData(OpenMpi, "-n 2 gccfp cluster missing -o out", 1, "'missing' does not exist")]
    [InlineData(Mpich, "-n 1 gccfp cluster g -o out : -n 2 gccfp cluster missing -o out", 1, "Process 1 on ")]
    [InlineData(OpenMpi, "-n 1 gccfp cluster g -o out : -n 1 gccfp cluster missing -o out", 1, "'missing' does not exist")]
    [InlineData(OpenMpi, "-n 2 gccfp cluster g -o g", 1, "not an earlier result")]
    [InlineData(Mpich, "-n 2 gccfp cluster g", 2, "is missing")]
    public void A_failure_ends_all_processes_with_one_message(string launcher, string arguments, int code, string cause)
    {
        bench.Try(bench.OnLoopback(launcher, $"{launcher} {arguments}")).Refused(code, cause);

        Assert.Equal(["g", "launch.sh"], bench.List());
    }

    [Theory]
    [InlineData("printf 'a\\tb\\n' >> stale/edges.tsv")]
    [InlineData("sed -i 2,20d stale/edges.tsv")]
    public void Processes_that_read_different_files_are_refused(string change)
    {
        bench.Run($"cp -r g stale && {change}");

        bench.Try(bench.OnLoopback(Mpich, $"{Mpich} -n 1 gccfp cluster g -o out : -n 1 gccfp cluster stale -o out")).Refused(1, "same input");
    }

    [Fact]
    public void A_full_disk_ends_all_processes_as_a_failure()
    {
        bench.SkipUnless("mkdir disk && unshare -rm mount -t tmpfs small disk", "A private small disk cannot be mounted here.");
        string script = $"unshare -m sh -c 'mount -t tmpfs -o size=16k small disk && {Mpich} -n 2 gccfp cluster g -k 3 -o disk/out --no-report {Paper}'";

        bench.Try(bench.OnLoopback(Mpich, script)).Refused(3, "space");
    }

    [Theory]
    [InlineData(OpenMpi, "GCCFP_MPI_LIBRARY=libmpich.so.12 mpirun.openmpi -n 2", "libmpich.so.12")]
    [InlineData(Mpich, "GCCFP_MPI_LIBRARY=no-such.so mpirun.mpich -n 2", "could not be loaded")]
    [InlineData(Mpich, "SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2", "joins 1 of them")]
    [InlineData(Mpich, "SLURM_STEP_ID=1 SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=0 SLURM_TASK_PID=$$ SLURM_PTY_PORT=1", "joins 1 of them")]
    public void A_library_that_is_missing_or_does_not_fit_is_an_error(string launcher, string start, string cause)
    {
        Outcome outcome = bench.Try(bench.OnLoopback(launcher, $"{start} gccfp cluster g -k 3 -o out"));

        Assert.Equal(3, outcome.Code);
        Assert.Contains(cause, outcome.Errors);
        Assert.Contains("GCCFP_MPI_LIBRARY=none", outcome.Errors);
        Assert.Equal(["g", "launch.sh"], bench.List());
    }

    [Fact]
    public void Only_a_fit_joins()
    {
        const string Step = "export SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2 GCCFP_MPI_LIBRARY=no-such.so;";
        Assert.Contains("600 vertices", bench.Run($"{Step} gccfp --version && gccfp cluster --help && gccfp inspect g").Output);
        bench.Try($"{Step} gccfp sweep g -o grid").Refused(2, "2 copies of sweep");
        bench.Try($"{Step} gccfp cluster g -o out").Refused(3, "could not be loaded");
    }

    [Fact]
    public void A_fit_typed_into_an_interactive_shell_runs_alone()
    {
        bench.SkipUnless("command -v script", "script, which gives a shell a terminal, is not installed.");
        bench.Write("shell.sh", $"""
            export SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=0 SLURM_TASK_PID=$$ SLURM_PTY_PORT=1 PMI_SIZE=2 GCCFP_MPI_LIBRARY=no-such.so
            gccfp cluster g -k 3 -o out --no-report {Paper} < /dev/null > printed 2>&1
            exit $?
            """);
        bench.Run("script -qec 'bash shell.sh' /dev/null < /dev/null");
        Assert.Contains("clusters.tsv", bench.List("out"));
    }

    [Fact]
    public void A_library_without_thread_support_is_an_error()
    {
        bench.SkipUnless("command -v cc", "There is no C compiler to build a mock library with.");
        bench.Write("mock.c", """
            int MPI_Init_thread(void *a, void *b, int wanted, int *granted) { *granted = 1; return 0; }
            int MPI_Comm_rank(long world, int *rank) { *rank = 0; return 0; }
            int MPI_Comm_size(long world, int *size) { *size = 2; return 0; }
            int MPI_Finalize(void) { return 0; }
            void MPI_Ireduce(void) {} void MPI_Ibcast(void) {} void MPI_Isend(void) {} void MPI_Irecv(void) {} void MPI_Test(void) {}
            """);
        bench.Try("cc -shared -fPIC mock.c -o mock.so && PMI_SIZE=2 GCCFP_MPI_LIBRARY=$PWD/mock.so gccfp cluster g -o out").Refused(3, "MPI_THREAD_SERIALIZED");
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("SLURM_JOB_ID=7 SLURM_NTASKS=4 SLURM_PROCID=0", null)]
    [InlineData("SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1", null)]
    [InlineData("SLURM_STEP_ID=2 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1 SLURM_PROCID=0 SLURM_TASK_PID=7 PMI_SIZE=4", null)]
    [InlineData("SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1 SLURM_PROCID=0 SLURM_TASK_PID=8", "4 Mpich OpenMpi")]
    [InlineData("SLURM_STEP_ID=1 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1 SLURM_PROCID=3 SLURM_TASK_PID=9 PMIX_RANK=3", "4 OpenMpi Mpich")]
    [InlineData("SLURM_STEP_ID=4294967290 SLURM_STEP_NUM_TASKS=4", null)]
    [InlineData("SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2 OMPI_COMM_WORLD_SIZE=1", null)]
    [InlineData("SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2 OMPI_COMM_WORLD_SIZE=8", "8 OpenMpi")]
    [InlineData("SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2 PMI_SIZE=8 MPI_LOCALNRANKS=4", "8 Mpich")]
    [InlineData("SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4 PMI_SIZE=4", "4 Mpich OpenMpi")]
    [InlineData("SLURM_STEP_ID=3 SLURM_STEP_NUM_TASKS=4 PMIX_RANK=0", "4 OpenMpi Mpich")]
    public void The_environment_tells_the_launcher(string environment, string? expected)
    {
        var variables = environment.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

        var launcher = Mpi.Launcher.Find(variables.GetValueOrDefault, runsInTerminal: process => process == 7);

        Assert.Equal(expected, launcher is null ? null : $"{launcher.Size} {string.Join(' ', launcher.Families)}");
    }

    public void Dispose() => bench.Dispose();

    private JsonNode Compare(string launcher, string counts, string arguments)
    {
        bench.Run(bench.OnLoopback(launcher, $"for n in {counts}; do {launcher} -n $n gccfp cluster {arguments} -o out$n --json > printed$n || exit; done"));
        JsonNode alone = bench.Run($"gccfp cluster {arguments} -o alone --json").Json;
        string[][] expected = bench.Rows("alone/clusters.tsv");
        foreach (int count in counts.Split(' ').Select(int.Parse))
        {
            var shared = JsonNode.Parse(bench.Read($"printed{count}"));
            string[][] found = bench.Rows($"out{count}/clusters.tsv");
            Assert.Equal(1, (double)shared["objective"].AsArray()[^1] / (double)alone["objective"].AsArray()[^1], 1e-4);
            Assert.InRange(expected.Zip(found).Count(pair => (pair.First[0], pair.First[1]) == (pair.Second[0], pair.Second[1])), 0.995 * expected.Length, expected.Length);
            Assert.Equal(bench.List("alone"), bench.List($"out{count}"));
            Assert.Equal(count, shared["processes"]["peak_memory_bytes"].AsArray().Count(bytes => (long)bytes > 0));
        }

        return alone;
    }
}
