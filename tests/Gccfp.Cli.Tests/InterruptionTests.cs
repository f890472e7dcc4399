using System.Diagnostics;

namespace Gccfp.Cli.Tests;

public sealed class InterruptionTests : IDisposable
{
    private const string Quick = "gccfp cluster g -o out -k 3 --method paper --iterations 5";

    private readonly Workbench bench = Workbench.WithGraph();

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_during_the_fit_exits_with_130_and_leaves_the_earlier_result(string signal)
    {
        // A test runner may have been started with SIGINT ignored, which its children would inherit.
        bench.SkipUnless("env --default-signal=INT true", "env cannot reset signals.");
        bench.Run(Quick);
        string earlier = bench.Read("out/run.json");
        Process endless = bench.Start("exec env --default-signal=INT gccfp cluster g -o out -k 3 --method paper --iterations 10000000 --tolerance 0");
        Assert.Contains("%", endless.StandardError.ReadLine());

        bench.Run($"kill -{signal} {endless.Id}");

        Outcome.Of(endless).Refused(130, "Interrupted");
        Assert.Equal(earlier, bench.Read("out/run.json"));
        Assert.Equal(["g", "out"], bench.List().Except(["out.checkpoint"]));
    }

    [Fact]
    public void A_signal_ends_a_read_from_a_stalled_pipe()
    {
        // Opening the pipe for writing returns once the tool has opened it for reading.
        bench.Try("mkfifo edges.tsv; gccfp cluster edges.tsv -o out & exec 3> edges.tsv; kill -TERM $!; wait $!").Refused(130, "Interrupted");

        Assert.Equal(["edges.tsv", "g"], bench.List());
    }

    [Fact]
    public void A_kill_while_writing_leaves_a_whole_result_and_the_next_run_tidies_up()
    {
        bench.Run(Quick);
        Process writer = bench.Start("exec gccfp cluster g -o out -k 200 --method paper --iterations 1 --quiet");
        bool Writing() => bench.List().Any(name => name.StartsWith('.') && File.Exists(bench[$"{name}/new/clusters.tsv"]));
        while (!writer.HasExited && !Writing())
        {
            Thread.Sleep(1);
        }

        writer.Kill();
        Outcome.Of(writer);

        Assert.Equal(IO.ResultFolder.Read(bench["out"]).Assignment.K, IO.ModelFile.Load(bench["out"]).Model.K);
        bench.Run(Quick);
        Assert.Equal(["g", "out"], bench.List());
    }

    [Fact]
    public void A_full_disk_is_a_failure_that_leaves_the_earlier_result()
    {
        const string OnSmallDisk = "mkdir -p disk && unshare -rm bash -c 'mount -t tmpfs -o size=400k small disk && ";
        bench.SkipUnless(OnSmallDisk + "true'", "A private small disk cannot be mounted here.");
        bench.Write("script", """
            gccfp cluster g -o disk/out -k 3 --method paper --iterations 5 --no-report --quiet && cp -r disk/out earlier || exit 9
            gccfp cluster g -o disk/out -k 200 --method paper --iterations 1 --no-report --quiet
            code=$?
            diff -r disk/out earlier && ls -A disk && exit $code
            """);

        Outcome outcome = bench.Try(OnSmallDisk + "bash script'");

        outcome.Refused(3, "space");
        Assert.Equal("out\n", outcome.Output);
    }

    [Fact]
    public void Files_that_appear_in_the_folder_during_a_run_are_kept_and_so_is_the_fit()
    {
        bench.Try("""
            mkfifo edges.tsv
            gccfp cluster edges.tsv -k 3 --method paper --iterations 5 -o out &
            { mkdir out; echo mine > out/notes.txt; cat g/edges.tsv; } > edges.tsv
            wait $!
            """).Refused(1, "The new result is in 'out-2'");

        Assert.Equal(["notes.txt"], bench.List("out"));
        Assert.Equal(601, bench.Rows("out-2/clusters.tsv").Length);
    }

    public void Dispose() => bench.Dispose();
}
