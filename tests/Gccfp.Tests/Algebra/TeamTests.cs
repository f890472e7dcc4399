using Gccfp.Parallelism;

namespace Gccfp.Tests.Algebra;

public class TeamTests
{
    [Fact]
    public void Every_task_of_every_round_runs_once()
    {
        using var team = new Team(5);
        for (var round = 0; round < 3000; round++)
        {
            var counts = new int[round % 13];
            team.Run(counts.Length, (task, _) => Interlocked.Increment(ref counts[task]));
            Assert.All(counts, count => Assert.Equal(1, count));
        }
    }

    [Fact]
    public void A_failure_reaches_the_caller_and_the_team_goes_on()
    {
        using var team = new Team(3);
        Assert.Throws<FormatException>(() => team.Run(50, (task, _) => _ = task == 30 ? throw new FormatException() : 0));

        var done = 0;
        team.Run(50, (_, _) => Interlocked.Increment(ref done));
        Assert.Equal(50, done);
    }

    [Fact]
    public void Cancellation_skips_the_remaining_tasks()
    {
        using var cancel = new CancellationTokenSource();
        using var team = new Team(1, cancel.Token);
        var done = 0;
        Assert.Throws<OperationCanceledException>(() => team.Run(50, (_, _) =>
        {
            done++;
            cancel.Cancel();
        }));
        Assert.Equal(1, done);
    }
}
