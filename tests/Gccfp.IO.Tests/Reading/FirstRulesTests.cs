using System.Security.Cryptography;
using Gccfp.IO.Results;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

/// <summary>What was stored under the first reading rules must still meet the graph that it was made from.</summary>
public sealed class FirstRulesTests : ReadingTest
{
    private static readonly ReadOptions First = new() { RulesVersion = 1 };

    /// <summary>Each row has a case, its features, and the hash of the tables that the first release's convert wrote for it.</summary>
    [Fact]
    public void Every_case_that_was_read_then_gives_the_same_graph()
    {
        string[][] rows = [.. File.ReadLines(Case("first-rules.tsv")).Select(line => line.Split('\t'))];
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            GraphWriter.Convert(ReadCase(row[0], row[1] == "-" ? null : row[1], First), Folder["g"]);
            byte[] tables = [.. Directory.GetFiles(Folder["g"], "*.tsv").Order(StringComparer.Ordinal).SelectMany(File.ReadAllBytes)];
            Assert.Equal($"{row[0]} {row[2]}", $"{row[0]} {Convert.ToHexStringLower(SHA256.HashData(tables))[..16]}");
        });
    }

    [Fact]
    public void A_stored_result_exports_and_assigns_by_the_ids_that_it_had()
    {
        string folder = Path.Combine(Locations.Repository, "tests/Gccfp.IO.Tests/Results/Fixtures/version1/igraph");
        SavedResult saved = ResultFolder.Read(folder);
        GraphExporter.Write(ReadCase("igraph-names/g.graphml"), saved.Assignment, Folder["out.csv"]);
        Assert.Equal(Groups(GraphReader.ReadGrouping(folder)), Groups(GraphReader.ReadGrouping(Folder["out.csv"])));
        Assert.StartsWith("n0:", Groups(GraphReader.ReadGrouping(Folder["out.csv"])));

        SavedModel model = ModelFile.Load(folder);
        string grown = File.ReadAllText(Case("igraph-names/g.graphml")).Replace("</graph>", """<node id="n12"/><edge source="n12" target="n0"/></graph>""");
        NewVertices placed = model.Model.Assign(Read("g.graphml", grown, new() { Preparation = model.Preparation }).Graph);
        Assert.Equal(("n12", saved.Assignment.Labels[0]), (placed.Vertices.Single(), placed.Labels[0]));
    }

    [Fact]
    public void A_checkpoint_of_the_earlier_graph_gets_that_graph_again()
    {
        string log = Case("repeats-not-counted/log.csv");
        Assert.True(ResumedInput.Read(log, new(), Folder["out"]).Graph.IsWeighted);

        string earlier = Fingerprint.Of(GraphReader.Read(log, First).Graph, default);
        Folder.Write("out.checkpoint/run.json", $$"""{"format_version": 1, "tool": "gccfp", "graph": "{{earlier}}"}""");
        GraphInput resumed = ResumedInput.Read(log, new(), Folder["out"]);
        Assert.False(resumed.Graph.IsWeighted);
        Assert.Contains("earlier gccfp", Assert.Single(resumed.Warnings));
    }
}
