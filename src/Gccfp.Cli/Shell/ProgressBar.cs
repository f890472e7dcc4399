using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Gccfp.Cli.Shell;

/// <summary>Progress for a terminal: a bar on standard error with the stage and the time left, which goes when the work ends.</summary>
internal sealed class ProgressBar(ProgressTask task) : IProgress<FitProgress>
{
    public static T Show<T>(Func<IProgress<FitProgress>, T> work)
    {
        // Standard output may be a pipe while standard error is the terminal, which Spectre's own detection does not expect.
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Ansi = AnsiSupport.Yes, Interactive = InteractionSupport.Yes });
        var clock = Stopwatch.StartNew();
        return console.Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = Math.Clamp(console.Profile.Width / 4, 5, 30) },
                new PercentageColumn(),
                new TextColumn(task => Words.TimeLeft(clock.Elapsed, task.Value).PadRight(16)),
                new TextColumn(task => Terminal.Clean(task.Description)))
            .Start(context => work(new ProgressBar(context.AddTask("Starting", maxValue: 1))));
    }

    public void Report(FitProgress value)
    {
        task.Description = value.Stage;
        task.Value = value.Fraction;
    }

    /// <summary>Plain text, never markup.</summary>
    private sealed class TextColumn(Func<ProgressTask, string> text) : ProgressColumn
    {
        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) => new Text(text(task)).Overflow(Overflow.Ellipsis);
    }
}
