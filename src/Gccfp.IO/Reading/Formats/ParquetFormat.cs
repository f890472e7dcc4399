namespace Gccfp.IO.Reading;

/// <summary>A Parquet file, or a folder of its parts, is one table of edges, features or truth.</summary>
internal sealed class ParquetFormat(string? folder = null, string[]? parts = null) : Format
{
    public override string Name => "Parquet";

    public override bool Recognizes(Source source) => source.Head.AsSpan().StartsWith("PAR1"u8) && (source.Extension == "parquet" || source.Head.Contains((byte)0));

    public override void ReadGraph(Source source, Draft draft) => GraphTable.Read(Open(source, Role.Graph, draft), source, draft);

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) => FeatureTable.Read(Open(source, Role.Features, draft), request, draft);

    public override void ReadTruth(Source source, Draft draft) => TruthTable.Read(Open(source, Role.Truth, draft), draft);

    /// <summary>A table of vertices; null if the file is not Parquet.</summary>
    public static Table? OpenIfOne(Source source, Draft draft) =>
        new ParquetFormat() is var format && format.Recognizes(source) ? format.Open(source, Role.Features, draft) : null;

    private static void RefuseNested(string file, IEnumerable<string> nested, Draft draft)
    {
        foreach (string column in nested)
        {
            string? dropped = draft.Options.DropColumns.FirstOrDefault(name => Spelling.Key(name) == Spelling.Key(column));
            if (dropped is not null)
            {
                draft.FoundColumns.Add(dropped);
            }
            else if (draft.Options.Columns.Count == 0 || draft.Options.Columns.Any(name => Spelling.Key(name) == Spelling.Key(column)))
            {
                throw new InputException($"{file}: the Parquet column {Phrase.Quote(column)} holds maps, sparse vectors or lists of records, which are not read; "
                    + $"save it as rows of vertex, feature and value, or pass --drop-column {Phrase.Quote(column)}.");
            }
        }
    }

    private Table Open(Source source, Role role, Draft draft)
    {
        string name = folder ?? source.Path;
        ParquetTable[] files = [.. (parts?.Select(draft.Open) ?? [source]).Select(part => new ParquetTable(part, draft))];

        // A part without rows does not show how long its vectors are.
        files = files.Any(file => file.RowCount > 0) ? Array.FindAll(files, file => file.RowCount > 0) : files[..1];
        (string Name, string? Value)[] Partition(ParquetTable file) =>
            folder is null ? [] : [.. ParquetParts.Partition(folder, file.Path).ExceptBy(file.Names, column => column.Name)];
        string[] Names(ParquetTable file) => [.. file.Names, .. Partition(file).Select(column => column.Name)];
        string[] names = Names(files[0]);
        if (Array.Find(files, file => !Names(file).SequenceEqual(names)) is { } odd)
        {
            throw new InputException($"{odd.Path} and {files[0].Path} have different columns, so the folder {name} is not one table; name one file as the input.");
        }

        bool hexadecimal = files.Any(file => file.HasRawBytes);
        IEnumerable<string?[]> RowsOf(ParquetTable file) => Partition(file) is [_, ..] fixedCells
            ? file.Rows(hexadecimal).Select(row => (string?[])[.. row, .. fixedCells.Select(column => column.Value)])
            : file.Rows(hexadecimal);
        IEnumerable<string?[]> rows = files.SelectMany(RowsOf);
        Table table = HeaderFinder.Find(Grid.OfRows(name, names, rows, draft), Role.Features, draft);
        bool listsEdges = role == Role.Graph && (draft.Options.SourceColumn is not null || KnownEnds.Find(table.Keys) is not null);
        if (role != Role.Truth && !listsEdges)
        {
            RefuseNested(name, files[0].Nested, draft);
        }


        return files is [{ PandasMetadata: { } metadata }] && !draft.IsLegacy ? PandasIndex.Restore(table, rows, metadata, role, draft) : table;
    }
}
