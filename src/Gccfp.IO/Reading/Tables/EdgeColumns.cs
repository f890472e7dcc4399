namespace Gccfp.IO.Reading;

/// <summary>Chooses the columns of an edge table that hold the ends and the weight.</summary>
internal static class EdgeColumns
{
    /// <summary>The weight is -1 when there is none.</summary>
    public static (int Source, int Target, int Weight) Choose(Table table, Draft draft)
    {
        ReadOptions options = draft.Options;
        (int Source, int Target)? known = ColumnNames.Ends(table.Keys);
        int first = table.Width > 2 && table.Sample.Count > 0 && (!table.Cells(0).Any() || table.Keys is ["", ..]) ? 1 : 0;
        (int source, int target) = known is null ? (first, first + 1) : BioGridEnds(table, known.Value, draft);
        source = options.SourceColumn is null ? source : table.Require(options.SourceColumn, "--source-column");
        target = options.TargetColumn is null ? target : table.Require(options.TargetColumn, "--target-column");
        bool halved = known is null && options is { SourceColumn: null, TargetColumn: null } && table.Keys.Skip(first).Take(2).Contains("weight");
        if (target >= table.Width || source >= table.Width || source == target || halved)
        {
            throw new InputException(
                $"{table.Name} has no two columns for the ends of edges, only {Phrase.Some(table.HasHeader ? table.Names : table.Sample[0])}; see --separator, --source-column and --target-column.");
        }

        int[] rest = [.. Enumerable.Range(0, table.Width).Where(column => column != source && column != target && table.Cells(column).Any())];
        int weight = !draft.Edges.NeedsNumbers ? -1
            : options.WeightColumn is not null ? table.Require(options.WeightColumn, "--weight-column")
            : FindWeight(table, rest);
        string[] unused = [.. rest.Where(column => column != weight).Select(column => table.Names[column])];
        if (table.Width > 2 || (table.HasHeader && known is null))
        {
            bool doubtful = (known is null && options.SourceColumn is null && unused.Length > 1)
                || (weight < 0 && draft.Edges.NeedsNumbers && rest is [int only] && table.IsNumeric(only)
                && table.Keys.ElementAtOrDefault(only) is not ("" or "id"));
            Action<string> tell = doubtful ? draft.Warn : draft.Note;
            tell($"{table.Name}: edges join {Phrase.Quote(table.Names[source])} and {Phrase.Quote(table.Names[target])}"
                + (weight < 0 ? ", without weights" : $", weighted by {Phrase.Quote(table.Names[weight])}")
                + (unused.Length > 0 ? $"; not used: {Phrase.Some(unused)} (see --source-column, --target-column and --weight-column)." : "."));
        }

        return (source, target, weight);
    }

    /// <summary>
    /// BioGRID's symbols are what users know and what annotations use, but some are missing or shared between species.
    /// Then its own ids stand in, unless features must be joined.
    /// </summary>
    private static (int Source, int Target) BioGridEnds(Table table, (int Source, int Target) symbols, Draft draft)
    {
        int own = Array.IndexOf(table.Keys, "biogrididinteractora");
        if (own < 0 || draft.Options.SourceColumn is not null)
        {
            return symbols;
        }

        Dictionary<string, string> genes = [];
        using Rows rows = table.Open();
        bool Sound(int symbol, int id) =>
            rows[symbol] is not [(byte)'-'] && (genes.TryAdd(rows.Text(symbol), rows.Text(id)) || genes[rows.Text(symbol)] == rows.Text(id));
        while (rows.Next())
        {
            if (!Sound(symbols.Source, own) || !Sound(symbols.Target, own + 1))
            {
                bool joined = draft.Options.Features.Count > 0;
                draft.Warn($"{table.Name}, line {rows.Line}: a symbol is missing or names several genes"
                    + (joined ? ", which become one vertex" : ", so vertices go by their BioGRID ids")
                    + "; --source-column and --target-column choose other ids.");
                return joined ? symbols : (own, own + 1);
            }
        }

        return symbols;
    }

    private static int FindWeight(Table table, int[] rest)
    {
        if (!table.HasHeader)
        {
            // A third column of Unix times says when an edge was made, not how strong it is.
            return rest.Length > 0
                && table.Cells(rest[0]).Count(cell => Numbers.TryParse(cell, false, out _) || Numbers.IsNumber(cell)) * 2 >= table.Cells(rest[0]).Count()
                && !table.Cells(rest[0]).All(cell => cell.Length is 9 or 10 or 13 && Numbers.IsDigits(cell)) ? rest[0] : -1;
        }

        // BioGRID's scores come from many studies, on as many scales.
        int named = table.Keys.Contains("biogridinteractionid") ? -1 : ColumnNames.Weight(table.Keys);
        return named >= 0 && (table.Keys[named].Contains("weight", StringComparison.Ordinal) || (rest.Contains(named) && table.IsNumeric(named))) ? named : -1;
    }
}
