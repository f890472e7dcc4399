namespace Gccfp.IO.Reading;

/// <summary>The files that make up an input, found by their names. What each holds is decided later, by its content.</summary>
internal sealed record DataSet(string? Graph, List<FeatureRequest> Features, string? Truth, bool IsLayout)
{
    /// <summary>A folder's table of positions.</summary>
    public string? Coordinates { get; init; }

    public static DataSet Find(string path, Draft draft)
    {
        bool isFolder = Directory.Exists(path) && (draft.IsLegacy || ParquetParts.In(path) is null);
        DataSet set = isFolder ? InFolder(path, draft) : AroundFile(path, draft);
        List<FeatureRequest> features = draft.Options.Features.Count == 0 ? set.Features : [];
        foreach (FeatureFile file in draft.Options.Features)
        {
            FeatureRequest? companion = set.Features.Find(found => SamePath(found.Path, file.Path));
            FeatureRequest request = companion ?? Request(FileRole.Of(file.Path), listsVertices: false);
            string view = request.View;
            for (int copy = 2; features.Exists(earlier => earlier.View == view); copy++)
            {
                view = $"{request.View} {copy}";
            }

            features.Add(request with { Path = file.Path, View = file.View ?? view, IsNamed = file.View is not null });
        }

        // What the user named as INPUT is always read, and a folder keeps the views that no option names again.
        if (features != set.Features)
        {
            features.InsertRange(0, set.Features.FindAll(found => (isFolder || found.Path == path)
                && !features.Exists(given => SamePath(given.Path, found.Path) || (given.IsNamed && given.View == found.View))));
        }

        if (draft.Options.TruthFile is { } truth && draft.Options.Features.Count == 0 && draft.Options.TruthColumn is null)
        {
            features.RemoveAll(found => found.Path != path && SamePath(found.Path, truth));
        }

        return set with { Features = features, Truth = draft.Options.TruthFile ?? set.Truth };
    }

    public static string FindGrouping(string path, Draft draft) =>
        !Directory.Exists(path) || ParquetParts.In(path) is not null ? path
        : File.Exists(Path.Combine(path, "clusters.tsv")) ? Path.Combine(path, "clusters.tsv")
        : List(path, draft).Find(file => file.Role == Role.Truth)?.Path ?? throw new InputException($"The folder {path} holds neither clusters.tsv nor labels.tsv.");

    private static bool SamePath(string one, string other) => one.Length > 0 && other.Length > 0 && Path.GetFullPath(one) == Path.GetFullPath(other);

    /// <summary>The first rules did not know CESNA's file of features.</summary>
    private static FileRole RoleOf(string path, Draft draft) =>
        FileRole.Of(path) is var file && draft.IsLegacy && file.Extension == "nodefeat" ? file with { Role = Role.Other } : file;

    private static List<FileRole> List(string folder, Draft draft)
    {
        string place = folder.Length == 0 ? "." : folder;
        IEnumerable<string> parted = draft.IsLegacy ? [] : Directory.GetDirectories(place, "*.parquet").Where(table => ParquetParts.In(table) is not null);
        string[] paths = [.. Directory.GetFiles(place), .. parted];
        Array.Sort(paths, StringComparer.Ordinal);
        List<FileRole> files = [];
        foreach (string path in paths)
        {
            if (Path.GetFileName(path) is [not ('.' or '~'), ..] name)
            {
                files.Add(RoleOf(Path.Combine(folder, name), draft));
            }
        }

        return files;
    }

    private static FeatureRequest Request(FileRole file, bool listsVertices) =>
        new(file.Path, file.LayoutView ?? (listsVertices ? "features" : file.Base)) { ListsVertices = listsVertices };

