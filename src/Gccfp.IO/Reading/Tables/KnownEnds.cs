namespace Gccfp.IO.Reading;

/// <summary>The columns of an edge's ends in the tables of particular tools, which go before the usual names.</summary>
internal static class KnownEnds
{
    // STRING's symbols are what annotations use; its own ids stand before them. The others are Neo4j's.
    private static readonly (string Source, string Target)[] Starts = [("preferrednamea", "preferrednameb"), ("startnodeid", "endnodeid"), ("startid", "endid")];

    public static (int Source, int Target)? Find(Table table, Draft draft) => draft.IsLegacy ? ColumnNames.Ends(table.Keys) : Find(table.Keys);

    public static (int Source, int Target)? Find(string[] keys)
    {
        int Starting(string start) => Array.FindIndex(keys, key => key.StartsWith(start, StringComparison.Ordinal));
        foreach ((string source, string target) in Starts)
        {
            if ((Starting(source), Starting(target)) is ( >= 0, >= 0) and var pair)
            {
                return pair;
            }
        }

        return ColumnNames.Ends(keys);
    }
}
