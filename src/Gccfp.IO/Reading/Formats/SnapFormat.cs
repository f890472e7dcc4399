namespace Gccfp.IO.Reading;

/// <summary>The side files of SNAP's data sets: an ego network's .feat and .circles, CESNA's .nodefeat, and lists of communities. Its edges are plain lists.</summary>
internal sealed class SnapFormat : Format
{
    public override string Name => "SNAP";

    public override bool Recognizes(Source source) =>
        source.Extension is "feat" or "circles" or "cmty" || source.Base.EndsWith("cmty", StringComparison.OrdinalIgnoreCase)
        || (source.Extension == "nodefeat" && !source.IsLegacy);

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        if (source.Extension == "nodefeat")
        {
            ReadCesna(source, request, draft);
            return;
        }

        if (source.Extension != "feat")
        {
            throw new InputException($"{source.Path} lists groups of vertices; give it with --truth, and the edges as the input.");
        }

        var grid = Grid.OfText(source, draft);
        if (source.Sibling(source.Base + ".featnames") is not { } legend)
        {
            FeatureTable.Read(HeaderFinder.Find(grid, Role.Features, draft), request, draft);
            return;
        }

        List<string> names = ["(vertex id)"];
        using (Rows rows = legend.OpenRows(' '))
        {
            while (rows.Next())
            {
                names.Add(string.Join(' ', rows.Texts().Skip(1)));
            }
        }

        draft.Note($"{source.Path}: the ego, who is joined to everyone, is left out as it is from the edges.");
        WideTable.Read(HeaderFinder.Find(grid with { Names = [.. names] }, Role.Features, draft), 0, request, TableHints.None, draft);
    }

    public override void ReadTruth(Source source, Draft draft) =>
        TruthTable.ReadGroupPerRow(Grid.OfText(source, draft, draft.Options.Separator ?? ' '), named: source.Extension == "circles", draft);

    /// <summary>A vertex and a feature's number on each line, with the features' names in a file beside it.</summary>
    private static void ReadCesna(Source source, FeatureRequest request, Draft draft)
    {
        Dictionary<string, string> names = [];
        using (Rows? legend = source.Sibling(source.Base + ".nodefeatnames")?.OpenRows(' '))
        {
            while (legend?.Next() == true)
            {
                names[legend.Text(0)] = string.Join(' ', legend.Texts().Skip(1));
            }
        }

        Table table = HeaderFinder.Find(Grid.OfText(source, draft), Role.Features, draft, header: false);
        IEnumerable<string[]> named = table.Records().Select(row =>
            row is [{ } id, { } number] && names.GetValueOrDefault(number) is { Length: > 0 } name ? [id, name] : row);
        PairTable.Read(table.Derive("with names", ["vertex", "feature"], named, draft), 0, 1, -1, request, draft);
    }
}
