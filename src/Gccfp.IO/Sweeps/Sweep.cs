using System.Globalization;
using System.Text.Json.Nodes;
using Gccfp.Fitting;
using Gccfp.IO.Results;
using Gccfp.IO.Storage;
using Gccfp.IO.Sweeps;

namespace Gccfp.IO;

/// <summary>Fits one graph over a grid of α and λ, or of K, to show how much the result depends on them.</summary>
public static class Sweep
{
    private const string Kind = "sweep";

    /// <summary>
    /// Makes every fit, and writes sweep.tsv, sweep.html and run.json. Each finished fit is saved in a checkpoint beside
    /// the folder, from which the same call carries on after an interruption.
    /// </summary>
    /// <param name="graph">The graph, which must not be shared between processes.</param>
    /// <param name="folder">A new or empty folder, or an earlier sweep.</param>
    /// <param name="options">The grid; by default the paper's.</param>
    /// <param name="truth">True groups to score each fit against. They never reach a fit.</param>
    /// <param name="files">The files that the graph came from, for the record.</param>
    /// <param name="progress">Told of each step.</param>
    /// <param name="cancellation">Stops the sweep, keeping the finished fits.</param>
    /// <returns>What was measured.</returns>
    /// <exception cref="ArgumentException">The options make no grid, or one is out of its range.</exception>
    /// <exception cref="InputException">The graph cannot be clustered so, the folder holds other files, or the checkpoint is another sweep's.</exception>
    public static SweepResult Run(
        AttributedGraph graph,
        string folder,
        SweepOptions? options = null,
        Grouping? truth = null,
        IReadOnlyList<string>? files = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (graph.Group.Size > 1)
        {
            throw new InputException("A sweep runs in one process; start it without mpirun.");
        }

        options ??= new SweepOptions();
        ClusterOptions[] grid = SweepOptions.GridOf(options);

        // A bad last point must not show only after all the others have been fitted.
        Array.ForEach(grid, point => OptionChecks.Check(graph, point));
        AtomicFolder.EnsureWritable(folder, Kind);
        var checkpoint = new SweepCheckpoint(folder, graph, truth, grid, cancellation);
        List<SweepPoint> points = checkpoint.Load();
        int resumed = points.Count;
        while (points.Count < grid.Length)
        {
            // A K that was left open is chosen by the first fit, and holds for the rest.
            ClusterOptions next = grid[points.Count] with { K = grid[points.Count].K ?? points.FirstOrDefault()?.K };
            var share = new PointProgress(progress, $"Fit {points.Count + 1} of {grid.Length}{Describe(next)}", points.Count - resumed, grid.Length - resumed);
            points.Add(SweepRecord.Measure(Clusterer.Fit(graph, next, share, cancellation), truth, cancellation));
            checkpoint.Save(points);
        }

        var facts = new JsonObject
        {
            ["inputs"] = RunRecord.Graph(graph, files),
            ["options"] = RunRecord.Options(options.Method),
            ["points"] = Json.Array(points, SweepRecord.Node),
        };
        string json = AtomicFolder.Write(folder, Kind, facts, staged =>
        {
            SweepRecord.WriteTable(Path.Combine(staged, "sweep.tsv"), points, truth is not null, options.Method.Runs > 1, cancellation);
            SweepPage.Write(Path.Combine(staged, "sweep.html"), points, options.Method, graph);
        }, cancellation);
        checkpoint.Delete();
        return new SweepResult(points.AsReadOnly(), resumed, json) { Note = checkpoint.Note };
    }

    private static string Describe(ClusterOptions point) =>
        (point.K is { } k ? $", K = {k}" : "") + (point is PaperOptions paper ? string.Create(CultureInfo.InvariantCulture, $", α = {paper.Alpha}, λ = {paper.Lambda}") : "");

    /// <summary>One fit's progress as a share of the fits that this call has to make, so that time left can be judged from it.</summary>
    private sealed class PointProgress(IProgress<FitProgress>? whole, string stage, int done, int fits) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => whole?.Report(new FitProgress(stage, (done + value.Fraction) / fits));
    }
}
