using System.IO.Compression;
using System.Text;

namespace Gccfp.IO.Tests.Reading;

public sealed class DamageTests : ReadingTest
{
    private static readonly int Trials = int.TryParse(Environment.GetEnvironmentVariable("GCCFP_MUTATIONS"), out int trials) ? trials : 150;

    private static readonly string[] Cases =
    [
        "node-link-json/net.json", "node-link-json/net.cyjs", "cytoscape-edge-table/edge.csv", "neo4j-exports/apoc.csv", "igraph-names/g.gml",
        "r-matrix-short-header/cooc.txt", "r-matrix-mangled-names/adj.csv", "matrix-with-header-only/adj.csv", "savetxt-float-ids/edge_index.csv",
        "genes-by-cells-table/counts.csv", "two-mode-ids-collide/out.sample", "layer-first-edge-list/multi.edges", "metis-dimacs-dl/g.graph",
        "overlapping-truth-in-one-cell/community.dat", "cesna-names/7.nodefeat", "xlsx-merged-cells/counts.xlsx", "npz-edge-weight/g.npz",
        "edge-list-features-by-column/plain.h5", "mat73-big-endian/big.mat", "pandas-range-index/people.parquet", "parquet-binary-ids/edges.parquet",
        "parquet-vectors-and-maps/intvec.parquet", "parquet-vectors-and-maps/map.parquet",
    ];

    private static readonly string[] CellFiles = ["dense.h5ad", "csr.h5ad", "csc.h5ad", "analysed.h5ad", "v07.h5ad", "v06.h5ad", "v2.h5", "v3.h5"];

    public static TheoryData<string> Files =>
        [.. Samples.Graphs.Keys, .. Samples.Others.Keys, .. Directory.GetFiles(Fixture("")).Select(Path.GetFileName).Where(name => Path.GetExtension(name) is not (".py" or ".json")),
        .. Cases.Select(name => $"cases/{name}"), .. CellFiles.Select(name => $"cells/{name}")];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_truncated_or_mutated_file_gives_a_result_or_a_clear_error(string name)
    {
        byte[] whole = (Samples.Graphs.GetValueOrDefault(name) ?? Samples.Others.GetValueOrDefault(name)) is { } text ? Utf8(text) : File.ReadAllBytes(Fixture(name));
        string edges = Folder.Write("beside/pairs.txt", "a b\nb c\n0 1\n1 2\n2 3\n");
        var random = new Random(whole.Length);
        int refusals = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            string file = Write(name, Damage(whole, random));
            Exception failure = Record.Exception(() => trial % 5 == 3 ? GraphReader.Read(edges, new() { Features = [new(file)] }) : trial % 5 == 4 ? GraphReader.ReadGrouping(file) : (object)GraphReader.Read(file));
            Assert.True(failure is null or InputException, $"Trial {trial}: {failure}");
            refusals += failure is null ? 0 : 1;
        }

