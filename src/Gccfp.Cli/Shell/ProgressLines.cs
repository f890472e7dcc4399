using System.Diagnostics;

namespace Gccfp.Cli.Shell;

/// <summary>Progress for a log: a line at the start, then one now and then, further apart as the run goes on.</summary>
internal sealed class ProgressLines(Terminal terminal) : IProgress<FitProgress>
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nextSecond;

    public void Report(FitProgress value)
    {
        double seconds = clock.Elapsed.TotalSeconds;
        if (seconds >= nextSecond)
        {
            nextSecond = seconds + Math.Clamp(seconds / 4, 2, 60);
            string left = Words.TimeLeft(clock.Elapsed, value.Fraction);
            terminal.Note($"{value.Fraction * 100,3:0}%  {value.Stage}{(left.Length > 0 ? $" ({left})" : "")}");
        }
    }
}
