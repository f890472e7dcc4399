using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Streams the long form, a row for each vertex and feature with an optional value, into one view.</summary>
internal static class PairTable
{
    /// <summary>The value's column is -1 when there is none.</summary>
    public static void Read(Table table, int id, int feature, int value, FeatureRequest request, Draft draft)
    {
        ViewBuilder view = draft.Builder.View(draft.Preparation.ViewFor(request));
        NumberColumn? values = value < 0 ? null : new NumberColumn(table, value, "value", draft);
        Func<string, string>? respell = draft.Vertices.Respelling(table, id);
        long empty = 0, negative = 0;
        using Rows rows = table.Open();
        while (rows.Next())
        {
            table.CheckWidth(rows);
            if (rows[id].IsEmpty || rows.Written <= Math.Max(feature, value) || (rows[feature].IsEmpty && !rows[value].IsEmpty))
            {
                throw rows.Problem(
                    $"the row needs a vertex, a feature{(value < 0 ? "" : " and a value")}, but has only {Phrase.Some(rows.Texts().Where(cell => cell.Length > 0))}");
            }

            int vertex = request.IsLayout ? draft.Builder.Vertex(rows[id]) : draft.Vertices.Join(rows[id], respell);
            draft.Vertices.See(vertex);
            if (rows[feature].IsEmpty || (values is not null && rows[value].IsEmpty))
            {
                empty++;
            }
            else if (values is null)
            {
                view.Add(vertex, view.Feature(rows[feature]));
            }
            else if (values.Read(rows) is not double.NaN and double amount)
            {
                negative += amount < 0 ? 1 : 0;
                view.Add(vertex, view.Feature(rows[feature]), float.IsFinite((float)amount)
                    ? amount
                    : throw rows.Problem($"the value {Phrase.Quote(rows[value])} is not a finite single-precision number"));
            }
            else
            {
                empty++;
            }
        }

        draft.Vertices.Admit(table.Name, request);
        if (!request.IsLayout)
        {
            LookAlikes.Warn(view.Features.Names, "features", draft);
        }

        if (empty + rows.SkippedComments > 0)
        {
            draft.Note($"{table.Name}: {Phrase.Count(empty, "row")} with a missing feature or value and {Phrase.Count(rows.SkippedComments, "comment")} gave no feature.");
        }

        if (negative > 0)
        {
            draft.Note($"{table.Name}: {Phrase.Count(negative, "negative value")} kept by size, as features that end in '{ViewBuilder.NegativeSuffix.Trim()}'.");
        }
    }
}
