using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Gene sets, a line each: a name, a description, and the members. They serve as features or as truth.</summary>
internal sealed class GmtFormat : Format
{
    public override string Name => "GMT";

    public override bool Recognizes(Source source) =>
        source.Extension == "gmt" || (source.HeadLines().Select(line => line.Split('\t')).SkipLast(1).ToArray() is [_, _, ..] lines
        && lines.All(cells => cells is [{ } name, { } about, _, ..] && !name.Contains("://", StringComparison.Ordinal)
        && (about.Contains("://", StringComparison.Ordinal) || about is "na" or "NA"))
        && lines.Any(cells => cells.Length != lines[0].Length));

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        ViewBuilder view = draft.Builder.View(draft.Preparation.ViewFor(request));
        foreach ((string gene, string set) in Members(source))
        {
            int vertex = draft.Builder.Vertex(gene);
            draft.Vertices.See(vertex);
            view.Add(vertex, view.Feature(set));
        }

        draft.Vertices.Admit(source.Path, request);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        draft.Truth.Begin(source.Path);
        foreach ((string gene, string set) in Members(source))
        {
            draft.Truth.Add(gene, set);
        }
    }

    private static IEnumerable<(string Gene, string Set)> Members(Source source)
    {
        using Rows rows = source.OpenRows('\t', quotes: true);
        rows.Comments = CommentRule.Spaced;
        while (rows.Next())
        {
            string set = rows.Written > 1 && !rows[0].IsEmpty
                ? rows.Text(0)
                : throw rows.Problem("a gene set needs a name, a description and its members, separated by tabs");
            foreach (string member in rows.Texts().Skip(2).Where(cell => cell.Length > 0))
            {
                // Enrichr writes a weight after each gene.
                yield return (member.Split(',') is [{ Length: > 0 } gene, { } weight] && Numbers.IsNumber(weight) ? gene : member, set);
            }
        }
    }
}
