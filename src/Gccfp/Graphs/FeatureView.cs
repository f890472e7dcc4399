using Gccfp.Graphs;

namespace Gccfp;

/// <summary>The features that come from one source, such as a profile or the words of posts.</summary>
public sealed class FeatureView
{
    internal FeatureView(string name, NameTable names, int firstColumn, long entryCount)
    {
        Name = name;
        Names = names;
        FirstColumn = firstColumn;
        EntryCount = entryCount;
    }

    /// <summary>The view's name.</summary>
    public string Name { get; }

    /// <summary>The names of its features, sorted by code point.</summary>
    public IReadOnlyList<string> Features => Names;

    /// <summary>The number of (vertex, feature) pairs.</summary>
    public long EntryCount { get; }

    internal NameTable Names { get; }

    /// <summary>Where the view starts among the columns of the stacked feature matrix.</summary>
    internal int FirstColumn { get; }

    internal int EndColumn => FirstColumn + Names.Count;
}
