using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Tells whether edges in any order hold a repeat, in a fraction of the time that adding up their weights would take.</summary>
internal static class RepeatSearch
{
    /// <summary>Whether the builder's edges, with one before them, may list a pair twice in one direction. It is exact if this process holds them all.</summary>
    public static bool MayFind(GraphBuilder builder, Entry first)
    {
        if (builder.Group.Size > 1 || builder.Edges.Count >= Array.MaxLength)
        {
            return true;
        }

        void VisitAll(EntryLog.Visitor visit)
        {
            visit([first], []);
            builder.Edges.VisitOwn(visit);
        }

        var watch = new RepeatWatch();
        bool mayRepeat = false;
        VisitAll((entries, _) =>
        {
            for (int at = 0; at < entries.Length && !mayRepeat; at++)
            {
                mayRepeat = watch.MayHaveSeen(entries[at].Row, entries[at].Column);
            }
        });
        return mayRepeat && HasRepeat(VisitAll, builder.Ids.Count);
    }

    private static bool HasRepeat(Action<EntryLog.Visitor> visitAll, int vertices)
    {
        (int[] ends, int[] targets) = GroupBySource(visitAll, vertices);
        int[] lastSourcePlusOne = new int[vertices];
        for (int source = 0, at = 0; source < vertices; source++)
        {
            for (; at < ends[source]; at++)
            {
                if (lastSourcePlusOne[targets[at]] == source + 1)
                {
                    return true;
                }

                lastSourcePlusOne[targets[at]] = source + 1;
            }
        }

        return false;
    }

    private static (int[] Ends, int[] Targets) GroupBySource(Action<EntryLog.Visitor> visitAll, int vertices)
    {
        int[] next = new int[vertices + 1];
        visitAll((entries, _) =>
        {
            foreach (Entry entry in entries)
            {
                next[entry.Row + 1]++;
            }
        });
        for (int source = 1; source < next.Length; source++)
        {
            next[source] += next[source - 1];
        }

        int[] targets = new int[next[^1]];
        visitAll((entries, _) =>
        {
            foreach (Entry entry in entries)
            {
                targets[next[entry.Row]++] = entry.Column;
            }
        });
        return (next, targets);
    }
}
