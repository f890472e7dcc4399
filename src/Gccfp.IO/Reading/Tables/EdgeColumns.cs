namespace Gccfp.IO.Reading;

/// <summary>Chooses the columns of an edge table that hold the ends and the weight.</summary>
internal static class EdgeColumns
{
    /// <summary>The weight is -1 when there is none.</summary>
    public static (int Source, int Target, int Weight) Choose(Table table, Draft draft)
    {
        ReadOptions options = draft.Options;
        (int Source, int Target)? known = KnownEnds.Find(table, draft);
        int first = table.Width > 2 && table.Sample.Count > 0 && (!table.Cells(0).Any() || table.Keys is ["", ..]) ? 1 : 0;
        bool guessed = known is null && !draft.IsLegacy && options is { SourceColumn: null, TargetColumn: null };
        (int source, int target) = known is not null ? BioGridEnds(table, known.Value, draft) : guessed ? GuessEnds(table, first, draft) : (first, first + 1);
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
            : table.HasHeader && (draft.IsLegacy || !table.HasNumberedHeader) ? NamedWeight(table, rest)
            : UnnamedWeight(table, source, target, rest, draft);
        string[] unused = [.. rest.Where(column => column != weight).Select(column => table.Names[column])];
        if (table.Width > 2 || (table.HasHeader && known is null))
        {
            bool MayWeigh(int column) => table.IsNumeric(column) && (table.HasHeader || column > source)
                && table.Keys.ElementAtOrDefault(column) is var key && key is not ("" or "id") && !EdgeStamps.IsStamp(key ?? "");
            bool doubtful = (known is null && options.SourceColumn is null && (source, target) == (first, first + 1) && unused.Length > 1)
                || (weight < 0 && draft.Edges.NeedsNumbers && rest is [int only] && MayWeigh(only));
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

    /// <summary>The first two columns that are no time and no layer.</summary>
    private static (int Source, int Target) GuessEnds(Table table, int first, Draft draft)
    {
        int[] plain = [.. Enumerable.Range(first, Math.Max(0, table.Width - first)).Where(column => !EdgeStamps.IsStamp(table.Keys.ElementAtOrDefault(column) ?? ""))];
        if (plain.Length >= 2 && plain[1] != first + 1)
        {
            return (plain[0], plain[1]);
        }

        if (EdgeStamps.FollowEachEnd(table))
        {
            return (0, 2);
        }

        const string Later = "--source-column 2 --target-column 3", Earlier = "--source-column 1 --target-column 2";
        bool? shifted = first > 0 || draft.Modes.IsOn ? false : EdgeStamps.ComeFirst(table);
        if (shifted != false)
        {
            draft.Warn(shifted is null
                ? $"{table.Name}: the first column may be a time or a layer; if it is, pass {Later}, and otherwise {Earlier}."
                : $"{table.Name}: the first column was taken for a time or a layer, and the next two for the ends; {Later} confirms that, and {Earlier} overrules it.");
        }

        return shifted == true ? (1, 2) : (first, first + 1);
    }

    /// <summary>The column after the ends, if it holds numbers.</summary>
    private static int UnnamedWeight(Table table, int source, int target, int[] rest, Draft draft)
    {
        // What stands before the ends is a time, a layer or an index. After such ends, two more columns describe one end each.
        int last = Math.Max(source, target);
        bool layered = last == 2 && EdgeStamps.FollowEachEnd(table);
        int[] after = draft.IsLegacy ? rest : Array.FindAll(rest, column => column > last + (layered ? 1 : 0));
        if (after.Length == 0 || (after.Length > 1 && after.Length < rest.Length))
        {
            return -1;
        }

        // Unix times say when an edge was made, not how strong it is.
        string[] cells = [.. table.Cells(after[0])];
        if (cells.Count(cell => Numbers.TryParse(cell, false, out _) || Numbers.IsNumber(cell)) * 2 < cells.Length
            || cells.All(cell => (draft.IsLegacy ? cell : cell.Split('.')[0]) is { Length: 9 or 10 or 13 } whole && Numbers.IsDigits(whole)))
        {
            return -1;
        }

        if (draft.Edges.Kind == WeightKind.Auto && EdgeStamps.LookLikeTimes(table, source, target, after[0]))
        {
            draft.Warn($"{table.Name}: the weights in {Phrase.Quote(table.Names[after[0]])} look like times, so the latest edges would weigh most; "
                + "if they are, pass --weights time; --weights similarity says that larger is closer.");
        }

        return after[0];
    }

    private static int NamedWeight(Table table, int[] rest)
    {
        // BioGRID's scores come from many studies, on as many scales.
        int named = table.Keys.Contains("biogridinteractionid") ? -1 : ColumnNames.Weight(table.Keys);
        return named >= 0 && (table.Keys[named].Contains("weight", StringComparison.Ordinal) || (rest.Contains(named) && table.IsNumeric(named))) ? named : -1;
    }
}
