using static Gccfp.Cli.Tests.Loopback;

namespace Gccfp.Cli.Tests;

public sealed class ResumeTests : IDisposable
{
    private const string Fit = "gccfp cluster g -k 3 --method paper --tolerance 0 --no-report";
    private const string AwaitCheckpoint = "until [ -d out.checkpoint ] || ! kill -0 $!; do sleep 0.01; done";

    private readonly Workbench bench = Workbench.WithGraph();

    [Fact]
    public void A_signal_leaves_a_checkpoint_that_only_the_same_fit_resumes()
    {
        const string Long = $"{Fit} --iterations 1000";
        bench.Try($"{Long} -o out --checkpoint-every 0.001 & {AwaitCheckpoint}; kill -TERM $!; wait $!").Refused(130, "--resume carries on from 'out.checkpoint'");

        bench.Try($"{Long} -o out --resume --alpha 2").Refused(1, "alpha = 5");
        Assert.Contains("Resuming", bench.Run($"{Long} -o out --resume").Errors);

        Assert.Contains("starts afresh", bench.Run($"{Long} -o unbroken --resume").Errors);
        Assert.Equal(bench.Read("unbroken/clusters.tsv"), bench.Read("out/clusters.tsv"));
        Assert.Equal(["g", "out", "unbroken"], bench.List());
    }

    [Theory]
    [InlineData(OpenMpi, "KILL")]
    [InlineData(Mpich, "TERM")]
    public void A_job_that_lost_a_process_resumes_on_another_number_of_them(string launcher, string signal)
    {
        const string Long = $"{Fit} --iterations 60";
        Outcome stopped = bench.Try(bench.OnLoopback(launcher, $"""
            {launcher} -n 1 {Long} -o out --checkpoint-every 0 : -n 1 sh -c 'echo $$ > pid; exec {Long} -o out --checkpoint-every 0' &
            {AwaitCheckpoint}; kill -{signal} $(cat pid); wait $!
            """));
        Assert.True(signal == "TERM" ? stopped.Code == 130 : stopped.Code != 0, $"{stopped.Code}: {stopped.Errors}");

        Assert.Contains("Resuming", bench.Run(bench.OnLoopback(launcher, $"{launcher} -n 3 {Long} -o out --resume")).Errors);

        bench.Run($"{Long} -o unbroken");
        Assert.Equal(bench.Rows("unbroken/clusters.tsv").Select(row => row[1]), bench.Rows("out/clusters.tsv").Select(row => row[1]));
    }

    public void Dispose() => bench.Dispose();
}
