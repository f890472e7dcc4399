using System.Diagnostics;
using System.Diagnostics.Tracing;
using Gccfp.Parallelism;
using Gccfp.Tests.Auto;

namespace Gccfp.Tests;

/// <summary>What the library does to the program around it. These watch the whole process, so nothing runs beside them.</summary>
[Collection(nameof(QuietGuestTests))]
[CollectionDefinition(nameof(QuietGuestTests), DisableParallelization = true)]
public class QuietGuestTests
{
    [Fact]
    public void A_fit_in_a_host_with_a_large_heap_forces_no_collection()
    {
        var heap = new byte[400_000_000];
        using var listener = new ForcedCollections();
        Sketch.Planted(40, 2, 0.8, 0.8).Fit(null);

        // Events arrive in order, so once this one is in, any from the fit would be too.
        GC.Collect(0);
        Assert.True(listener.SawYoung.Wait(TimeSpan.FromMinutes(1)));
        Assert.Equal(0, listener.Full);
        GC.KeepAlive(heap);
    }

    [Fact]
    public void Small_jobs_start_no_threads_and_callers_set_the_number_for_large_ones()
    {
        var (small, large) = (Sketch.Planted(60, 2, 0.8, 0.8), Sketch.Planted(3000, 2, 0.8, 0.8).Build());
        var model = small.Take(50).Fit(2).Model;
        long Started(Action job)
        {
            var before = Team.ThreadsStarted;
            job();
            return Team.ThreadsStarted - before;
        }

        Assert.Equal(0, Started(() => Clusterer.Fit(small.Build())));
        Assert.Equal(0, Started(() => model.Assign(small.Build())));
        Assert.Equal(0, Started(() => model.Assign(large, 1, default)));
        Assert.Equal(2, Started(() => model.Assign(large, 3, default)));
        Assert.Equal(2, Started(() => new GraphBuilder { Threads = 3 }.Build()));
        Assert.Throws<ArgumentException>(() => model.Assign(large, 0, default));
    }

    [Fact]
    public void The_calling_thread_sleeps_while_it_waits()
    {
        using var team = new Team(2);
        using var taken = new ManualResetEventSlim();
        var (caller, slept, callerIsDone) = (Thread.CurrentThread, false, false);
        team.Run(2, (_, worker) =>
        {
            if (worker == 0)
            {
                taken.Wait();
                Volatile.Write(ref callerIsDone, true);
                return;
            }

            taken.Set();
            var clock = Stopwatch.StartNew();
            while (!slept && clock.Elapsed < TimeSpan.FromMinutes(1))
            {
                slept = Volatile.Read(ref callerIsDone) && caller.ThreadState.HasFlag(System.Threading.ThreadState.WaitSleepJoin);
            }
        });
        Assert.True(slept);
    }

    [Fact]
    public async Task Fits_side_by_side_are_unmoved_by_a_thread_that_keeps_collecting()
    {
        var sketch = Sketch.Planted(400, 3, 0.6, 0.5).WithView("tags", 0.4, seed: 5);
        var expected = sketch.Fit(3);
        var fits = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => sketch.Fit(3, new AutoOptions { Threads = 2 }))));
        while (!fits.IsCompleted)
        {
            GC.Collect();

            // Whatever was freed too early is overwritten.
            Array.Fill(GC.AllocateArray<float>(20_000, pinned: true), float.NaN);
            await Task.Delay(2);
        }

        Assert.All(await fits, found => Assert.Equal(expected.Memberships, found.Memberships));
    }

    private sealed class ForcedCollections : EventListener
    {
        // The runtime's reasons for a collection that a program asked for.
        private static readonly uint[] Induced = [1, 7, 10, 17];

        public ManualResetEventSlim SawYoung { get; } = new();

        public int Full { get; private set; }

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
            {
                EnableEvents(eventSource, EventLevel.Informational, (EventKeywords)1);
            }
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (eventData.EventName == "GCStart_V2" && Induced.Contains((uint)eventData.Payload[2]))
            {
                if ((uint)eventData.Payload[2] == 1)
                {
                    SawYoung.Set();
                }
                else
                {
                    Full++;
                }
            }
        }
    }
}