    private static DataSet InFolder(string folder, Draft draft)
    {
        List<FileRole> files = List(folder, draft);
        string? coordinates = draft.IsLegacy ? null : TakeCoordinates(files, draft);
        if (!draft.IsLegacy && CellFolders.MainFile(folder) is { } cells)
        {
            string? labels = files.Find(file => file.IsTable && file.Base == "labels")?.Path;
            NoteUnread(folder, files.FindAll(file => file.Role != Role.Other && file.Path != labels && !CellFolders.IsPart(file) && !IsNamedByOption(file, draft)), draft);
            return new DataSet(cells, [], labels, IsLayout: false) { Coordinates = coordinates };
        }

        bool isOgb = files.Exists(file => file.Base == "num-node-list");
        bool IsOgbEdgeColumn(FileRole file) => isOgb && !draft.IsLegacy && file.Base.StartsWith("edge_", StringComparison.Ordinal);
        List<FileRole> graphs = files.FindAll(file => file.IsTable && file.Base.Equals("edges", StringComparison.OrdinalIgnoreCase));
        bool layout = graphs.Count > 0 || (files.Exists(file => file.LayoutView is not null) && !files.Exists(file => file.Role == Role.Graph));
        layout |= coordinates is not null && !files.Exists(file => file.Role is Role.Graph or Role.Unknown || (file.Role == Role.Features && file.Stem.Length > 0));
        if (!layout)
        {
            if (Directory.Exists(Path.Combine(folder, "raw")) && !files.Exists(file => file.Role == Role.Graph))
            {
                return InFolder(Path.Combine(folder, "raw"), draft);
            }

            graphs = files.FindAll(file => file.Role == Role.Graph && !IsOgbEdgeColumn(file));
            graphs = graphs.Count > 0 || draft.IsLegacy ? graphs : files.FindAll(file => file.Extension is "json" or "cyjs" && HoldsGraph(file, draft));
            graphs = graphs.Count > 0 ? graphs : files.FindAll(file => file.Role == Role.Unknown);
        }

        if (graphs.Count > 1 && graphs.TrueForAll(file => file.Base.StartsWith("part-", StringComparison.Ordinal)))
        {
            throw new InputException($"The folder {folder} holds the parts of one text table; join them into one file, or write them as Parquet.");
        }

        if (graphs.Count > 1)
        {
            throw new InputException(
                $"The folder {folder} holds several graphs ({Phrase.Some(graphs.Select(file => Path.GetFileName(file.Path)))}); name one of these files as the input.");
        }

        FileRole? graph = graphs.Count == 0 ? null : graphs[0];
        List<FileRole> companions = files.FindAll(file => file != graph && file.Role is Role.Features or Role.Truth
            && (!layout || (file.Stem.Length == 0 && file.Extension != "json")));
        if (graph is not null && companions.Exists(file => file.Stem == graph.Stem))
        {
            companions.RemoveAll(file => file.Stem != graph.Stem && file.Stem.Length > 0);
        }

        DataSet set = Assemble(graph, companions, layout);
        List<FileRole> rest = files.FindAll(file =>
            file != graph && file.Role != Role.Other && file.Path != set.Truth && !IsOgbEdgeColumn(file) && !set.Features.Exists(used => used.Path == file.Path)
            && !IsNamedByOption(file, draft));
        if (!layout && (!isOgb || draft.IsLegacy) && set.Features.Count + draft.Options.Features.Count == 0
            && rest is [{ Role: Role.Unknown, Extension: "csv" or "tsv" } table])
        {
            set.Features.Add(Request(table, listsVertices: false));
        }
        else
        {
            NoteUnread(folder, rest, draft);
        }

        return set.Graph is not null || set.Features.Count > 0 || coordinates is not null
            ? set with { Coordinates = coordinates }
            : throw new InputException($"The folder {folder} holds no edges.tsv, features.tsv or other graph file.");
    }

    private static bool IsNamedByOption(FileRole file, Draft draft) =>
        SamePath(file.Path, draft.Options.TruthFile ?? "") || draft.Options.Features.Any(given => SamePath(given.Path, file.Path));

    private static void NoteUnread(string folder, List<FileRole> files, Draft draft)
    {
        if (files.Count > 0)
        {
            draft.Note($"Not read from {folder}: {Phrase.Some(files.Select(file => Path.GetFileName(file.Path)))}; --features and --truth add files.");
        }
    }

