using System.CommandLine;
using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

internal static class GenerateCommand
{
    public static Command Create(Session session)
    {
        var defaults = new GeneratorOptions();
        Option<string> output = Flags.Output("The folder to write.");
        Option<int?> vertices = Flags.Number("--vertices", $"The number of vertices. Default: {defaults.Vertices}.", 1);
        Option<long?> edges = Flags.Number("--edges", "The number of edges. Default: up to ten for each vertex.", 0L);
        Option<int?> k = Flags.Number("-k", $"The number of planted clusters. Default: {defaults.K}.", 1);
        Option<int?> subgroups = Flags.Number("--subgroups", $"The number of subgroups in each cluster, which are then the labels. Default: {defaults.Subgroups}.", 1);
        Option<int?> features = Flags.Number("--features", $"The number of features in all views together. Default: {defaults.Features}.", 0);
        Option<int?> views = Flags.Number("--views", $"The number of views. Default: {defaults.Views}.", 0);
        Option<int?> perVertex = Flags.Number("--features-per-vertex", "How many features a vertex has. Default: a tenth of all, at most 20.", 1);
        Option<int?> seed = Flags.Number("--seed", $"The seed. Default: {defaults.Seed}.", 0);
        Option<double?> noise = Flags.Number("--noise", "Sets --edge-noise and --feature-noise together, from 0 to 1.", 0.0, 1.0);
        Option<double?> edgeNoise = Share("--edge-noise", "The share of edges that ignore the clusters", defaults.EdgeNoise);
        Option<double?> featureNoise = Share("--feature-noise", "The share of a vertex's features that ignore its cluster", defaults.FeatureNoise);
        Option<double?> overlap = Share("--overlap", "The share of vertices that are in a second cluster", defaults.Overlap);
        Option<double?> degreeSkew = Share("--degree-skew", "How unequal the degrees are", defaults.DegreeSkew);
        Option<double?> sizeSkew = Share("--size-skew", "How unequal the clusters' sizes are", defaults.SizeSkew);
        Option<double?> triangles = Share("--triangles", "The share of a cluster's edges that stay within small circles", defaults.Triangles);
        Option<bool> quiet = Flags.Quiet();

        Command command = Usage.Command(
            "generate",
            "Write a synthetic graph with planted clusters, and their labels.",
            "gccfp generate -o synthetic --vertices 5000 -k 12 --degree-skew 0.8 --overlap 0.1");
        command.AddAll(output, vertices, edges, k, subgroups, features, views, perVertex, seed, noise, edgeNoise, featureNoise, overlap, degreeSkew, sizeSkew, triangles, quiet);
        command.SetAction(parsed =>
        {
            session.Terminal.Quiet = parsed.GetValue(quiet);
            string folder = parsed.GetRequiredValue(output);
            var options = new GeneratorOptions
            {
                Vertices = parsed.GetValue(vertices) ?? defaults.Vertices,
                Edges = parsed.GetValue(edges),
                K = parsed.GetValue(k) ?? defaults.K,
                Subgroups = parsed.GetValue(subgroups) ?? defaults.Subgroups,
                Features = parsed.GetValue(features) ?? (parsed.GetValue(views) == 0 ? 0 : defaults.Features),
                Views = parsed.GetValue(views) ?? Math.Min(defaults.Views, parsed.GetValue(features) ?? int.MaxValue),
                FeaturesPerVertex = parsed.GetValue(perVertex),
                Seed = parsed.GetValue(seed) ?? defaults.Seed,
                EdgeNoise = parsed.GetValue(edgeNoise) ?? parsed.GetValue(noise) ?? defaults.EdgeNoise,
                FeatureNoise = parsed.GetValue(featureNoise) ?? parsed.GetValue(noise) ?? defaults.FeatureNoise,
                Overlap = parsed.GetValue(overlap) ?? defaults.Overlap,
                DegreeSkew = parsed.GetValue(degreeSkew) ?? defaults.DegreeSkew,
                SizeSkew = parsed.GetValue(sizeSkew) ?? defaults.SizeSkew,
                Triangles = parsed.GetValue(triangles) ?? defaults.Triangles,
            };
            SyntheticGraph synthetic = Usage.Checked(() => GraphGenerator.Generate(options, session.Cancellation));
            GraphWriter.WriteFolder(synthetic.Graph, synthetic.Truth, folder, session.Cancellation);
            string parts = options.Subgroups > 1 ? $" of {options.Subgroups} subgroups" : "";
            session.Terminal.Line($"Wrote {folder}: a synthetic graph of {Words.Graph(synthetic.Graph)}, with {Words.Count(options.K, "planted cluster")}{parts}.");
        });
        return command;
    }

    private static Option<double?> Share(string name, string description, double usual) => Flags.Number(name, $"{description}, from 0 to 1. Default: {usual}.", 0.0, 1.0);
}
