using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

/// <summary>AnnData and 10x files. Fixtures/cells/make.py describes the synthetic section.</summary>
public sealed class CellTests : ReadingTest
{
    private const string Regions = "c0:left c10:right c1:left c2:left c3:left c4:left c5:left c6:right c7:right c8:right c9:right";
    private const string Line = "c0-c1 c1-c2 c10-c11 c10-c9 c2-c3 c3-c4 c4-c5 c6-c7 c7-c8";

    private static readonly ReadOptions One = new() { Neighbors = 1 };

    internal static Dictionary<string, string> VisiumFolder { get; } = new()
    {
        ["matrix.mtx"] = "%%MatrixMarket matrix coordinate integer general\n%\n4 4 5\n1 1 3\n1 2 1\n2 3 5\n3 3 2\n4 4 9\n",
        ["barcodes.tsv"] = "AA-1\nAC-1\nAG-1\nAT-1\n",
        ["features.tsv"] = "E1\tGad2\tGene Expression\nE2\tSox2\tGene Expression\nE3\tGad2\tGene Expression\nE4\tCD3\tAntibody Capture\n",
        ["tissue_positions.csv"] = "barcode,in_tissue,array_row,array_col,pxl_row_in_fullres,pxl_col_in_fullres\n"
            + "AT-1,1,0,0,5,10\nTT-1,0,0,1,5,11\nAA-1,1,0,2,5,20\nAC-1,1,0,8,5,80\nAG-1,1,0,9,5,90\n",
    };

    [Theory]
    [InlineData("dense.h5ad")]
    [InlineData("csr.h5ad")]
    [InlineData("csc.h5ad")]
    [InlineData("big-endian.h5ad")]
    [InlineData("analysed.h5ad")]
    [InlineData("v07.h5ad")]
    [InlineData("v06.h5ad")]
    public void Every_encoding_of_AnnData_gives_the_counts_positions_and_annotations(string name)
    {
        GraphInput input = ReadCells(name, One with { TruthColumn = "region" });
        AssertCounts(input.Graph);
        Assert.Equal(("AnnData", Line, Regions), (input.Format, Edges(input.Graph), Groups(input.Truth)));
        Assert.Equal(Regions, Groups(GraphReader.ReadGrouping(Fixture($"cells/{name}"), new() { TruthColumn = "region" })));
        Assert.Null(ReadCells(name).Truth);
    }

    [Theory]
    [InlineData("v2.h5")]
    [InlineData("v3.h5")]
    public void Both_versions_of_10x_s_HDF5_give_the_genes(string name)
    {
        GraphInput input = ReadCells(name);
        AssertCounts(input.Graph);
        Assert.Equal(("10x HDF5", 0), (input.Format, input.Graph.EdgeCount));
    }

    [Fact]
    public void Other_feature_types_are_views_when_named()
    {
        AttributedGraph graph = ReadCells("v3.h5", new() { FeaturesFrom = ["gene expression", "Antibody Capture"] }).Graph;
        Assert.Equal(("Antibody Capture|Gene Expression", "CD3:7|A:3|A-1"), (Views(graph), Features(graph, "c2")));
    }

    [Theory]
    [InlineData("analysed.h5ad")]
    [InlineData("v06.h5ad")]
    public void A_stored_graph_comes_before_the_positions(string name)
    {
        GraphInput input = ReadCells(name);
        Assert.Equal(11, input.Graph.EdgeCount);
        Assert.Contains("c5-c6:0.5", Edges(input.Graph));
        Assert.Contains(input.Notes, note => note.Contains("the graph is") && note.Contains("connectivities"));
        Assert.Empty(input.Warnings);
    }

    [Fact]
    public void Options_choose_another_graph()
    {
        GraphInput listed = ReadCells("analysed.h5ad", new() { EdgesFrom = "distances" });
        Assert.StartsWith("c0-c2 c1-c3 ", Edges(listed.Graph));
        Assert.Empty(listed.Warnings);
        Assert.StartsWith("c0-c2:0.8", Edges(ReadCells("analysed.h5ad", new() { EdgesFrom = "obsp/distances", Weights = WeightKind.Distance }).Graph));
        Assert.Equal("c0-c6 c1-c7 c10-c4 c11-c5 c2-c8 c3-c9", Edges(ReadCells("analysed.h5ad", One with { Coordinates = ["X_umap"] }).Graph));
        Assert.Equal("c0-c2 c1-c3 c10-c8 c11-c9 c2-c4 c3-c5 c6-c8 c7-c9", Edges(ReadCells("analysed.h5ad", One with { Section = "sample" }).Graph));
        Assert.Contains("--section 'sample'", Assert.Single(ReadCells("analysed.h5ad", One).Warnings));
    }

