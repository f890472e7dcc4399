using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Ids and listed feature names are kept exactly, so two spellings of one are two. This tells the user when that may have happened.</summary>
internal static class LookAlikes
{
    // Longer lists are written by programs, which spell alike.
    private const int MostNames = 100_000;

    public static void Warn(NameTable names, string what, Draft draft)
    {
        var spellings = new Dictionary<string, string>();
        for (int index = 0; index < names.Count && names.Count <= MostNames; index++)
        {
            string name = names[index], key = Spelling.Loose(name);
            key = key.EndsWith(".0", StringComparison.Ordinal) ? key[..^2] : key;
            if (!spellings.TryAdd(key, name))
            {
                draft.Warn($"The {what} {Phrase.Quote(spellings[key])} and {Phrase.Quote(name)} look alike but are spelled differently, so they are kept apart.");
                return;
            }
        }
    }
}
