namespace Gccfp.IO.Reading;

/// <summary>Lines of a vertex and any number of neighbours: Cytoscape's SIF, with a type between them, and networkx's adjacency list.</summary>
internal sealed class SifFormat : Format
{
    public override string Name => "SIF or adjacency list";

    public override bool Recognizes(Source source)
    {
        if (source.Extension is "sif" or "adjlist")
        {
            return true;
        }

        // Under another name, SIF shows by a few types in the middle, between ids that occur on both sides.
        char[] separators = source.HeadText.Contains('\t') ? ['\t'] : [' '];
        string[][] lines = [.. source.HeadLines().Select(line => line.Split(separators, StringSplitOptions.RemoveEmptyEntries))
            .SkipLast(source.Length > source.Head.Length ? 1 : 0).Where(cells => cells.Length > 1)];
        if (lines.Length < 3 || !lines.All(cells => cells.Length > 2 && !cells[0].Contains(',')))
        {
            return false;
        }

        HashSet<string> types = [.. lines.Select(cells => cells[1])], sources = [.. lines.Select(cells => cells[0])];
        return types.All(type => type is "pp" or "pd" or "pr" or "rc" or "cr" or "gl" or "pm" or "mp" or "interacts with" or "interacts-with")
            || (types.Count * 3 <= lines.Length && !types.Overlaps(sources) && !types.Any(Numbers.IsNumber)
            && lines.Any(cells => !Numbers.IsNumber(cells[2]) && sources.Contains(cells[2])) && lines.Skip(1).Any(cells => cells[1] == lines[0][1]));
    }

    public override void ReadGraph(Source source, Draft draft)
    {
        draft.Used.Mark(nameof(ReadOptions.Separator), nameof(ReadOptions.IgnoreQuotes), nameof(ReadOptions.Header));
        int first = source.Extension == "adjlist" ? 1 : 2;
        using Rows rows = source.OpenRows(draft.Options.Separator ?? (HasTab(source) ? '\t' : ' '), quotes: !draft.Options.IgnoreQuotes);
        rows.Comments = first == 1 ? CommentRule.Any : CommentRule.Spaced;
        for (bool top = true; rows.Next(); top = false)
        {
            if (top && first == 2
                && (draft.Options.Header
                ?? (ColumnNames.Ends([Spelling.Key(rows.Text(0)), Spelling.Key(rows.Text(2))]) is not null
                    && rows.Text(1).ToLowerInvariant() is "interaction" or "type" or "relation")))
            {
                continue;
            }

            int vertex = !rows[0].IsEmpty && (rows.Count != 2 || first == 1)
                ? draft.Builder.Vertex(rows[0])
                : throw rows.Problem("a SIF line needs a vertex alone, or a vertex, a type and its neighbours");
            for (int column = first; column < rows.Count; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    draft.Builder.AddEdge(vertex, draft.Builder.Vertex(rows[column]));
                }
            }
        }
    }

    // A table of features that only looks like SIF is still a table.
    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) => new TextTableFormat().ReadFeatures(source, request, draft);

    public override void ReadTruth(Source source, Draft draft) => new TextTableFormat().ReadTruth(source, draft);

    /// <summary>One tab anywhere makes tabs the separator, and lets names hold spaces.</summary>
    private static bool HasTab(Source source)
    {
        using Rows rows = source.OpenRows('\t');
        while (rows.Next() && rows.Count == 1)
        {
        }

        return rows.Count > 1;
    }
}
