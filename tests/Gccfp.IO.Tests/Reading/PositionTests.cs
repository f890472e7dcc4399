using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

public sealed class PositionTests : ReadingTest
{
    private const string Shops = "id,east,north,up,floor,kind\na,0,0,0,p,tea\nb,1,0,90,q,tea\nc,10,0,0,p,rum\nd,11,0,90,q,rum\n";

    private static readonly ReadOptions One = new() { Neighbors = 1 }, ByColumns = One with { Coordinates = ["east", "north"] };

    internal static Dictionary<string, string> DataFolder { get; } = new()
    {
        ["coordinates.tsv"] = "vertex\tx\ty\na\t0\t0\nb\t1\t0\nc\t10\t0.5\nd\t11\t0\n",
        ["features.tsv"] = "vertex\tfeature\na\ttea\nb\ttea\nc\trum\n",
    };

    [Fact]
    public void A_folder_s_coordinates_give_its_vertices_and_edges_but_no_features()
    {
        GraphInput input = GraphReader.Read(WriteFolder(), One);
        Assert.Equal(["a-b c-d", "features", "a: tea", "b: tea", "c: rum", "d: "], Everything(input.Graph));
        Assert.Equal(["vertex", "x", "y"], Assert.Single(input.VertexTables).Table.Names);
        Assert.Empty(input.Warnings);
        Assert.Equal(6, GraphReader.Read(Folder["in"]).Graph.EdgeCount);
        Assert.Equal(0, GraphReader.Read(Folder["in"], new() { RulesVersion = 1 }).Graph.EdgeCount);

        GraphWriter.Convert(input, Folder["converted"]);
        Assert.Equal(DataFolder["coordinates.tsv"], File.ReadAllText(Folder["converted/coordinates.tsv"]));
        Assert.Equal(Everything(input.Graph), Everything(GraphReader.Read(Folder["converted"]).Graph));
    }

    [Fact]
    public void A_folder_keeps_its_own_edges_and_vertices()
    {
        Folder.Write("in/edges.tsv", "source\ttarget\na\tc\n");
        GraphInput input = GraphReader.Read(WriteFolder());
        Assert.Equal((3, "a-c", 3), (input.Graph.VertexCount, Edges(input.Graph), input.Positions.Vertices.Count));
        Refused("--neighbors cannot be followed", () => GraphReader.Read(Folder["in"], One));

        Folder.Write("in/coordinates.tsv", "vertex\tx\ty\na\tnear\tfar\n");
        Assert.Contains("positions are not used", Assert.Single(GraphReader.Read(Folder["in"]).Warnings));
    }

    [Theory]
    [InlineData("nodes.tsv")]
    [InlineData("shops.csv")]
    public void A_folder_s_table_of_vertices_can_name_the_sections(string table)
    {
        Folder.Write("in/coordinates.tsv", DataFolder["coordinates.tsv"]);
        Folder.Write($"in/{table}", "id,floor,kind\na,p,tea\nb,q,tea\nc,p,rum\nd,q,rum\n");
        AttributedGraph graph = GraphReader.Read(Folder["in"], One with { Section = "floor" }).Graph;
        Assert.Equal(("a-c b-d", "kind"), (Edges(graph), Views(graph)));
    }

    [Theory]
    [InlineData("east,north", "", "a-b c-d")]
    [InlineData("east,north,up", "", "a-c b-d")]
    [InlineData("2,3", "floor", "a-c b-d")]
    public void Named_columns_give_the_edges_and_a_map(string coordinates, string section, string edges)
    {
        GraphInput input = Read("shops.csv", Shops, One with { Coordinates = coordinates.Split(','), Section = section is "" ? null : section });
        Assert.Equal(edges, Edges(input.Graph));
        Assert.Equal(["a position", "a position"], input.Columns.Skip(1).Take(2).Select(column => column.Detail));
        Assert.Equal(section is "", Views(input.Graph).Contains("floor"));
        Assert.Equal(["vertex", "x", "y"], input.VertexTables[0].Table.Names[..3]);
    }

    [Theory]
    [InlineData("lat,lon")]
    [InlineData("Lon,Lat")]
    public void Latitude_and_longitude_are_on_a_sphere(string coordinates)
    {
        const string Towns = "id,lat,lon\neast,0,179\nwest,0,-179\npole1,89,0\npole2,89,180\nnear1,0,170\nnear2,80,0\n";
        Assert.Equal("east-near1 east-west near2-pole1 pole1-pole2", Edges(Read("towns.csv", Towns, One with { Coordinates = coordinates.Split(',') }).Graph));
    }

