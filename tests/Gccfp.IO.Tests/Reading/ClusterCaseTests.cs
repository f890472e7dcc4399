using System.Globalization;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

/// <summary>Files as users bring them, clustered with no options.</summary>
public class ClusterCaseTests
{
    [Theory]
    [InlineData("unrelated-number-overrules-graph", 3, 1)]
    [InlineData("centrality-columns-overrule-graph", 3, 0.94)]
    [InlineData("noise-column-splits-groups", 3, 0.95)]
    [InlineData("two-numbers-k36", 3, 0.94)]
    [InlineData("rare-groups-lost-with-features", 5, 1)]
    [InlineData("small-dense-groups-merged", 4, 1)]
    public void The_planted_groups_are_found(string name, int k, double leastNmi)
    {
        var folder = Locations.Shared($"cases/clusters/{name}");
        var (input, found) = Fit($"{folder}/links.csv", $"{folder}/table.csv", $"{folder}/answer.csv");

        Assert.Equal((k, ClusterStructure.Clear), (found.K, found.Tuning.Structure));
        Assert.InRange(Math.Round(Scorer.AgainstTruth(found, input.Truth).Nmi.Value, 6), leastNmi, 1);
        Assert.All(found.Tuning.Columns.Where(column => column.Name is "noise" or "age"), column => Assert.Equal(0, column.Weight));
    }

    [Theory]
    [InlineData("cases/clusters/heavy-edge-cut/links.csv", "", 0.22)]
    [InlineData("formats/gephi-csv/quakers/quaker-edges.csv", "quaker-nodes.csv", 0.52)]
    [InlineData("formats/bio/sif/galFiltered.sif", "galExpData.csv", 0.84)]
    [InlineData("formats/bio/sif/galFiltered.sif", "", 0.84)]
    public void Modularity_is_near_Leidens(string edges, string table, double least) =>
        Assert.InRange(Scorer.OnGraph(FitShared(edges, table)).Modularity.Value, least, 1);

    [Theory]
    [InlineData("nodes.csv")]
    [InlineData("numbers-only.csv")]
    public void Noise_has_no_structure(string table) => Assert.Equal(ClusterStructure.None, FitShared("cases/clusters/pure-noise/edges.csv", table).Tuning.Structure);

    [Fact]
    public void Random_columns_name_no_community() =>
        Assert.All(FitShared("cases/clusters/chance-names/edges.csv", "nodes.csv").Clusters, cluster => Assert.StartsWith("around ", cluster.Name, StringComparison.Ordinal));

    [Fact]
    public void Unconnected_pieces_are_a_rest() =>
        Assert.Single(FitShared("cases/clusters/small-components-lumped/links.csv", "").Clusters, cluster => cluster.Name.StartsWith("the rest: ", StringComparison.Ordinal));

    [Fact]
    public void Users_and_films_with_the_same_ids_are_clustered_together()
    {
        using var folder = new TempFolder();
        var random = new Random(1);
        int FilmFor(int user) => random.NextDouble() < 0.85 ? (4 * random.Next(40)) + (user % 4) : random.Next(160);
        var ratings = Enumerable.Range(0, 3200).Select(draw => $"{draw / 8},{FilmFor(draw / 8)}").Distinct().Prepend("user,film");

        var found = Clusterer.Fit(GraphReader.Read(folder.Write("ratings.csv", string.Join('\n', ratings)), new ReadOptions { TwoMode = true }).Graph);

        var truth = new Grouping(found.Vertices.Select(id => (id, $"{int.Parse(id.Split(':')[1], CultureInfo.InvariantCulture) % 4}")));
        Assert.Equal((560, 4), (found.Vertices.Count, found.K));
        Assert.InRange(Scorer.AgainstTruth(found, truth).Nmi.Value, 0.95, 1);
    }

    private static Clustering FitShared(string edges, string table) => Fit(Locations.Shared(edges), Path.Combine(Path.GetDirectoryName(Locations.Shared(edges)), table)).Found;

    private static (GraphInput Input, Clustering Found) Fit(string edges, string table, string truth = null)
    {
        var input = GraphReader.Read(edges, new ReadOptions { Features = File.Exists(table) ? [new(table)] : [], TruthFile = truth });
        return (input, Clusterer.Fit(input.Graph, new AutoOptions { Threads = 1 }));
    }
}
