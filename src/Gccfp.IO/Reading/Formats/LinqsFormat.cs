namespace Gccfp.IO.Reading;

/// <summary>LINQS's .content: an id, the words and a class on each line. Its .cites is a plain edge list.</summary>
internal sealed class LinqsFormat : Format
{
    public override string Name => "LINQS";

    public override bool Recognizes(Source source) => source.Extension == "content";

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        Table table = Open(source, draft);
        WideTable.Read(table, 0, request, new TableHints { LabelColumn = table.Width - 1 }, draft);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        Table table = Open(source, draft);
        TruthTable.Read(table, draft, id: 0, usual: table.Width - 1);
    }

    private static Table Open(Source source, Draft draft) =>
        HeaderFinder.Find(Grid.OfText(source, draft), Role.Features, draft, header: false) is { Width: > 1 } table ? table
        : throw new InputException($"{source.Path} needs an id, the features and a class on each line.");
}
