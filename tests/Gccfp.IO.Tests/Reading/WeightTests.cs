namespace Gccfp.IO.Tests.Reading;

public sealed class WeightTests : ReadingTest
{
    [Theory]
    [InlineData("a,b\na,b\nb,c\n", "a-b:2 b-c")]
    [InlineData("a,b\nb,c\na,c\na,b\n", "a-b:2 a-c b-c")]
    [InlineData("a,b\nb,a\nb,c\nc,b\n", "a-b b-c")]
    [InlineData("source\ttarget\na\tb\na\tb\n", "a-b:2")]
    [InlineData("source,target,layer\na,b,work\na,b,lunch\n", "a-b")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]", "1-2:2")]
    public void Repeats_count_but_directions_and_layers_do_not(string text, string edges) => Assert.Equal(edges, Edges(Read("g.txt", text).Graph));

    [Fact]
    public void A_log_reads_as_its_rows_of_ones()
    {
        GraphInput log = ReadCase("repeats-not-counted/log.csv");
        Assert.Equal(Edges(ReadCase("repeats-not-counted/log_ones.csv").Graph), Edges(log.Graph));
        Assert.Contains(log.Notes, note => note.Contains("--ignore-weights"));
        Assert.False(ReadCase("repeats-not-counted/log.csv", options: new() { IgnoreWeights = true }).Graph.IsWeighted);
    }

    [Theory]
    [InlineData("correlation-matrix/corr.csv", WeightKind.Correlation, 2)]
    [InlineData("evalue-weights/hits.abc", WeightKind.EValue, 3)]
    [InlineData("distance-matrix/dist.csv", WeightKind.Distance, 3)]
    public void Following_the_advice_finds_the_groups(string name, WeightKind kind, int groups)
    {
        string advice = kind == WeightKind.Correlation ? Assert.Throws<InputException>(() => ReadCase(name)).Message : Assert.Single(ReadCase(name).Warnings);
        Assert.Contains($"pass --weights {kind.ToString().ToLowerInvariant()}", advice);
        Assert.DoesNotContain("--ignore-weights", advice);

        GraphInput input = ReadCase(name, options: new() { Weights = kind, TruthFile = Case($"{Path.GetDirectoryName(name)}/answer.csv") });
        Clustering clustering = Clusterer.Fit(input.Graph, new AutoOptions { Threads = 1 });
        Assert.Empty(input.Warnings);
        Assert.Equal(groups, clustering.K);
        Assert.Equal(1, (double)Scorer.AgainstTruth(clustering, input.Truth).Nmi, 1e-9);
    }

    [Theory]
    [InlineData(WeightKind.Correlation, "a,b,0.5\nb,c,-0.5\na,c,NA\n", "a-b:0.5")]
    [InlineData(WeightKind.EValue, "a,b,1e-30\nb,c,0\na,c,5\n", "a-b:30 b-c:200")]
    [InlineData(WeightKind.Distance, "a,b,0\nb,c,4\nc,b,4\nc,d,inf\n", "a-b b-c:0.36787945")]
    [InlineData(WeightKind.Time, "a,b,7\na,b,9\nb,c,8\n", "a-b:2 b-c")]
    public void Each_kind_becomes_a_similarity(WeightKind kind, string text, string edges) => Assert.Equal(edges, Edges(Read("g.csv", text, new() { Weights = kind }).Graph));

    [Fact]
    public void New_vertices_get_the_model_s_kind_and_scale()
    {
        string preparation = Read("g.csv", "a,b,1\nb,c,2\nc,d,3\n", new() { Weights = WeightKind.Distance }).Preparation;
        Assert.All([preparation, File.ReadAllText(Fixture("preparation-v2.json"))], stored =>
            Assert.Equal("a-new:0.36787945", Edges(Read("new.csv", "new,a,2\n", new() { Preparation = stored }).Graph)));
    }

    [Fact]
    public void A_full_matrix_of_similarities_is_not_doubted()
    {
        var random = new Random(1);
        IEnumerable<string> rows =
            from one in Enumerable.Range(0, 30)
            from other in Enumerable.Range(0, one)
            select $"v{one},v{other},{(one % 3 == other % 3 ? 80 : 50) + random.Next(10)}\n";
        Assert.Empty(Read("g.csv", string.Concat(rows)).Warnings);
    }

    [Fact]
    public void NaN_is_missing_with_a_note()
    {
        GraphInput people = ReadCase("nan-refused/links.csv", "people.csv"), links = ReadCase("nan-refused/links-na.csv");
        Assert.Contains(people.Notes, note => note.Contains("1 cell of NaN counted as missing, in 'salary'"));
        Assert.DoesNotContain("salary", Features(people.Graph, "Alice"));
        Assert.Contains("salary", Features(people.Graph, "Bruno"));
        Assert.Contains(links.Notes, note => note.Contains("1 edge with a missing weight"));
        Assert.Equal(Size(people), Size(links));
        Assert.Equal("a-b b-c:2", Edges(Read("g.csv", ",a,b,c\na,NaN,1,NA\nb,1,NaN,2\nc,NA,2,NaN\n").Graph));
    }

    [Fact]
    public void An_option_is_followed_or_complained_of()
    {
        const string Sif = "a pp b\nb pp c\n";
        Refused("--weight-column cannot be followed", () => Read("g.sif", Sif, new() { WeightColumn = "score" }));
        Refused("--source-column cannot be followed", () => Read("g.gml", Samples.Graphs["g.gml"], new() { SourceColumn = "1" }));
        Refused("--edges-from cannot be followed", () => Read("g.csv", "a,b\n", new() { EdgesFrom = "other" }));
        Refused("--weights cannot be followed", () => Read("g.csv", "a,b\n", new() { Weights = WeightKind.Distance }));
        Assert.Contains("--bins has no effect", Assert.Single(Read("g.sif", Sif, new() { Bins = 3 }).Warnings));
    }

    [Theory]
    [InlineData("a,b c,d a,c b,a", "a-b a-c c-d")]
    [InlineData("a,b c,d a,b", "a-b:2 c-d")]
    [InlineData("a,b c,d a,c b,d a,c", "a-b a-c:2 b-d c-d")]
    [InlineData("a,b c,d a,c b,d c,d d,c", "a-b a-c b-d c-d:2")]
    public void Repeats_count_wherever_they_stand(string rows, string edges) =>
        Assert.Equal(edges, Edges(Read("log.csv", $"source,target {rows}".Replace(' ', '\n')).Graph));
}
