using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Keeps two kinds of vertex apart, so that user 1 is not film 1. Ids change only where they must, since tables are joined by them.</summary>
internal sealed class TwoModes(Draft draft)
{
    private static readonly string[] Unnamed = ["left:", "right:"];
    private byte[][] sides = [[], []];

    public bool IsOn { get; set; } = draft.Options.TwoMode || draft.Preparation.ModePrefixes is not null;

    /// <summary>Empty while ids stand as they are written.</summary>
    public string[] Prefixes => draft.Preparation.ModePrefixes is [{ Length: > 0 }, _] prefixes ? prefixes : [];

    /// <summary>The kind of thing that a column's name stands for: "user" for userId, and "person" for Neo4j's :START_ID(Person).</summary>
    public static string KindOf(string name)
    {
        string key = Spelling.Key(name.Split('(', ')') is [_, { Length: > 0 } space, ""] ? space : name).TrimEnd("0123456789".ToCharArray());
        key = key.EndsWith("id", StringComparison.Ordinal) ? key[..^2] : key;
        return key.Length < 3 || key is "column" or "col" or "unnamed" ? "" : key;
    }

    /// <summary>Chooses the ids for edges between two named kinds, given an id that is on both sides, if there is one.</summary>
    public void Settle(string file, string firstName, string secondName, string? shared)
    {
        draft.Used.Mark(nameof(ReadOptions.TwoMode));
        string[] named = [$"{KindOf(firstName)}:", $"{KindOf(secondName)}:"];
        string[] prefixes = draft.Preparation.ModePrefixes ??= shared is null ? ["", ""] : named.Contains(":") || named[0] == named[1] ? Unnamed : named;
        if (shared is not null && Prefixes.Length == 0)
        {
            throw new InputException($"{file} has the id {Phrase.Quote(shared)} on both sides, but the model's two kinds of vertex share no id; rename one of the two.");
        }

        bool swapped = named[0] == prefixes[1] && named[1] == prefixes[0];
        sides = [.. (swapped ? prefixes.Reverse() : prefixes).Select(Encoding.UTF8.GetBytes)];
        draft.Note($"{file} joins two kinds of vertex" + (Prefixes.Length == 0 ? ", which share no id." : $", whose ids now start with {Phrase.Some(prefixes)}."));
    }

    /// <summary>The side is 0 for an edge's first end, and 1 for its other.</summary>
    public int Vertex(int side, ReadOnlySpan<byte> id) => sides[side].Length == 0 ? draft.Builder.Vertex(id) : draft.Builder.Vertex([.. sides[side], .. id]);

    /// <summary>What must stand before the ids of a vertex table. Numbers fit either kind, so only a name or ids of one kind alone can tell.</summary>
    public string PrefixFor(Table table, int id)
    {
        string[] known = [.. Prefixes.Where(prefix => table.Cells(id).Any(cell => draft.Vertices.HasExactly(prefix + cell)))];
        if (Prefixes.Length == 0 || table.Cells(id).Any(cell => Prefixes.Any(prefix => cell.StartsWith(prefix, StringComparison.Ordinal))))
        {
            return "";
        }

        string file = Spelling.Key(Path.GetFileName(table.Name));
        return Array.Find(Prefixes, prefix => prefix[..^1] == KindOf(table.Names[id]))
            ?? Array.Find(Prefixes, prefix => file.StartsWith(prefix[..^1], StringComparison.Ordinal))
            ?? (known.Length < 2 ? known.FirstOrDefault("") : throw new InputException(
                $"The ids in {table.Name} fit both kinds of vertex; call their column {Phrase.Quote(known[0][..^1])} or {Phrase.Quote(known[1][..^1])}, "
                + $"or write them as {Phrase.Quote(known[0] + table.Cells(id).First())}."));
    }
}
