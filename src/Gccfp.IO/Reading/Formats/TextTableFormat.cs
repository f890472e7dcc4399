namespace Gccfp.IO.Reading;

/// <summary>Any delimited text: the folder layout, edge lists, Gephi's CSV pair, SNAP, STRING and BioGRID.</summary>
internal sealed class TextTableFormat : Format
{
    public const string Title = "text table";

    public override string Name => Title;

    public override bool Recognizes(Source source) => true;

    public override void ReadGraph(Source source, Draft draft)
    {
        // KONECT numbers each kind of vertex from 1, and says so only in its first comment.
        bool isBip = source.HeadText.StartsWith('%') && FirstLine(source).Split([' ', '\t', '%'], StringSplitOptions.RemoveEmptyEntries) is ["bip", ..];
        draft.Modes.IsOn |= isBip && !draft.IsLegacy;
        GraphTable.Read(Open(source, Role.Graph, draft), source, draft);
    }

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) =>
        FeatureTable.Read(Open(source, Role.Features, draft), request, draft);

    public override void ReadTruth(Source source, Draft draft) => TruthTable.Read(Open(source, Role.Truth, draft), draft);

    /// <summary>What a file holds if it opens with one of our own headers, which leave nothing to guess.</summary>
    public static Role LayoutRole(Source source) => FirstLine(source) switch
    {
        "source\ttarget" or "source\ttarget\tweight" => Role.Graph,
        "vertex\tfeature" or "vertex\tfeature\tvalue" => Role.Features,
        "vertex\tlabel" or "vertex\tcluster\tstrength" or "vertex\tcluster\tstrength\tname" or "vertex\tcluster\tweight" => Role.Truth,
        _ => Role.Unknown,
    };

    private static string FirstLine(Source source) =>
        source.HeadText.AsSpan().IndexOfAny('\n', '\r') is >= 0 and int end ? source.HeadText[..end] : source.HeadText;

    private static Table Open(Source source, Role role, Draft draft)
    {
        Role own = LayoutRole(source);
        bool? header = own == Role.Graph ? draft.Options.Header : draft.Options.FeaturesHeader;
        bool overruled = header == false || draft.Options.Separator is not (null or '\t')
            || (own == Role.Features && draft.Options.FeaturesForm is FeaturesForm.Wide or FeaturesForm.Matrix or FeaturesForm.Transposed);
        if (own != Role.Unknown)
        {
            draft.Used.Mark(own == Role.Graph ? nameof(ReadOptions.Header) : nameof(ReadOptions.FeaturesHeader));
        }

        return !overruled && (own == role || (own, role) is (Role.Features, Role.Graph))
            ? new Table(Grid.OfText(source, draft, '\t'), FirstLine(source).Split('\t'), 1, [], CommentRule.Spaced) { IsExact = true }
            : HeaderFinder.Find(Grid.OfText(source, draft), role, draft, header: source.Extension == "cites" ? false : null);
    }
}
