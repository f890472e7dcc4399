namespace Gccfp.Graphs;

internal readonly record struct Entry(int Row, int Column);

/// <summary>Matrix entries in the order they were read. In a group every process is told all of them, and keeps only its turn.</summary>
internal sealed class EntryLog(ProcessGroup group)
{
    private const int LargestPage = 1 << 18;

    private readonly List<Page> pages = [];
    private Page current = new([]);
    private int turn;

    /// <summary>Takes a page of entries. The values are empty when all are 1.</summary>
    public delegate void Visitor(ReadOnlySpan<Entry> entries, ReadOnlySpan<float> values);

    /// <summary>The number of entries told, kept here or not.</summary>
    public long Count { get; private set; }

    public void Add(int row, int column, float value)
    {
        Count++;
        turn = turn + 1 == group.Size ? 0 : turn + 1;
        if (turn != group.Rank)
        {
            return;
        }

        if (current.Count == current.Entries.Length)
        {
            pages.Add(current = new Page(new Entry[Math.Clamp(current.Count * 2, 64, LargestPage)]));
        }

        if (value != 1 && current.Values is null)
        {
            Array.Fill(current.Values = new float[current.Entries.Length], 1);
        }

        current.Values?[current.Count] = value;
        current.Entries[current.Count++] = new Entry(row, column);
    }

    public void VisitOwn(Visitor visit)
    {
        foreach (Page page in pages)
        {
            visit(page.Entries.AsSpan(0, page.Count), page.Values);
        }
    }

    /// <summary>Shows every process all entries, a page at a time, and empties the log.</summary>
    public void DrainToAll(Visitor visit)
    {
        Entry[] entries = group.Size == 1 ? [] : new Entry[LargestPage];
        float[] values = new float[entries.Length];
        for (int root = 0; root < group.Size; root++)
        {
            int[] shapes = group.BroadcastArray(pages.SelectMany(page => (int[])[page.Count, page.Values is null ? 0 : page.Count]).ToArray(), root);
            for (int index = 0; index < shapes.Length / 2; index++)
            {
                Span<Entry> pageEntries = (root == group.Rank ? pages[index].Entries : entries).AsSpan(0, shapes[2 * index]);
                Span<float> pageValues = (root == group.Rank ? pages[index].Values : values).AsSpan(0, shapes[(2 * index) + 1]);
                group.Broadcast(pageEntries, root);
                group.Broadcast(pageValues, root);
                visit(pageEntries, pageValues);
            }
        }

        pages.Clear();
        current = new Page([]);
    }

    private sealed class Page(Entry[] entries)
    {
        public Entry[] Entries => entries;

        public float[]? Values { get; set; }

        public int Count { get; set; }
    }
}
