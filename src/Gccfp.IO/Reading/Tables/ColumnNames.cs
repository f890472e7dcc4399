using System.Globalization;

namespace Gccfp.IO.Reading;

/// <summary>What the usual column names mean. All take keys made by <see cref="Spelling.Key"/>.</summary>
internal static class ColumnNames
{
    private static readonly string[] IdNames = ["vertex", "newid", "id", "node", "nodeid", "vertexid", "name", "sharedname", "key", "gene", "protein",
        "symbol", "user", "identifier"];

    private static readonly string[] GroupNames =
        ["cluster", "label", "labels", "class", "community", "group", "truth", "module", "partition", "membership", "modularityclass", "clusterid",
            "communityid", "groupid", "mltarget", "pagetype", "mature", "target", "category"];

    private static readonly string[] WeightNames = ["weight", "weights", "edgeweight", "combinedscore", "w", "value", "strength", "count", "score",
        "similarity", "confidence", "frequency", "freq"];

    private static readonly (string Source, string Target)[] EndNames =
    [
        ("officialsymbolinteractora", "officialsymbolinteractorb"), ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"),
        ("src", "trg"),
        ("source", "destination"), ("source", "dest"), ("origin", "destination"), ("sender", "receiver"), ("sender", "recipient"), ("head", "tail"),
        ("citing", "cited"),
        ("follower", "followee"), ("follower", "followed"), ("parent", "child"), ("bait", "prey"), ("ego", "alter"), ("startid", "endid"), ("tf", "target"),
        ("regulator", "target"),
        ("user", "friend"), ("node", "neighbor"), ("node", "neighbour"), ("subject", "object"), ("quelle", "ziel"), ("von", "nach"), ("origen", "destino"),
        ("source", "cible"),
    ];

    private static readonly string[] EndStems = ["node", "vertex", "id", "protein", "gene", "interactor", "user", "person", "author", "actor", "name",
        "character", "item", "entity", "var", "symbol"];

    public static int Id(string[] keys) => First(keys, IdNames);

    public static int Group(string[] keys) => First(keys, GroupNames);

    public static int Weight(string[] keys) => First(keys, WeightNames);

    public static int Feature(string[] keys) => First(keys, ["feature", "featureid", "featurename", "attribute", "term", "word", "token"]);

    /// <summary>The columns of an edge's ends: a known pair such as source_id and target_id, or twins such as node1 and node2.</summary>
    public static (int Source, int Target)? Ends(string[] keys)
    {
        keys = keys[..Math.Min(keys.Length, 100)];
        foreach ((string source, string target) in EndNames)
        {
            foreach (string form in (string[])["*", "*id", "*node", "*nodeid", "*name", "*vertex", "node*", "id*", "*nid", "*gene", "*user"])
            {
                if ((Array.IndexOf(keys, form.Replace("*", source)), Array.IndexOf(keys, form.Replace("*", target))) is ( >= 0, >= 0) and var pair)
                {
                    return pair;
                }
            }
        }

        for (int column = 0; column < keys.Length; column++)
        {
            if (keys[column] is [.. string stem, ('1' or 'a') and char last] && EndStems.Any(known => stem.EndsWith(known, StringComparison.Ordinal))
                && Array.IndexOf(keys, stem + (char)(last + 1)) is >= 0 and int twin)
            {
                return (column, twin);
            }
        }

        return keys is [{ } one, { } other, ..] && one == other && IdNames.Contains(one) ? (0, 1) : null;
    }

    /// <summary>The column that an option names, by name or by number from 1; -1 if there is none.</summary>
    public static int Find(string[] names, string wanted)
    {
        string key = Spelling.Key(wanted);
        int found = Array.IndexOf(names, wanted);
        found = found >= 0 || key.Length == 0 ? found : Array.FindIndex(names, name => Spelling.Key(name) == key);
        return found < 0 && int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= names.Length
            ? number - 1
            : found;
    }

    private static int First(string[] keys, string[] names)
    {
        foreach (string name in names)
        {
            if (Array.IndexOf(keys, name) is >= 0 and int column)
            {
                return column;
            }
        }

        return -1;
    }
}
