namespace Gccfp.IO.Reading;

/// <summary>Ids are kept exactly, so two spellings of one name are two vertices. This tells the user when that may have happened.</summary>
internal static class LookAlikeIds
{
    // Larger graphs are written by programs, which spell alike.
    private const int MostVertices = 100_000;

    public static void Warn(AttributedGraph graph, Draft draft)
    {
        if (graph.VertexCount > MostVertices)
        {
            return;
        }

        var spellings = new Dictionary<string, string>();
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (!graph.Ids.Utf8(vertex).ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            {
                continue;
            }

            string id = graph.Ids[vertex], key = Spelling.Fold(id);
            key = key.EndsWith(".0", StringComparison.Ordinal) ? key[..^2] : key;
            string? other = key != id && graph.IndexOf(key) >= 0 ? key : spellings.TryAdd(key, id) ? null : spellings[key];
            if (other is not null)
            {
                draft.Warn($"The ids {Phrase.Quote(other)} and {Phrase.Quote(id)} look alike but are spelled differently, so they are two vertices.");
                return;
            }
        }
    }
}
