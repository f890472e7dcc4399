using Gccfp.Auto.Preparing;
using Gccfp.IO;

namespace Gccfp.Bench;

/// <summary>Fits and scores on request, and reads a folder only when it is not the last one.</summary>
internal sealed class Fits
{
    private (string Folder, GraphInput Input)? last;

    public object Run(Request request)
    {
        GraphInput input = last?.Folder == request.Folder ? last.Value.Input : GraphReader.Read(request.Folder);
        last = (request.Folder, input);
        Grouping truth = input.Truth ?? throw new InputException($"'{request.Folder}' has no labels.");
        ClusterOptions options = request.Method == "paper" ? new PaperOptions() : new AutoOptions { Omitted = Enum.Parse<Omitted>(request.Omitted) };
        Clustering found = Clusterer.Fit(input.Graph, options with { K = request.K, Seed = request.Seed });
        TruthScores scores = Scorer.AgainstTruth(found, truth);
        return new
        {
            k = found.K,
            views = input.Graph.Views.Count,
            seconds = found.Elapsed.TotalSeconds,
            nmi = 100 * scores.Nmi,
            ami = 100 * scores.Ami,
            accuracy = 100 * scores.Accuracy,
            f1 = 100 * scores.F1,
            overlapping_f1 = 100 * Scorer.MembershipsAgainstTruth(found, truth).F1,
            objective = found.Objective,
            penalty = found.Penalty,
        };
    }

    internal sealed record Request(string Folder, string Method, int? K, int Seed, string Omitted);
}
