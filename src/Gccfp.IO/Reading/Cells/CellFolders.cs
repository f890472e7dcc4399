namespace Gccfp.IO.Reading;

/// <summary>Where the files of cells lie in the folders that 10x's programs write, and in GEO's copies, whose names start with their sample's.</summary>
internal static class CellFolders
{
    private const string MatrixName = "matrix";

    private static readonly string[] Endings = ["filtered_feature_bc_matrix", "cell_feature_matrix", "filtered_gene_bc_matrices_h5", "raw_feature_bc_matrix"];
    private static readonly string[] SpotFiles = ["tissue_positions.csv", "tissue_positions_list.csv", "tissue_positions.parquet"];

    /// <summary>The file of cells that a folder stands for; null if it has none, or has a graph of another kind.</summary>
    public static string? MainFile(string folder)
    {
        if (File.Exists(Path.Combine(folder, ".zgroup")) || File.Exists(Path.Combine(folder, "zarr.json")))
        {
            throw new InputException($"{folder} is a Zarr store, which is not read; save it with AnnData's write_h5ad.");
        }

        FileRole[] files = [.. Directory.GetFiles(folder).Where(path => Path.GetFileName(path)[0] != '.').Order(StringComparer.Ordinal).Select(FileRole.Of)];
        FileRole[] markets = Array.FindAll(files, file => ListBeside(file.Path, "barcodes") is not null);
        if (files.Except(markets).Any(file => file.Role == Role.Graph))
        {
            return null;
        }

        foreach (string ending in Endings)
        {
            if ((Only(files.Where(file => file.Extension == "h5" && file.Base.EndsWith(ending, StringComparison.Ordinal)), folder) ?? Within(folder, ending)) is { } found)
            {
                return found;
            }
        }

        bool hasTables = files.Any(file => file.Role == Role.Features || (file.Role == Role.Unknown && !CoordinatesFile.IsOne(file)));
        return Only(markets, folder) ?? (hasTables ? null : Only(files.Where(file => file.Extension is "h5ad" or "h5"), folder) ?? Within(folder, "outs"));
    }

    /// <summary>Whether a file is named as one of those that make up a matrix.</summary>
    public static bool IsPart(FileRole file) =>
        ((string[])["matrix.mtx", "barcodes.tsv", "features.tsv", "genes.tsv", .. SpotFiles])
            .Any(part => $"{file.Base}.{file.Extension}".EndsWith(part, StringComparison.Ordinal));

    /// <summary>The list, such as barcodes.tsv.gz, that goes with a matrix.mtx; null if the file is none, or has none.</summary>
    public static string? ListBeside(string matrix, string list) =>
        FileRole.SplitName(matrix) is (string name, "mtx") && name.EndsWith(MatrixName, StringComparison.Ordinal)
            ? Existing(Path.Combine(Path.GetDirectoryName(matrix) ?? "", $"{name[..^MatrixName.Length]}{list}.tsv"))
            : null;

    /// <summary>A plain matrix.mtx is known by its folder.</summary>
    public static string NameOfMatrix(string matrix) =>
        FileRole.SplitName(matrix).Base is not MatrixName and string name ? name : Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(matrix))) ?? "";

    /// <summary>Space Ranger's table of a matrix's spots; null if there is none. All slides have the same barcodes, so only its own place counts.</summary>
    public static string? SpotsOf(string matrix, Draft draft)
    {
        string folder = Path.GetDirectoryName(matrix) ?? "", name = FileRole.SplitName(matrix).Base;
        string? ending = Array.Find([.. Endings, MatrixName], ending => name.EndsWith(ending, StringComparison.Ordinal));
        string sample = ending is null ? $"{name}_" : name[..^ending.Length];
        bool isInSubfolder = name == MatrixName && Endings.Contains(NameOfMatrix(matrix));
        string spatial = Path.Combine(isInSubfolder ? Path.GetDirectoryName(Path.GetDirectoryName(Path.GetFullPath(matrix)))! : folder, "spatial");
        IEnumerable<string> places = SpotFiles.Select(file => Path.Combine(folder, sample + file))
            .Concat(ending is null ? [] : SpotFiles.Select(file => Path.Combine(spatial, file)));
        string? found = places.Select(Existing).FirstOrDefault(path => path is not null);
        if (found is null && Directory.Exists(spatial))
        {
            draft.Warn(ending is null ? $"{spatial} is not used, because {matrix} may be of another slide; if it is not, call it {Endings[0]}.h5."
                : $"{spatial} holds no tissue_positions.csv, so the spots have no positions.");
        }

        return found;
    }

    private static string? Existing(string path) => File.Exists(path) ? path : File.Exists(path + ".gz") ? path + ".gz" : null;

    private static string? Within(string folder, string name) =>
        Path.Combine(folder, name) is var inner && Directory.Exists(inner) ? MainFile(inner) : null;

    private static string? Only(IEnumerable<FileRole> files, string folder) => files.ToArray() switch
    {
        [] => null,
        [FileRole only] => only.Path,
        var several => throw new InputException(
            $"The folder {folder} holds several files of cells ({Phrase.Some(several.Select(file => Path.GetFileName(file.Path)))}); name one of them as the input."),
    };
}
