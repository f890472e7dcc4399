using Gccfp.Auto.Preparing;
using Gccfp.IO;

namespace Gccfp.Bench;

/// <summary>Fits and scores on request, and reads an input only when it is not the last one.</summary>
internal sealed class Fits
{
    private ((string, string?) Files, GraphInput Input)? last;

    public object Run(Request request)
    {
        GraphInput input = Read(request);
        ClusterOptions options = request.Method == "paper" ? new PaperOptions() : new AutoOptions { Omitted = Enum.Parse<Omitted>(request.Omitted) };
        Clustering found = Clusterer.Fit(input.Graph, options with { K = request.K, Seed = request.Seed });
        TruthScores? scores = input.Truth is null ? null : Scorer.AgainstTruth(found, input.Truth);
        return new
        {
            k = found.K,
            views = input.Graph.Views.Count,
            seconds = found.Elapsed.TotalSeconds,
            nmi = 100 * scores?.Nmi,
            ami = 100 * scores?.Ami,
            accuracy = 100 * scores?.Accuracy,
            f1 = 100 * scores?.F1,
            overlapping_f1 = input.Truth is null ? null : 100 * Scorer.MembershipsAgainstTruth(found, input.Truth).F1,
            modularity = Scorer.OnGraph(found).Modularity,
            graph_share = found.Tuning?.GraphShare,
            structure = found.Tuning?.Structure.ToString().ToLowerInvariant(),
            levels = found.Levels.Select(level => LevelScores(found, level, input.Truth)),
            findings = found.Tuning?.Findings,
            vertices = request.Detailed ? found.Vertices : null,
            labels = request.Detailed ? found.Labels : null,
            strengths = request.Detailed ? found.Strengths : null,
            objective = found.Objective,
            penalty = found.Penalty,
        };
    }

    private static object LevelScores(Clustering found, ClusterLevel level, Grouping? truth)
    {
        TruthScores? scores = truth is null ? null : Scorer.AgainstTruth(found.Vertices, level.Labels, truth);
        return new { k = level.K, nmi = 100 * scores?.Nmi, ami = 100 * scores?.Ami };
    }

    private GraphInput Read(Request request)
    {
        (string, string?) files = (request.Folder, request.Features);
        if (last is null || last.Value.Files != files)
        {
            var options = new ReadOptions { Features = request.Features is null ? [] : [new FeatureFile(request.Features)] };
            last = (files, GraphReader.Read(request.Folder, options));
        }

        return last.Value.Input;
    }

    internal sealed record Request(string Folder, string Method, int? K, int Seed, string Omitted, string? Features, bool Detailed);
}
