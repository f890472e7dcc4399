namespace Gccfp.IO.Reading;

/// <summary>Geom-GCN's vertex file: an id, a comma-separated vector or list of feature numbers, and a class.</summary>
internal sealed class GeomGcnFormat : Format
{
    public override string Name => "Geom-GCN";

    public override bool Recognizes(Source source) => source.HeadLines().Take(2).ToArray() is [{ } header, { } first]
        && header.Split('\t') is ["node_id", { } features, "label"] && features.StartsWith("feature", StringComparison.Ordinal)
        && (features.Contains('(') || first.Contains(','));

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        List<int> vertices = [];
        HashSet<int> lengths = [];
        bool repeats = false;
        foreach (Rows row in Lines(source))
        {
            vertices.Add(draft.Builder.Vertex(row[0]));
            lengths.Add(row[1].Count((byte)',') + 1);
            repeats = repeats
                || (row.Text(1).Split(',') is var items && (items.Distinct().Count() * 2 <= items.Length || !items.All(item => Numbers.IsDigits(item))));
        }

        if (lengths.Count == 1 && repeats && !source.HeadText.Contains("feature_amount", StringComparison.Ordinal))
        {
            var matrix = Matrix.Sparse(source.Path, vertices.Count, lengths.Single(), visit => VisitVectors(source, visit));
            MatrixFeatures.Read(matrix.Guarded(source, draft.Cancellation), source.Path, null, [.. vertices], request, source, draft);
        }
        else
        {
            Graphs.ViewBuilder view = draft.Builder.View(draft.Preparation.ViewFor(request));
            foreach ((Rows row, int vertex) in Lines(source).Zip(vertices))
            {
                draft.Vertices.See(vertex);
                Array.ForEach(row.Text(1).Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries), item =>
                    view.Add(vertex, view.Feature(item)));
            }

            draft.Vertices.Admit(source.Path, request);
        }

        ReadTruth(source, draft);
    }

    public override void ReadTruth(Source source, Draft draft)
    {
        bool named = Spelling.Key(draft.Options.TruthColumn ?? "") == "label";
        draft.FoundColumns.UnionWith(named ? [draft.Options.TruthColumn!] : []);
        foreach (Rows row in draft.Truth.Begin($"column 'label' of {source.Path}", named) ? Lines(source) : [])
        {
            draft.Truth.Add(row.Text(0), row.Text(2));
        }
    }

    private static IEnumerable<Rows> Lines(Source source)
    {
        using Rows rows = source.OpenRows('\t');
        rows.Comments = CommentRule.Any;
        for (rows.Next(); rows.Next();)
        {
            yield return rows.Count == 3 && !rows[0].IsEmpty
                ? rows
                : throw rows.Problem("the row needs an id, features and a label, so the file may be truncated");
        }
    }

    private static void VisitVectors(Source source, Matrix.Visitor visit)
    {
        foreach ((int index, Rows row) in Lines(source).Index())
        {
            int column = 0;
            foreach (Range item in row[1].Split((byte)','))
            {
                visit(index, column++, Numbers.TryParse(row[1][item], false, out double value)
                    ? value
                    : throw row.Problem($"the value {Phrase.Quote(row[1][item])} is not a number"));
            }
        }
    }
}
