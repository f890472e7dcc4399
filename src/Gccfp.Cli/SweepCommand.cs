using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class SweepCommand
{
    private static readonly (string Column, string Name)[] Shown = [("nmi", "NMI"), ("accuracy", "accuracy"), ("modularity", "modularity"), ("feature_variance_explained", "feature variance explained")];

    public static Command Create(Session session)
    {
        Argument<string> input = InputOptions.Argument();
        Option<string> output = Flags.Output("The folder for sweep.tsv and sweep.html.");
        Option<int[]?> ks = Flags.List("-k", "The numbers of clusters. Default: auto, chosen once for the whole grid.", 1, noneWord: "auto");
        Option<double[]?> alphas = Flags.List("--alpha", "(paper) The values of α. Default: the paper's eight, or 5 with several K.", 0.0);
        Option<double[]?> lambdas = Flags.List("--lambda", "(paper) The values of λ. Default: the paper's eight, or 1 with several K.", 0.0);
        Option<bool> resume = Flags.Switch("--resume", "Say so if there is nothing to resume. An interrupted sweep carries on with or without this.");
        var fitOptions = new FitOptions("Default: paper, but auto when only K varies.");
        var printing = new Printing("Print run.json in place of the summary.");
        var inputOptions = new InputOptions();

        Command command = Usage.Command(
            "sweep",
            "Fit over a grid of α and λ, or of K, and draw the scores as heat maps.",
            "gccfp sweep my-graph -k 8 -o grid",
            "gccfp sweep my-graph -k 4,6,8,12 -o by-k");
        command.Add(input);
        command.AddAll(output, ks);
        fitOptions.AddTo(command, alphas, lambdas);
        command.Add(resume);
        printing.AddTo(command);
        inputOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            (_, Terminal terminal, CancellationToken cancellation) = session;
            printing.Apply(parsed, terminal);
            string folder = parsed.GetRequiredValue(output);
            ReadOptions reading = inputOptions.Options(parsed, session);
            var options = new SweepOptions
            {
                Method = fitOptions.Read(parsed, paperByDefault: parsed.GetValue(ks) is not [_, _, ..] || fitOptions.HasPaperOption(parsed), reading.Threads),
                Ks = parsed.GetValue(ks) ?? [],
                Alphas = parsed.GetValue(alphas) ?? [],
                Lambdas = parsed.GetValue(lambdas) ?? [],
            };
            GraphInput read = InputOptions.Read(parsed.GetRequiredValue(input), reading, session, resumed: folder);
            InputLines.Print(terminal, read);
            terminal.Note("Finished fits are saved as it goes, so the same command carries on after an interruption.");
            SweepResult result = terminal.WithProgress(progress => Usage.Checked(() => Sweep.Run(read.Graph, folder, options, read.Truth, read.Files, progress, cancellation)));
            if (result.Resumed > 0 || parsed.GetValue(resume))
            {
                terminal.Note(result.Resumed > 0 ? $"Resumed, with {Words.Count(result.Resumed, "fit")} from the checkpoint." : "There was no checkpoint, so the sweep started afresh.");
            }

            if (result.Note is { } note)
            {
                terminal.Note(note);
            }

            terminal.Json(result.RunJson);
            Print(terminal, result.Points);
            terminal.Line($"Wrote {folder}; open {Path.Combine(folder, "sweep.html")} for the heat maps.");
        });
        return command;
    }

    private static void Print(Terminal terminal, IReadOnlyList<SweepPoint> points)
    {
        terminal.Line($"Made {Words.Count(points.Count, "fit")}:");
        terminal.Table([
            ["", "lowest", "highest", "highest at"],
            .. from measure in Shown
               let ranked = points.Where(point => point.Measures.ContainsKey(measure.Column)).OrderByDescending(point => point.Measures[measure.Column]).ToArray()
               where ranked.Length > 0
               select new[] { measure.Name, $"{ranked[^1].Measures[measure.Column]:0.000}", $"{ranked[0].Measures[measure.Column]:0.000}", Settings(ranked[0]) }]);
        terminal.Line();
    }

    private static string Settings(SweepPoint point) => point.Alpha is null ? $"K = {point.K}" : $"K = {point.K}, α = {point.Alpha}, λ = {point.Lambda}";
}
