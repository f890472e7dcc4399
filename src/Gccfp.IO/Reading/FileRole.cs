namespace Gccfp.IO.Reading;

internal enum Role
{
    Unknown,
    Graph,
    Features,
    Truth,
    Other,
}

/// <summary>What a file's name says: its part in a data set, and the stem that it shares with its companions.</summary>
internal sealed record FileRole(string Path, Role Role, string Stem, string Base, string Extension)
{
    public bool IsTable => Extension is "tsv" or "csv" or "txt" or "tab" or "parquet";

    /// <summary>The view of features.tsv or features.VIEW.tsv; null for other names.</summary>
    public string? LayoutView => !IsTable ? null
        : Base.Equals("features", StringComparison.OrdinalIgnoreCase) ? "features"
        : Base.StartsWith("features.", StringComparison.OrdinalIgnoreCase) ? Uri.UnescapeDataString(Base["features.".Length..])
        : null;

    public static FileRole Of(string path)
    {
        (string name, string extension) = SplitName(path);
        string[] words = name.ToLowerInvariant().Replace("edges", " edges").Replace("nodes", " nodes")
            .Split(['.', '_', '-', ' ', '[', ']', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        string stem = string.Concat(
            Array.FindAll(words, word => OfWord(word) == Role.Unknown && word is not ("top5000" or "all" or "dedup" or "list" or "table" or "default")));
        bool Says(Role role) => Array.Exists(words, word => OfWord(word) == role);

        // node_labels is truth, but node_feature_label is a table of features, and edge-feat and graph-label are not about vertices.
        Role byWord = Says(Role.Other) ? Role.Other
            : Says(Role.Truth) && !name.Contains("feat", StringComparison.OrdinalIgnoreCase) ? Role.Truth
            : Says(Role.Features) ? Role.Features
            : Says(Role.Graph) ? Role.Graph : Role.Unknown;
        bool edges = Array.Exists(words, word => word is "edge" or "edges");
        Role found = extension switch
        {
            "cites" or "edges" or "edgelist" or "el" or "ncol" or "adjlist" or "graphml" or "gexf" or "gml" or "net" or "paj" or "sif" => Role.Graph,
            "content" or "feat" or "nodefeat" or "gaf" or "gmt" or "vec" or "nodes" => Role.Features,
            "circles" or "clu" or "cmty" or "labels" or "node_labels" => Role.Truth,
            "json" => byWord is Role.Unknown or Role.Features ? Role.Features : Role.Other,
            "mtx" or "npz" or "npy" or "mat" or "xlsx" or "xls" => byWord == Role.Unknown ? Role.Graph : byWord,
            "tsv" or "csv" or "txt" or "tab" or "parquet" or "dat" or "" =>
            (edges && (byWord is Role.Features or Role.Truth)) || name == "graph-label" ? Role.Other : byWord,
            _ => Role.Other,
        };
        var file = new FileRole(path, found, stem, name, extension);
        return file.LayoutView is null ? file : file with { Role = Role.Features, Stem = "" };
    }

    /// <summary>A file's name without its folder and ".gz", and its extension in lower case.</summary>
    public static (string Base, string Extension) SplitName(string path)
    {
        string name = System.IO.Path.GetFileName(path);
        name = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
        return (System.IO.Path.GetFileNameWithoutExtension(name), System.IO.Path.GetExtension(name).TrimStart('.').ToLowerInvariant());
    }

    private static Role OfWord(string word) => word switch
    {
        "edges" or "edge" or "edgelist" or "links" or "graph" or "ungraph" or "network" or "adj" or "adjacency" or "interactions" => Role.Graph,
        "nodes" or "node" or "nodelist" or "vertices" or "vertex" or "features" or "feature" or "feat" or "feats" or "attributes" or "attrs" or "target" =>
        Role.Features,
        "labels" or "label" or "cmty" or "truth" => Role.Truth,
        "readme" or "license" or "licence" or "num" or "split" or "splits" => Role.Other,
        _ => Role.Unknown,
    };
}