    [Theory]
    [InlineData("raw", "features", "A:1.098")]
    [InlineData("X_pca", "X_pca", "X_pca1 low:0.125|")]
    [InlineData("obsm/X_umap", "X_umap", "u ")]
    public void Options_choose_another_matrix(string matrix, string view, string start)
    {
        AttributedGraph graph = ReadCells("analysed.h5ad", new() { FeaturesFrom = [matrix], Columns = ["region"] }).Graph;
        Assert.Equal($"{view}|region", Views(graph));
        Assert.StartsWith(start, Features(graph, "c1"));
    }

    [Fact]
    public void Annotations_are_features_only_when_named_and_then_also_for_new_cells()
    {
        GraphInput input = ReadCells("analysed.h5ad", new() { FeaturesFrom = ["X_pca"], Columns = ["leiden", "even"] });
        Assert.Equal("X_pca|even|leiden", Views(input.Graph));
        Assert.EndsWith("|even=true|leiden=1", Features(input.Graph, "c4"));
        Assert.Equal(Everything(input.Graph), Everything(ReadCells("analysed.h5ad", new() { Preparation = input.Preparation }).Graph));
    }

    [Fact]
    public void An_export_is_keyed_by_barcode_and_has_the_annotations_and_positions()
    {
        GraphInput input = ReadCells("analysed.h5ad");
        var clusters = new Assignment(1, input.Graph.Vertices, new int[12], [.. Enumerable.Repeat(1f, 12)], []);
        GraphExporter.Write(input, clusters, Folder["cells.csv"]);
        string[] lines = File.ReadAllText(Folder["cells.csv"]).Replace("\"", "").ReplaceLineEndings("\n").Split('\n');
        Assert.Equal("vertex,cluster,strength,other_clusters,x,y,region,depth,even,age,code,leiden,sample", lines[0]);
        Assert.Equal("c0,0,1,,0,0,left,0.2,true,,000,0,s1", lines[1]);
        Assert.Equal("c11,0,1,,111.5,0,,1.3,false,11,011,2,s2", lines[4]);
    }

    [Fact]
    public void A_conversion_reads_back_as_the_same_graph()
    {
        GraphInput input = ReadCells("csr.h5ad", new() { TruthColumn = "region" });
        GraphWriter.Convert(input, Folder["g"]);
        GraphInput back = GraphReader.Read(Folder["g"]);
        Assert.Equal(Everything(input.Graph), Everything(back.Graph));
        Assert.Equal(Regions, Groups(back.Truth));
    }

    [Fact]
    public void Another_sample_is_assigned_under_a_prefix()
    {
        GraphInput input = ReadCells("dense.h5ad", new() { Neighbors = 3 });
        Clustering fit = Clusterer.Fit(input.Graph, new AutoOptions { K = 2 });
        var again = new ReadOptions { Preparation = input.Preparation };
        Assert.Contains("--id-prefix", Assert.Single(ReadCells("csr.h5ad", again).Warnings));

        GraphInput other = ReadCells("csr.h5ad", again with { IdPrefix = "new:" });
        NewVertices placed = fit.Model.Assign(other.Graph);
        Assert.Equal(input.Graph.EdgeCount, other.Graph.EdgeCount);
        Assert.Equal(fit.Labels, placed.Labels);
        Assert.Equal(0, placed.UnseenFeatures);
        Refused("holds fractional amounts, but the model was fitted to counts", () => ReadCells("logged.h5ad", again));
    }

    [Fact]
    public void A_file_of_cells_gives_features_to_another_graph()
    {
        GraphInput input = Read("pairs.csv", "source,target\nc0,c7\n", new() { Features = [new(Fixture("cells/v07.h5ad"), "rna")], TruthColumn = "region" });
        Assert.Equal(["c0-c7", "rna", "c0: A|A-1", "c7: A-1|B:8"], Everything(input.Graph));
        Assert.Equal("c0:left c7:right", Groups(input.Truth));
    }

    [Theory]
    [InlineData("", "", "tissue_positions.csv", "")]
    [InlineData("GSM1_", "", "GSM1_tissue_positions_list.csv", "GSM1_matrix.mtx.gz")]
    [InlineData("", "outs/filtered_feature_bc_matrix/", "outs/spatial/tissue_positions.csv", "")]
    [InlineData("", "filtered_feature_bc_matrix/", "spatial/tissue_positions_list.csv", "filtered_feature_bc_matrix")]
    public void A_Visium_folder_gives_its_spots_under_tissue(string sample, string matrices, string positions, string named)
    {
        foreach ((string file, string text) in VisiumFolder.Where(file => file.Key != "tissue_positions.csv"))
        {
            Write($"in/{matrices}{sample}{file}.gz", Gzip(Utf8(text)));
        }

        string spots = VisiumFolder["tissue_positions.csv"];
        Folder.Write($"in/{positions}", positions.Contains("_list") ? spots[(spots.IndexOf('\n') + 1)..] : spots);
        GraphInput input = GraphReader.Read(Folder[$"in/{named}"], One);
        Assert.Equal(["AA-1-AT-1 AC-1-AG-1", "features", "AA-1: Gad2:3", "AC-1: Gad2", "AG-1: Gad2-1:2|Sox2:5", "AT-1: "], Everything(input.Graph));
        Assert.Empty(input.Warnings);
    }

