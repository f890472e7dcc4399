using Gccfp.Tests;

namespace Gccfp.IO.Tests.Results;

public sealed class ResultFolderTests : IDisposable
{
    private static readonly string[] OddIds = ["a\tb", "two\r\nlines", "\"quoted\"", "5\" disk", "\"", " padded ", "# comment", "#tag", "007", "=1+1", "NA", "vertex", "😀", "né", "nul\0"];

    private readonly TempFolder temp = new();

    [Fact]
    public void A_result_comes_back_with_its_ids_and_names_exact()
    {
        Clustering clustering = FitOddNames();

        ResultFolder.Write(new ClusterResult(clustering), temp["out"]);
        (Assignment read, IReadOnlyList<string> names) = ResultFolder.Read(temp["out"]);

        Assert.Equal(clustering.Vertices, read.Vertices, StringComparer.Ordinal);
        Assert.Equal(clustering.Labels, read.Labels);
        Assert.Equal(clustering.Clusters.Select(cluster => cluster.Name), names);
        Assert.Equal(clustering.Strengths, read.Strengths, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(clustering.Memberships, read.Memberships, (a, b) => a with { Weight = 0 } == b with { Weight = 0 } && Math.Abs(a.Weight - b.Weight) < 1e-6);
    }

    [Theory]
    [InlineData("clusters.tsv")]
    [InlineData("memberships.tsv")]
    [InlineData("summary.tsv")]
    [InlineData("run.json")]
    public void A_file_that_is_cut_or_missing_is_refused(string file)
    {
        ResultFolder.Write(new ClusterResult(FitOddNames(), report: false), temp["out"]);
        byte[] whole = File.ReadAllBytes(temp[$"out/{file}"]);

        foreach (int length in new[] { 0, Array.IndexOf(whole, (byte)'\n') + 1, whole.Length / 2, whole.Length - 2 })
        {
            File.WriteAllBytes(temp[$"out/{file}"], whole[..length]);
            Assert.Contains(file, Assert.Throws<InputException>(() => ResultFolder.Read(temp["out"])).Message);
        }

        File.Delete(temp[$"out/{file}"]);
        Assert.Contains(file, Assert.Throws<InputException>(() => ResultFolder.Read(temp["out"])).Message);
    }

    public void Dispose() => temp.Dispose();

    internal static Clustering FitOddNames()
    {
        var builder = new GraphBuilder();
        foreach ((int index, string id) in OddIds.Index())
        {
            builder.AddEdge(id, OddIds[(index + 3) % OddIds.Length]);
            builder.AddFeature(id, "first\tview", OddIds[index % 3]);
            builder.AddFeature(id, "second", OddIds[^((index % 3) + 1)]);
        }

        return Clusterer.Fit(builder.Build(), new PaperOptions { K = 3, Rank = 2, Iterations = 20 });
    }
}
