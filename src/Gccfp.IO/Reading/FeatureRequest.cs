namespace Gccfp.IO.Reading;

/// <summary>A file to read as features, and how it came to be asked for.</summary>
/// <param name="Path">The file.</param>
/// <param name="View">The view for features that have no column of their own.</param>
internal sealed record FeatureRequest(string Path, string View)
{
    /// <summary>Whether the user chose the view's name. All of the file then goes into that view.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the file is a data set's own list of vertices, all of which are kept.</summary>
    public bool ListsVertices { get; init; }

    /// <summary>Whether the file is a features.tsv or features.VIEW.tsv of the folder layout.</summary>
    public bool IsLayout { get; init; }

    /// <summary>Whether the folder has other views, so that this one may concern only vertices without edges.</summary>
    public bool HasSiblings { get; init; }

    /// <summary>The attributes inside a graph file.</summary>
    public static FeatureRequest Within(Source source) => new(source.Path, "features") { ListsVertices = true };
}