    [Fact]
    public void The_order_of_rows_does_not_break_ties()
    {
        string[] rows = [.. Enumerable.Range(0, 49).Select(spot => $"s{spot},{spot % 7},{spot / 7}\n")];
        string EdgesOf(IEnumerable<string> lines) => Edges(Read("grid.csv", "id,x,y\n" + string.Concat(lines), new() { Coordinates = ["x", "y"] }).Graph);
        Assert.Equal(EdgesOf(rows), EdgesOf(rows.Reverse()));
    }

    [Fact]
    public void A_table_without_ids_has_its_rows_numbered() =>
        Assert.Equal("0-1 2-3", Edges(Read("cells.csv", "east,north,kind\n0,0,p\n1,0,p\n10,0,q\n11,0,q\n", ByColumns).Graph));

    [Fact]
    public void Beside_edges_named_columns_serve_only_the_map()
    {
        GraphInput input = ReadTable(["a", "c", "b", "d"], Shops, new() { Coordinates = ["east", "north"] });
        Assert.Equal(("a-c b-c b-d", "floor|kind|up"), (Edges(input.Graph), Views(input.Graph)));
    }

    [Fact]
    public void New_vertices_are_joined_as_the_model_s_were()
    {
        string preparation = Read("shops.csv", Shops, ByColumns with { Section = "floor" }).Preparation;
        Assert.Equal("a-c b-d", Edges(Read("new.csv", Shops, new() { Preparation = preparation }).Graph));
        Assert.Contains(Read("new.csv", "id,up,kind\ne,0,tea\nf,90,rum\n", new() { Preparation = preparation }).Warnings, warning => warning.Contains("which this input lacks"));
    }

    [Theory]
    [InlineData("id,east,north\na,0,0\nb,1,0\nc,NA,0\n", "no position, and so no edges, for 1 vertex")]
    [InlineData("id,east,north\na,0,0\nb,0,0\nc,5,0\nd,5,0\n", "share their position")]
    [InlineData("id,east,north,sample\na,0,0,p\nb,1,0,q\nc,5,0,p\nd,6,0,q\n", "--section 'sample'")]
    public void Doubtful_positions_get_a_warning(string table, string warning) => Assert.Contains(warning, Assert.Single(Read("shops.csv", table, ByColumns).Warnings));

    [Fact]
    public void Mistakes_are_refused_by_their_cause()
    {
        Refused("column 'south' for --coordinates", () => ReadTable(["a", "b"], Shops, new() { Coordinates = ["east", "south"] }));
        Refused("column 'south' for --coordinates", () => Read("shops.csv", Shops, new() { Coordinates = ["east", "south"] }));
        Refused("column 'wing' for --section", () => Read("shops.csv", Shops, ByColumns with { Section = "wing" }));
        Refused("the coordinate 'tea' is not a number", () => Read("shops.csv", Shops, new() { Coordinates = ["east", "kind"] }));
        Refused("one column twice", () => Read("shops.csv", Shops, new() { Coordinates = ["east", "East"] }));
        Refused("a position is no feature", () => Read("shops.csv", Shops, ByColumns with { Columns = ["east"] }));
        Refused("--coordinates cannot be followed", () => Read("shops.csv", Shops, new() { Coordinates = ["east"] }));
        Refused("--section cannot be followed", () => Read("shops.csv", Shops, new() { Section = "floor" }));
        Refused("no latitude in degrees", () => Read("towns.csv", "id,lat,lon\na,120,5\nb,1,1\n", new() { Coordinates = ["lat", "lon"] }));
        Refused("no third coordinate", () => Read("towns.csv", "id,lat,lon,up\na,1,5,0\nb,1,1,0\n", new() { Coordinates = ["lat", "lon", "up"] }));
        WriteFolder();
        Folder.Write("in/coordinates.tsv", DataFolder["coordinates.tsv"] + "a\t7\t7\n");
        Refused("'a' has two positions", () => GraphReader.Read(Folder["in"]));
    }

    /// <summary>This section has no ties, which another search might break otherwise.</summary>
    [Fact]
    public void A_public_section_s_coordinates_give_its_listed_edges()
    {
        string section = Locations.Shared("applied/starmap-visual");
        foreach (string file in Directory.GetFiles(section).Where(file => Path.GetFileName(file) != "edges.tsv"))
        {
            Write($"in/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }

        Assert.Equal(Everything(GraphReader.Read(section).Graph), Everything(GraphReader.Read(Folder["in"]).Graph));
    }

    private string WriteFolder()
    {
        foreach ((string file, string text) in DataFolder)
        {
            Folder.Write($"in/{file}", text);
        }

        return Folder["in"];
    }
}
