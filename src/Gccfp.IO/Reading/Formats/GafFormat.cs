using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Gene Ontology annotations, GAF 1.0 to 2.2: a view for each aspect.</summary>
internal sealed class GafFormat : Format
{
    private const int Id = 1, Symbol = 2, Qualifier = 3, Term = 4, Evidence = 6, Aspect = 8, Synonyms = 10, FewestColumns = 13;

    public override string Name => "GAF";

    public override bool Recognizes(Source source) =>
        source.Extension == "gaf" || source.HeadText.StartsWith("!gaf-version", StringComparison.OrdinalIgnoreCase)
        || source.HeadLines().FirstOrDefault(line => line[0] != '!')?.Split('\t') is [_, _, _, _, ['G', 'O', ':', ..], _, _, _, "P" or "F" or "C", ..];

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft)
    {
        int column = ChooseIds(source, draft);
        Func<Rows, string> gene = draft.IsLegacy ? row => ByColumn(row, column, draft) : ByBestName(column, source, draft);
        long negated = 0, unknown = 0;
        foreach (Rows row in Annotations(source))
        {
            int vertex = draft.Builder.Vertex(gene(row));
            draft.Vertices.See(vertex);
            string aspect = row.Text(Aspect) switch
            {
                "P" => "process",
                "F" => "function",
                "C" => "component",
                string other =>
                throw row.Problem($"the aspect {Phrase.Quote(other)} is not P, F or C")
            };
            ViewBuilder view = draft.Builder.View(request.IsNamed ? $"{request.View}.{aspect}" : aspect);
            if (row.Text(Qualifier).Split('|').Contains("NOT", StringComparer.OrdinalIgnoreCase))
            {
                negated++;
            }
            else if (!draft.IsLegacy && row[Evidence].SequenceEqual("ND"u8))
            {
                unknown++;
            }
            else
            {
                view.Add(vertex, view.Feature(row[Term]));
            }
        }

        draft.Vertices.Admit(source.Path, request);
        draft.Note($"{source.Path}: genes go by their {(column == Id ? "id" : "symbol, or else by a synonym")}; "
            + $"{Phrase.Count(negated, "NOT annotation")} and {unknown:N0} with the evidence code ND (no data) left out.");
    }

    private static IEnumerable<Rows> Annotations(Source source)
    {
        using Rows rows = source.OpenRows('\t');
        while (rows.Next())
        {
            if (rows[0] is not [(byte)'!', ..])
            {
                yield return rows.Written >= FewestColumns && !rows[Id].IsEmpty && !rows[Term].IsEmpty
                    ? rows
                    : throw rows.Problem("the annotation lacks some of GAF's columns, so the file may be truncated");
            }
        }
    }

    private static string ByColumn(Rows row, int column, Draft draft) =>
        column == Synonyms ? KnownSynonym(row, draft) ?? row.Text(Id) : row.Text(row[column].IsEmpty ? Id : column);

    /// <summary>A synonym stands in only for a gene that the graph lacks, and only if no other gene has it as its own name or as a synonym.</summary>
    private static Func<Rows, string> ByBestName(int column, Source source, Draft draft)
    {
        HashSet<string> taken = [];
        Dictionary<string, string> claims = [];
        foreach (Rows row in column == Id ? [] : Annotations(source))
        {
            string symbol = row.Text(Symbol);
            taken.UnionWith([symbol, row.Text(Id)]);
            foreach (string synonym in row.Text(Synonyms).Split('|').Where(_ => !draft.Vertices.IsInGraph(symbol)).Where(draft.Vertices.IsInGraph))
            {
                if (!claims.TryAdd(synonym, symbol) && claims[synonym] != symbol)
                {
                    taken.Add(synonym);
                }
            }
        }

        return row => column == Id ? row.Text(Id)
            : Array.Find([row.Text(Symbol), row.Text(Id)], draft.Vertices.IsInGraph)
            ?? Array.Find(row.Text(Synonyms).Split('|'), synonym => claims.ContainsKey(synonym) && !taken.Contains(synonym))
            ?? row.Text(row[Symbol].IsEmpty ? Id : Symbol);
    }

    private static string? KnownSynonym(Rows row, Draft draft) =>
        row.Text(Synonyms).Split('|').Prepend(row.Text(Symbol)).FirstOrDefault(draft.Vertices.IsInGraph);

    /// <summary>Networks name genes by accession, symbol or systematic name: take the column that the graph knows best.</summary>
    private static int ChooseIds(Source source, Draft draft)
    {
        long ids = 0, symbols = 0, synonyms = 0;
        foreach (Rows row in draft.Vertices.InGraph == 0 ? [] : Annotations(source))
        {
            ids += draft.Vertices.IsInGraph(row.Text(Id)) ? 1 : 0;
            symbols += draft.Vertices.IsInGraph(row.Text(Symbol)) ? 1 : 0;
            synonyms += KnownSynonym(row, draft) is null ? 0 : 1;
        }

        return ids >= synonyms ? Id : symbols >= 0.8 * synonyms ? Symbol : Synonyms;
    }
}
