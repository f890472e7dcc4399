namespace Gccfp.IO.Reading;

/// <summary>Any delimited text: the folder layout, edge lists, Gephi's CSV pair, SNAP, STRING and BioGRID.</summary>
internal sealed class TextTableFormat : Format
{
    public const string Title = "text table";

    public override string Name => Title;

    public override bool Recognizes(Source source) => true;

    public override void ReadGraph(Source source, Draft draft) => GraphTable.Read(Open(source, Role.Graph, draft), source, draft);

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) => FeatureTable.Read(Open(source, Role.Features, draft), request, draft);

    public override void ReadTruth(Source source, Draft draft) => TruthTable.Read(Open(source, Role.Truth, draft), draft);

    private static Table Open(Source source, Role role, Draft draft)
    {
        // The folder layout's own headers leave nothing to guess.
        string head = source.HeadText, first = head[..Math.Max(0, head.AsSpan().IndexOfAny('\n', '\r'))];
        bool exact = draft.Options is { Separator: null, Header: not false, FeaturesHeader: not false, FeaturesForm: FeaturesForm.Auto or FeaturesForm.Long } && (role, first) is
            (Role.Graph, "source\ttarget" or "source\ttarget\tweight")
            or (Role.Features, "vertex\tfeature" or "vertex\tfeature\tvalue")
            or (Role.Truth, "vertex\tlabel" or "vertex\tcluster\tstrength" or "vertex\tcluster\tweight");
        if (role == Role.Graph && first.StartsWith("vertex\tfeature", StringComparison.Ordinal))
        {
            return Open(source, Role.Features, draft);
        }

        return exact ? new Table(Grid.OfText(source, draft, '\t'), first.Split('\t'), 1, [], CommentRule.Spaced) { IsExact = true }
            : HeaderFinder.Find(Grid.OfText(source, draft), role, draft, header: source.Extension == "cites" ? false : null);
    }
}
