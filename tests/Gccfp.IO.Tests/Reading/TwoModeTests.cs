namespace Gccfp.IO.Tests.Reading;

public sealed class TwoModeTests : ReadingTest
{
    private const string Ratings = "two-mode-ids-collide/ratings.csv";
    private static readonly ReadOptions TwoMode = new() { TwoMode = true };

    [Fact]
    public void The_option_is_suggested_by_the_header_and_taken_for_granted_by_KONECT()
    {
        Assert.Contains("pass --two-mode", Assert.Single(ReadCase(Ratings).Warnings));
        Assert.All([ReadCase(Ratings, options: TwoMode), ReadCase("two-mode-ids-collide/out.sample")], input =>
        {
            Assert.Equal((18, 36), Size(input));
            Assert.Equal(2, GraphShape.Of(input.Graph).Components);
            Assert.Empty(input.Warnings);
        });
    }

    [Theory]
    [InlineData("source,target\n1,2\n2,3\n", false)]
    [InlineData("employee,manager\nAnn,Bo\nBo,Cy\n", false)]
    [InlineData("user,item\n1,20\n2,20\n1,30\n", false)]
    [InlineData("author_id,paper_id\n1,1\n2,1\n", true)]
    [InlineData(":START_ID(Person),:END_ID(Person)\n1,2\n2,1\n", false)]
    [InlineData(":START_ID(Person),:END_ID(Film)\n1,2\n2,1\n", true)]
    public void Only_numbers_of_two_kinds_that_collide_are_doubted(string text, bool doubted) =>
        Assert.Equal(doubted, Read("g.csv", text).Warnings.Any(warning => warning.Contains("--two-mode")));

    [Theory]
    [InlineData("g.csv", "userId,movieId\n1,1\n2,1\n", "movie:1-user:1 movie:1-user:2")]
    [InlineData("g.csv", "source,target\nAnn,chess\nBo,chess\n", "Ann-chess Bo-chess")]
    [InlineData("g.csv", ",chess,golf,judo\nAnn,1,0,2\nBo,0,1,0\n", "Ann-chess Ann-judo:2 Bo-golf")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n", "left:1-right:1 left:2-right:3")]
    public void Ids_get_their_kind_only_if_one_is_on_both_sides(string name, string text, string edges) => Assert.Equal(edges, Edges(Read(name, text, TwoMode).Graph));

    [Theory]
    [InlineData("t.csv", "movieId,genre\n1,noir\n2,farce\n3,noir\n")]
    [InlineData("movies.csv", "id,genre\n1,noir\n2,farce\n3,noir\n")]
    [InlineData("t.csv", "id,genre\nmovie:1,noir\nmovie:2,farce\nmovie:3,noir\n")]
    public void A_table_joins_the_kind_that_it_names(string name, string text)
    {
        string table = Folder.Write(name, text);
        GraphInput input = GraphReader.Read(Case(Ratings), TwoMode with { Features = [new(table)], TruthFile = table });
        Assert.Equal(("genre=noir", ""), (Features(input.Graph, "movie:1"), Features(input.Graph, "user:1")));
        Assert.Equal("movie:1:noir movie:2:farce movie:3:noir", Groups(input.Truth));
    }

    [Fact]
    public void A_table_that_fits_both_kinds_is_refused() =>
        Refused("call their column 'user' or 'movie'", () => GraphReader.Read(Case(Ratings), TwoMode with { Features = [new(Folder.Write("t.csv", "id,genre\n1,noir\n"))] }));

    [Fact]
    public void New_vertices_get_the_model_s_kinds()
    {
        ReadOptions replay = new() { Preparation = ReadCase(Ratings, options: TwoMode).Preparation };
        Assert.Equal("movie:2-user:13", Edges(Read("new.csv", "movieId,userId\n2,13\n", replay).Graph));
    }
}
