using Gccfp.Tests;

namespace Gccfp.IO.Tests.Results;

/// <summary>Folders that released versions wrote must keep working. Fixtures/make.sh writes the sample of a new version.</summary>
public sealed class StoredFormatTests
{
    [Theory]
    [InlineData("version1/auto")]
    [InlineData("version1/paper")]
    [InlineData("version2/auto")]
    [InlineData("version2/paper")]
    public void A_stored_result_is_read_and_its_model_places_new_vertices(string version)
    {
        string folder = Path.Combine(Locations.Repository, "tests/Gccfp.IO.Tests/Results/Fixtures", version);

        (Assignment fitted, IReadOnlyList<string> names) = ResultFolder.Read(folder);
        SavedModel saved = ModelFile.Load(folder);

        Assert.Equal((3, 3, 45), (saved.Model.K, names.Count, fitted.Vertices.Count));
        Assert.Equal(fitted.Vertices, saved.Model.Vertices);

        // Each newcomer has its cluster's most distinctive feature, and edges to three of its members.
        using var temp = new TempFolder();
        string[][] best = [.. File.ReadLines(Path.Combine(folder, "descriptions.tsv")).Select(line => line.Split('\t')).Where(row => row[1] == "1")];
        foreach (IGrouping<string, string[]> view in best.GroupBy(row => row[2]))
        {
            temp.Write($"features.{view.Key}.tsv", "vertex\tfeature\n" + string.Concat(view.Select(row => $"new{row[0]}\t{row[3]}\n")));
        }

        temp.Write("edges.tsv", "source\ttarget\n" + string.Concat(
            fitted.Vertices.Zip(fitted.Labels).GroupBy(vertex => vertex.Second).SelectMany(members => members.Take(3)).Select(member => $"new{member.Second}\t{member.First}\n")));
        NewVertices placed = saved.Model.Assign(GraphReader.Read(temp.Root, new ReadOptions { Preparation = saved.Preparation }).Graph);

        Assert.Equal(["new0", "new1", "new2"], placed.Vertices);
        Assert.Equal([0, 1, 2], placed.Labels);
        Assert.Equal(0, placed.UnseenFeatures);
    }

    [Theory]
    [InlineData("version1/auto", 0)]
    [InlineData("version2/paper", 0)]
    [InlineData("version2/auto", 2)]
    public void A_stored_result_has_the_levels_that_it_was_written_with(string version, int levels) =>
        Assert.Equal(levels, ResultFolder.Read(Path.Combine(Locations.Repository, "tests/Gccfp.IO.Tests/Results/Fixtures", version)).Levels.Count);

    [Theory]
    [InlineData("""{"tool": "gccfp", "tool": "gccfp", "format_version": 1}""")]
    [InlineData("""{"tool": "gccfp", "format_version": 1, "runs": [{"seed": 1, "seed": 2}]}""")]
    public void A_record_with_a_repeated_key_is_not_ours(string text)
    {
        using var temp = new TempFolder();
        temp.Write("run.json", text);
        Assert.Null(Storage.Manifest.Read(temp.Root));
    }
}
