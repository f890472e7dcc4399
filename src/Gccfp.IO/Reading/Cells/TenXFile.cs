namespace Gccfp.IO.Reading;

/// <summary>The counts that 10x's Cell Ranger and Space Ranger write, as HDF5 or as Matrix Market with two lists. Both have a column for each barcode.</summary>
internal sealed class TenXFile : CellFile
{
    private const string Genes = "Gene Expression";

    private readonly Source source;
    private readonly Draft draft;
    private readonly Matrix counts;
    private readonly (string Name, string Kind)[] features;
    private readonly Hdf5File? file;
    private readonly VisiumSpots? spots;

    private TenXFile(Source source, Draft draft, string[] barcodes, (string Name, string Kind)[] features, Matrix counts, Hdf5File? file)
    {
        (this.source, this.draft, Ids, this.features, this.counts, this.file) = (source, draft, barcodes, features, counts, file);
        spots = VisiumSpots.Beside(source, barcodes, draft);
    }

    public override string IdTitle => "barcode";

    public override string[] Ids { get; }

    public override IReadOnlyList<CellColumn> Annotations => spots?.Annotations ?? [];

    public static bool RecognizesHdf5(Source source) => Hdf5File.Is(source, file => Groups(file).Length > 0);

    public static bool RecognizesFolder(Source source) => !source.IsLegacy && CellFolders.ListBeside(source.Path, "barcodes") is not null;

    public static TenXFile OpenHdf5(Source source, Draft draft)
    {
        var file = new Hdf5File(source);
        try
        {
            string group = ChooseGroup(file, draft);

            // Before version 3 there were only genes, in a group for each genome.
            bool isByGenome = !file.Has($"{group}/features");
            string[] barcodes = file.Texts($"{group}/barcodes"), names = file.Texts(isByGenome ? $"{group}/gene_names" : $"{group}/features/name");
            string[] kinds = isByGenome ? Array.ConvertAll(names, _ => group) : file.Texts($"{group}/features/feature_type");
            if (kinds.Length != names.Length || !file.Texts($"{group}/shape").SequenceEqual([Numbers.Spell(names.Length), Numbers.Spell(barcodes.Length)]))
            {
                throw file.Damaged(group, $"does not have the shape of its {Phrase.Count(names.Length, "feature")} and {Phrase.Count(barcodes.Length, "barcode")}");
            }

            return new TenXFile(source, draft, barcodes, [.. names.Zip(kinds)], Hdf5Matrices.Compressed(file, group, barcodes.Length, names.Length, byRow: true), file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static TenXFile OpenFolder(Source source, Draft draft)
    {
        string barcodeList = CellFolders.ListBeside(source.Path, "barcodes")!;
        string featureList = CellFolders.ListBeside(source.Path, "features") ?? CellFolders.ListBeside(source.Path, "genes")
            ?? throw new InputException($"{source.Path} has barcodes beside it, but no features.tsv or genes.tsv to name its rows.");
        string[] barcodes = ReadList(barcodeList, draft, rows => rows.Text(0));
        (string, string)[] features = ReadList(featureList, draft, rows => (rows.Text(rows.Count > 1 ? 1 : 0), rows.Count > 2 ? rows.Text(2) : Genes));
        Matrix matrix = MatrixMarketFormat.Open(source).Guarded(source, draft.Cancellation);
        Matrix byCell = (matrix.Rows, matrix.Columns) == (features.Length, barcodes.Length) ? matrix.Transposed()
            : (matrix.Rows, matrix.Columns) == (barcodes.Length, features.Length) ? matrix
            : throw new InputException($"{source.Path} has {matrix.Rows:N0} rows and {matrix.Columns:N0} columns, but {featureList} lists {features.Length:N0} features "
                + $"and {barcodeList} {barcodes.Length:N0} barcodes; a file is cut short, has a header, or is of another sample.");
        return new TenXFile(source, draft, barcodes, features, byCell, null);
    }

    public override IEnumerable<CellMatrix> ChooseMatrices()
    {
        string[] kinds = [.. features.Select(feature => feature.Kind).Distinct()];
        string Require(string wanted) => Array.Find(kinds, kind => Spelling.Key(kind) == Spelling.Key(wanted))
            ?? throw new InputException($"{source.Path} has no features of the type {Phrase.Quote(wanted)} for --features-from; it has {Phrase.Some(kinds, 20)}.");
        string[] chosen = draft.Choices.Matrices.Count > 0 ? [.. draft.Choices.Matrices.Select(Require)] : kinds.Contains(Genes) ? [Genes] : [.. kinds.Take(1)];
        string[] others = [.. kinds.Except(chosen)];
        draft.Note($"{source.Path}: the features are the counts of {Phrase.Some(chosen)} ({features.Count(feature => chosen.Contains(feature.Kind)):N0} listed)"
            + (others.Length == 0 ? "." : $"; --features-from can name {Phrase.Some(others, 12)}."));
        if (CellFolders.NameOfMatrix(source.Path).Contains("raw_", StringComparison.Ordinal))
        {
            draft.Warn($"{source.Path} is a raw matrix, with barcodes that hold no cell or tissue; the filtered one has only those that do.");
        }

        return chosen.Select(kind => new CellMatrix(kind, counts, [.. features.Select(feature => feature.Kind == kind ? feature.Name : null)], ValueKind.Counts));
    }

    public override Places? ReadPositions(int[] vertices) => spots?.Place(vertices, draft);

    public override void Dispose() => file?.Dispose();

    private static string[] Groups(Hdf5File file) => Array.FindAll(file.Children(""), group => file.Has($"{group}/barcodes") && file.Has($"{group}/indptr"));

    private static string ChooseGroup(Hdf5File file, Draft draft)
    {
        string[] groups = Groups(file);
        return groups is [string only] ? only
            : Array.Find(groups, group => draft.Choices.Matrices is [{ } wanted] && Spelling.Key(wanted) == Spelling.Key(group))
            ?? throw new InputException($"{file.Source.Path} holds several genomes ({Phrase.Some(groups)}); name one with --features-from.");
    }

    private static T[] ReadList<T>(string path, Draft draft, Func<Rows, T> read) => GraphReader.Explained<T[]>(path, () =>
    {
        List<T> items = [];
        using Rows rows = draft.Open(path).OpenRows('\t', quotes: true);
        while (rows.Next())
        {
            items.Add(read(rows));
        }

        return [.. items];
    });
}
