using System.Text.Json.Nodes;

namespace Gccfp.Cli.Tests;

public sealed class InputTests
{
    [Fact]
    public void The_options_that_messages_name_settle_what_they_say()
    {
        using var bench = new Workbench();
        bench.Write("links.csv", "lender;borrower;sum\na;b;-1\nb;c;2\nc;a;2\nc;c;1\n");
        bench.Write("shops.csv", "id;area;opened;side;kind;size\na;1,250;01/02/2024;x;1;1\nb;2,500;03/04/2024;x;1;2\nc;NaN;05/06/2024;y;2;3\nd;3,000;07/08/2024;y;2;4\n");
        bench.Try("gccfp inspect links.csv --header no").Refused(1, "line 1");
        bench.Try("gccfp inspect links.csv --header maybe").Refused(2, "--header needs yes or no");
        JsonNode json = bench.Run(
            "gccfp inspect links.csv --json --header yes --separator ';' --weight-column sum --ignore-weights --features shops.csv --features-header true --features-form wide "
            + "--decimal comma --date-order dmy --missing NaN --id-column id --keep-vertices graph --truth-column side --drop-column size --column-type kind=amount "
            + "--column-view kind=trade --bins 2").Json;
        Assert.Equal([3, 3, 1, 1, 1], ((string[])["vertices", "edges", "components", "self_loops", "vertices_left_out"]).Select(key => (int)json[key]));
        Assert.Equal(["numbers 4 5", "trade 1 3"], json["views"].AsArray().Select(view => $"{view["name"]} {view["features"]} {view["entries"]}"));
        Assert.Equal(2, (int)json["truth"]["groups"]);
        Assert.Empty(json["warnings"].AsArray());
    }

    [Fact]
    public void A_result_goes_out_as_GraphML_and_comes_back_as_the_same_graph()
    {
        using var bench = Workbench.WithGraph(vertices: 90);
        bench.Run("gccfp cluster g -k 3 -o out --no-report && gccfp export out g -o clusters.xml --format graphml && gccfp convert clusters.xml --truth-column cluster -o back");
        Assert.Equal(bench.Read("g/edges.tsv"), bench.Read("back/edges.tsv"));
        Assert.Equal(bench.Rows("out/clusters.tsv").Skip(1).Select(row => row[..2]), bench.Rows("back/labels.tsv").Skip(1));
        bench.Try("gccfp export out g -o clusters.txt").Refused(2, "--format");
        bench.Try("gccfp export out g -o g/edges.tsv --format csv").Refused(1, "would replace the input");
    }
}
