namespace Gccfp.IO.Reading;

/// <summary>A Parquet file is one table, of edges, features or truth.</summary>
internal sealed class ParquetFormat : Format
{
    public override string Name => "Parquet";

    public override bool Recognizes(Source source) =>
        source.Head.AsSpan().StartsWith("PAR1"u8) && (source.Extension == "parquet" || source.Head.Contains((byte)0));

    public override void ReadGraph(Source source, Draft draft) => GraphTable.Read(Open(source, draft), source, draft);

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) => FeatureTable.Read(Open(source, draft), request, draft);

    public override void ReadTruth(Source source, Draft draft) => TruthTable.Read(Open(source, draft), draft);

    private static Table Open(Source source, Draft draft)
    {
        var file = new ParquetTable(source, draft);
        return HeaderFinder.Find(Grid.OfRows(source.Path, file.Names, file.Rows(), draft), Role.Features, draft);
    }
}