    [Theory]
    [InlineData("barcodes.tsv", "AA-1\nAC-1\n", "2 barcodes")]
    [InlineData("tissue_positions.csv", "GG-1,1,0,0,5,10\n", "of another sample")]
    [InlineData("matrix.mtx", "%%MatrixMarket matrix coordinate integer general\n4 4 5\n1 1 3\n", "truncated")]
    [InlineData("zarr.json", "{}", "Zarr store")]
    public void A_folder_whose_files_do_not_fit_is_refused(string name, string text, string cause)
    {
        foreach ((string file, string sound) in VisiumFolder)
        {
            Folder.Write($"in/{file}", sound);
        }

        Folder.Write($"in/{name}", text);
        Refused(cause, () => GraphReader.Read(Folder["in"]));
    }

    [Theory]
    [InlineData("huge.h5ad", "expands past the limit")]
    [InlineData("turned.h5ad", "4 by 12 values for 12 cells and 4 genes")]
    [InlineData("twins.h5ad", "several cells called 'c1'")]
    [InlineData("shuffled.h5ad", "save it with gzip")]
    [InlineData("genes.loom", "a loom file")]
    public void A_file_that_would_be_misread_is_refused(string name, string cause) => Refused(cause, () => ReadCells(name));

    [Fact]
    public void An_option_that_names_nothing_is_refused()
    {
        Refused("no 'X_tsne' for --features-from", () => ReadCells("analysed.h5ad", new() { FeaturesFrom = ["X_tsne"] }));
        Refused("no 'knn' for --edges-from", () => ReadCells("dense.h5ad", new() { EdgesFrom = "knn" }));
        Refused("two or three numbers", () => ReadCells("analysed.h5ad", new() { Coordinates = ["X_pca"] }));
        Refused("--neighbors cannot be followed", () => ReadCells("analysed.h5ad", One with { EdgesFrom = "distances" }));
        Refused("--neighbors cannot be followed", () => ReadCells("v3.h5", One));
        Refused("of the type 'Peaks'", () => ReadCells("v3.h5", new() { FeaturesFrom = ["Peaks"] }));
        Refused("column 'layer'", () => ReadCells("dense.h5ad", new() { TruthColumn = "layer" }));
        Refused("--truth-column", () => GraphReader.ReadGrouping(Fixture("cells/dense.h5ad")));
        Refused("--id-prefix cannot be followed", () => Read("pairs.csv", "a,b\n", new() { IdPrefix = "new:" }));
    }

    [Theory]
    [InlineData("osmfish.h5ad", 4839, 33, 110_647, true)]
    [InlineData("10x.h5", 1107, 201, 23_866, false)]
    [InlineData("10x-mtx", 1107, 201, 23_866, false)]
    [InlineData("visium", 100, 47, 656, true)]
    public void Public_files_give_their_cells_genes_and_counts(string name, int cells, int genes, long entries, bool hasEdges)
    {
        GraphInput input = GraphReader.Read(Locations.Shared($"applied/files/{name}"));
        FeatureView view = Assert.Single(input.Graph.Views);
        Assert.Equal((cells, genes, entries, hasEdges), (input.Graph.VertexCount, view.Features.Count, view.EntryCount, input.Graph.EdgeCount >= 3 * cells));
        Assert.Empty(input.Warnings);
    }

    [Fact]
    public void The_public_10x_files_agree() => Assert.Equal(
        Everything(GraphReader.Read(Locations.Shared("applied/files/10x.h5")).Graph), Everything(GraphReader.Read(Locations.Shared("applied/files/10x-mtx")).Graph));

    private static GraphInput ReadCells(string name, ReadOptions options = null) => GraphReader.Read(Fixture($"cells/{name}"), options);

    private static void AssertCounts(AttributedGraph graph)
    {
        Assert.Equal((12, "features", "A|A-1"), (graph.VertexCount, Views(graph), Features(graph, "c0")));
        Assert.All(Enumerable.Range(1, 11), cell => Assert.Equal(cell < 6 ? $"A:{cell + 1}|A-1" : $"A-1|B:{cell + 1}", Features(graph, $"c{cell}")));
    }
}