        Assert.NotEqual(0, refusals);
    }

    [Theory]
    [InlineData("matrix.mtx")]
    [InlineData("barcodes.tsv")]
    [InlineData("features.tsv")]
    [InlineData("tissue_positions.csv")]
    [InlineData("coordinates.tsv")]
    public void A_folder_with_a_damaged_file_gives_a_result_or_a_clear_error(string name)
    {
        Dictionary<string, string> files = name == "coordinates.tsv" ? PositionTests.DataFolder : CellTests.VisiumFolder;
        foreach ((string file, string text) in files)
        {
            Folder.Write($"in/{file}", text);
        }

        var random = new Random(name.Length);
        int refusals = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            Write($"in/{name}", Damage(Utf8(files[name]), random));
            Exception failure = Record.Exception(() => GraphReader.Read(Folder["in"]));
            Assert.True(failure is null or InputException, $"Trial {trial}: {failure}");
            refusals += failure is null ? 0 : 1;
        }

        Assert.NotEqual(0, refusals);
    }

    [Theory]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 2 1\n", "claims 1,000,000,000 rows")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 1000000000\n1 2 1\n", "claims 1,000,000,000 entries")]
    [InlineData("g.mtx", "%%MatrixMarket matrix array real general\n100000 20\n1\n", "claims 2,000,000 entries")]
    [InlineData("g.net", "*Vertices 1000000000\n*Edges\n1 2\n", "claims 1,000,000,000 vertices")]
    [InlineData("g.npy", "\u0093NUMPY\u0001\0B\0{'descr': '<f8', 'fortran_order': False, 'shape': (1000000000, 9)}", "more than the file holds")]
    [InlineData("g.graphml", "<!DOCTYPE graphml [<!ENTITY e SYSTEM \"secret.txt\">]><graphml><graph><node id=\"a\"><data key=\"k\">&e;</data></node></graph></graphml>", "undeclared entity")]
    public void A_header_is_not_believed(string name, string text, string cause) => Refused(cause, () => GraphReader.Read(Write(name, Encoding.Latin1.GetBytes(text))));

    [Theory]
    [InlineData("g.gml", "graph [ ", "a [ ", "limit of 200 levels")]
    [InlineData("g.graphml", "<graphml>", "<graph>", "limit of 200 levels")]
    [InlineData("g.gexf", "<gexf>", "<nodes>", "limit of 200 levels")]
    [InlineData("g.json", "{\"a\":", "[", "is JSON, but not")]
    public void Deep_nesting_is_refused(string name, string start, string level, string cause) => Refused(cause, () => Read(name, start + string.Concat(Enumerable.Repeat(level, 100_000))));

    [Theory]
    [InlineData("g.txt", "a b\n", 65, "longer than the limit of 64 MB")]
    [InlineData("g.gml", "graph [ label \"", 17, "longer than the limit of 16 MB")]
    [InlineData("g.graphml", "<graphml><graph id=\"", 17, "longer than the limit of 16 MB")]
    public void An_endless_line_is_refused(string name, string start, int megabytes, string cause) =>
        Refused(cause, () => GraphReader.Read(Write(name, [.. Utf8(start), .. Filled('x', megabytes)])));

    [Fact]
    public void A_gzip_bomb_is_refused()
    {
        byte[] member = Gzip([.. Filled(' ', 1), .. "a b\n"u8]);
        Refused("expands past the limit", () => GraphReader.Read(Write("g.gz", [.. Gzip(Utf8(string.Concat(Enumerable.Repeat("a b\n", 2000)))), .. Enumerable.Repeat(member, 2000).SelectMany(bytes => bytes)])));
    }

    [Theory]
    [InlineData("xl/sharedStrings.xml", 100)]
    [InlineData("adj.npy", 500)]
    public void A_zip_bomb_is_refused(string member, int megabytes)
    {
        using (ZipArchive zip = ZipFile.Open(Folder["bomb"], ZipArchiveMode.Create))
        {
            using Stream entry = zip.CreateEntry(member).Open();
            Array.ForEach([.. Enumerable.Repeat(Filled(' ', 1), megabytes)], block => entry.Write(block));
        }

        Refused("expands past the limit", () => GraphReader.Read(Folder["bomb"]));
    }

    [Fact]
    public void A_tag_with_endless_attributes_is_refused() =>
        Refused("50,000 attributes", () => Read("g.graphml", $"<graphml {string.Join(' ', Enumerable.Range(0, 100_000).Select(number => $"a{number}=''"))}/>"));

    [Fact]
    public void An_HDF5_chunk_is_held_to_its_size() => Refused("expands past its declared size", () => GraphReader.Read(Fixture("swollen.mat")));

    [Theory]
    [InlineData("ZZZZZZ1", "past the limits of a sheet")]
    [InlineData("XFD1048576", "past the limit for a file")]
    public void A_cell_in_a_far_corner_is_refused(string place, string cause)
    {
        using (ZipArchive zip = ZipFile.Open(Write("far.xlsx", File.ReadAllBytes(Fixture("book.xlsx"))), ZipArchiveMode.Update))
        {
            zip.GetEntry("xl/worksheets/sheet1.xml").Delete();
            using Stream sheet = zip.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(Utf8($"""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData><row r="{string.Concat(place.Where(char.IsDigit))}"><c r="{place}"><v>1</v></c></row></sheetData></worksheet>"""));
        }

        Refused(cause, () => GraphReader.Read(Folder["far.xlsx"]));
    }

    private static byte[] Filled(char letter, int megabytes)
    {
        byte[] bytes = new byte[megabytes << 20];
        Array.Fill(bytes, (byte)letter);
        return bytes;
    }

    private static byte[] Damage(byte[] whole, Random random)
    {
        int at = random.Next(whole.Length), end = Math.Min(whole.Length, at + random.Next(1, 12));
        return random.Next(6) switch
        {
            0 => whole[..at],
            1 => [.. whole[..at], .. whole[end..]],
            2 => [.. whole[..end], .. whole[at..]],
            3 => [.. whole[..at], .. Utf8(random.GetItems(["\n", "\t", "\"", ",", "-", "#", "[", "NaN", "1e99", "0", " ", "99999999999"], 1)[0]), .. whole[at..]],
            _ => [.. whole[..at], random.Next(2) == 0 ? (byte)random.Next(256) : random.GetItems<byte>([0, 1, 0x7F, 0xFF], 1)[0], .. whole[(at + 1)..]],
        };
    }
}
