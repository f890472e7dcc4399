using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

/// <summary>Real files of other tools, against the counts that independent readers found in them.</summary>
public sealed class PublicFilesTests : ReadingTest
{
    [Fact]
    public void Every_listed_file_gives_its_vertices_and_edges()
    {
        string[][] rows = [.. File.ReadLines(Locations.Shared("formats/expected.tsv")).Skip(1).Select(line => line.Split('\t'))];
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            string folder = Locations.Shared(Path.Combine("formats", row[0])), main = Path.Combine(folder, row[1].Split("; ")[0]);
            bool negative = row[7].Contains("negative values");
            if (negative)
            {
                Refused("--ignore-weights", () => GraphReader.Read(main));
            }

            foreach (string path in rows.Count(other => other[0] == row[0]) == 1 ? [main, folder] : (string[])[main])
            {
                AttributedGraph graph = GraphReader.Read(path, new() { IgnoreWeights = negative }).Graph;
                Assert.Equal($"{path}: {row[2]} {row[3].Replace("n/a", "0")}", $"{path}: {graph.VertexCount} {graph.EdgeCount}");
            }
        });
    }

    [Theory]
    [InlineData("linqs/cornell", 1, 5)]
    [InlineData("snap-ego/698.edges", 1, 13)]
    [InlineData("musae/PTBR", 3, 2)]
    [InlineData("musae/chameleon", 1, 0)]
    [InlineData("geom-gcn/film", 1, 5)]
    [InlineData("npz/scipy-texas", 1, 5)]
    [InlineData("npz/fb_698.npz", 1, 13)]
    [InlineData("mat/webkb.mat", 1, 5)]
    [InlineData("mat/Reed98.mat", 7, 0)]
    [InlineData("gml/football.gml", 1, 0)]
    [InlineData("graphml/quakers-network.graphml", 0, 0)]
    [InlineData("pajek/StudentGov.net", 0, 3)]
    [InlineData("bio/gaf", 3, 0)]
    public void Only_a_format_s_own_labels_are_truth(string path, int views, int groups)
    {
        GraphInput input = GraphReader.Read(Locations.Shared($"formats/{path}"));
        Assert.Equal((views, groups), (input.Graph.Views.Count, input.Truth?.Memberships.DistinctBy(pair => pair.Group).Count() ?? 0));
    }
}