    /// <summary>Beside another tool's graph file, or named by --features, it is a table like any other.</summary>
    private static string? TakeCoordinates(List<FileRole> files, Draft draft)
    {
        bool hasOwnEdges = files.Exists(file => file.IsTable && file.Base.Equals("edges", StringComparison.OrdinalIgnoreCase));
        FileRole[] found = [.. files.Where(file => CoordinatesFile.IsOne(file) && !IsNamedByOption(file, draft))];
        if (found.Length == 0 || (!hasOwnEdges && files.Exists(file => file.Role == Role.Graph && CellFolders.ListBeside(file.Path, "barcodes") is null)))
        {
            return null;
        }

        files.Remove(found[0]);
        return found.Length == 1 || hasOwnEdges ? found[0].Path : throw new InputException($"{found[0].Path} and {found[1].Path} both claim to hold the positions; remove one.");
    }

    /// <summary>Only its content tells JSON of a graph from JSON of features.</summary>
    private static bool HoldsGraph(FileRole file, Draft draft) =>
        new FileInfo(file.Path).Length > 0 && new GraphJsonFormat().Recognizes(new Source(file.Path, draft));

    private static DataSet AroundFile(string path, Draft draft)
    {
        if (Directory.Exists(path))
        {
            return new DataSet(path, [], null, IsLayout: false);
        }

        Source.CheckExists(path);
        FileRole named = RoleOf(path, draft);

        // A bare edges.tsv or features.tsv stands for itself: naming its folder is the way to read the rest.
        bool alone = named.Role == Role.Other || (named.Stem.Length == 0 && named.IsTable && named.Base != "edge");
        List<FileRole> family = alone ? [] : List(Path.GetDirectoryName(path) ?? "", draft).FindAll(file => file.Stem == named.Stem && !SamePath(file.Path, path));
        List<FileRole> companions = family.FindAll(file => file.Role is Role.Features or Role.Truth && Belongs(file, named));
        if (named.Role != Role.Features || family.FindAll(file => file.Role == Role.Graph && Belongs(named, file)) is not [FileRole graph])
        {
            return Assemble(named, named.Role is Role.Features or Role.Truth ? [] : companions, layout: false);
        }

        return Assemble(graph, [named with { Path = path }, .. companions], layout: false);
    }

    /// <summary>Files that carry their own attributes have no companions, and the side files of a format stay with that format.</summary>
    private static bool Belongs(FileRole companion, FileRole graph) => (companion.Extension, graph.Extension) switch
    {
        (_, "graphml" or "gexf" or "gml" or "mat") => false,
        (_, not ("npz" or "npy" or "csv")) when graph.Stem.Length == 0 && companion.Base != graph.Base => false,
        ("clu" or "vec", _) => graph.Extension is "net" or "paj",
        ("json", _) => companion.Base.Contains("feat", StringComparison.OrdinalIgnoreCase) || graph.Base.EndsWith("_edges", StringComparison.Ordinal),
        _ => true,
    };

    private static DataSet Assemble(FileRole? graph, List<FileRole> companions, bool layout)
    {
        List<FileRole> tables = companions.FindAll(file => file.Role == Role.Features), truths = companions.FindAll(file => file.Role == Role.Truth);

        // Some of SNAP's egos drew no circles.
        truths.RemoveAll(file => file.Extension == "circles" && new FileInfo(file.Path).Length == 0);
        FileRole[] alike = [.. tables.Where(file => !layout && file.Extension == graph?.Extension)];
        tables.RemoveAll(file => alike.Any(other => other.Base == file.Base && other.Extension != file.Extension));
        List<FeatureRequest> features = [];
        foreach (FileRole file in tables)
        {
            if (tables.Find(other => other != file && other.Base == file.Base && other.IsTable && file.IsTable) is { } twin)
            {
                throw new InputException($"{file.Path} and {twin.Path} both claim to hold the same features; remove one.");
            }

            FeatureRequest request = Request(file, listsVertices: file.Extension is not ("gaf" or "gmt"));
            bool taken = features.Exists(earlier => earlier.View == request.View);
            features.Add(
                request with { View = taken ? file.Base : request.View, IsLayout = layout && file.LayoutView is not null, HasSiblings = tables.Count > 1 });
        }

        FileRole? truth = truths.Find(file => file.Base.Contains("top5000", StringComparison.Ordinal)) ?? truths.FirstOrDefault();
        return new DataSet(graph?.Path, features, truth?.Path, layout && (graph?.Extension ?? "tsv") == "tsv");
    }
}
