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
    public void A_section_is_clustered_exported_and_used_for_another()
    {
        using var bench = new Workbench();
        bench.Run($"cp '{Locations.Repository}'/tests/Gccfp.IO.Tests/Reading/Fixtures/cells/{{analysed,csr}}.h5ad .");
        Assert.Equal(6, (int)bench.Run("gccfp inspect analysed.h5ad --json --coordinates X_umap --neighbors 1").Json["edges"]);
        Assert.Equal(8, (int)bench.Run("gccfp inspect analysed.h5ad --json --section sample --neighbors 1").Json["edges"]);
        bench.Try("gccfp inspect csr.h5ad --coordinates x,").Refused(2, "--coordinates needs");

        bench.Run("gccfp cluster analysed.h5ad --neighbors 3 -k 2 -o out && gccfp export out analysed.h5ad -o cells.csv && gccfp assign out csr.h5ad --id-prefix n -o new");
        Assert.Contains("region", bench.Read("cells.csv"));
        var clusters = bench.Rows("out/clusters.tsv").Concat(bench.Rows("new/clusters.tsv")).Where(row => row[0] != "vertex").ToLookup(row => row[1], row => row[0]);
        Assert.Equal(["c0", "c1", "c2", "c3", "c4", "c5", "nc0", "nc1", "nc2", "nc3", "nc4", "nc5"], clusters.Single(cluster => cluster.Contains("c0")));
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

    [Fact]
    public void Two_kinds_of_vertex_keep_their_ids_and_names_through_a_result()
    {
        using var bench = new Workbench();
        bench.Write("seen.csv", "userId,filmId\n1,1\n2,1\n1,2\n2,2\n3,3\n4,3\n3,4\n4,4\n");
        bench.Write("films.csv", "id,name\n1,Up\n2,Jaws\n3,Heat\n4,Ran\n");
        bench.Run("gccfp cluster seen.csv --two-mode --features films.csv -k 2 -o out --no-report");
        Assert.Equal(
            ["vertex name", "film:1 Up", "film:2 Jaws", "film:3 Heat", "film:4 Ran", "user:1 user:1"], bench.Rows("out/clusters.tsv").Take(6).Select(row => $"{row[0]} {row[^1]}"));
        Assert.Contains("--two-mode has no effect without --graph", bench.Run("gccfp score out --truth out/clusters.tsv --two-mode").Errors);
    }
}
