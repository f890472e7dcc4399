using System.Text.Json.Nodes;

namespace Gccfp.IO.Storage;

/// <summary>
/// Writes a folder that appears whole or not at all, and replaces only an earlier folder of the same kind. Every such
/// folder has a <see cref="Manifest"/>, which is how ours are told from the user's.
/// </summary>
internal static class AtomicFolder
{
    /// <summary>Refuses, before any long work, a place where <see cref="Write"/> would fail.</summary>
    public static void EnsureWritable(string folder, string kind)
    {
        string target = Claim(folder, kind);
        string nearest = target;
        while (!Path.Exists(Path.GetDirectoryName(nearest)))
        {
            nearest = Path.GetDirectoryName(nearest)!;
        }

        try
        {
            new Staging(nearest).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write '{folder}', because no folder can be made in '{Path.GetDirectoryName(nearest)}'; choose another place.", failure);
        }
    }

    /// <summary>Fills a hidden folder, flushes it to disk, and puts it in place in one step.</summary>
    /// <param name="folder">Where the folder is to appear.</param>
    /// <param name="kind">What it is, such as "clustering" or "graph".</param>
    /// <param name="facts">What the manifest records beside the kind, the versions and the file names.</param>
    /// <param name="fill">Writes files, and no subfolders, into the folder that it is given.</param>
    /// <param name="cancellation">Stops the work, leaving <paramref name="folder"/> as it was.</param>
    /// <returns>The text of the manifest.</returns>
    public static string Write(string folder, string kind, JsonObject facts, Action<string> fill, CancellationToken cancellation)
    {
        using var staging = new Staging(Claim(folder, kind));
        fill(staging.Content);
        string manifest = Manifest.Write(staging.Content, kind, facts);
        foreach (string file in Directory.GetFiles(staging.Content))
        {
            cancellation.ThrowIfCancellationRequested();
            FileSystem.FlushFile(file);
        }

        // Filling may have taken minutes, in which the user may have put a file there.
        RefuseForeignContent(staging.Target, folder, kind);
        cancellation.ThrowIfCancellationRequested();
        staging.Publish();
        return manifest;
    }

    /// <summary>The manifest of a folder of this kind, after undoing any interrupted swap; null if the folder is missing or empty.</summary>
    public static JsonObject? Find(string folder, string kind) => Manifest.Read(Claim(folder, kind));

    /// <summary>Removes a folder of this kind in one step.</summary>
    public static void Delete(string folder, string kind)
    {
        string target = Claim(folder, kind);
        if (Directory.Exists(target))
        {
            using var staging = new Staging(target);
            staging.Discard();
        }
    }

    /// <summary>Where the checkpoint of an output folder lives.</summary>
    public static string CheckpointOf(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + ".checkpoint";

    private static string Claim(string folder, string kind)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        string target = FileSystem.RealPath(folder);
        if (Path.GetPathRoot(target) is var drive && !Directory.Exists(drive))
        {
            throw new InputException($"Cannot write '{folder}', because there is no drive '{drive}'; choose another place.");
        }

        string? obstacle =
            target == FileSystem.RealPath(".") ? "the current folder" :
            FileSystem.IsMountPoint(target) ? "the top of a disk" : null;
        if (obstacle is not null)
        {
            throw new InputException($"Output replaces its folder whole, and '{folder}' is {obstacle}; name a folder inside it, such as '{Path.Combine(folder, "result")}'.");
        }

        Staging.RemoveAbandoned(target);
        RefuseForeignContent(target, folder, kind);
        return target;
    }

    private static void RefuseForeignContent(string target, string shownAs, string kind)
    {
        if (File.Exists(target))
        {
            throw new InputException($"'{shownAs}' is a file, and the output is a folder; choose another name.");
        }

        FileSystemInfo[] entries = Directory.Exists(target) ? [.. new DirectoryInfo(target).EnumerateFileSystemInfos().Where(entry => !IsDesktopCache(entry))] : [];
        if (entries.Length == 0)
        {
            return;
        }

        JsonObject manifest = Manifest.Read(target)
            ?? throw new InputException($"'{shownAs}' holds files that are not an earlier result of gccfp, so it is left alone; choose a new or empty folder.");
        if (Manifest.KindOf(manifest) != kind)
        {
            throw new InputException($"'{shownAs}' holds an earlier {Manifest.KindOf(manifest)}, which this {kind} would destroy; choose another folder.");
        }

        HashSet<string> ours = Manifest.FilesOf(manifest);
        if (entries.FirstOrDefault(entry => entry is not FileInfo { LinkTarget: null } || !ours.Contains(entry.Name)) is { } foreign)
        {
            throw new InputException($"'{shownAs}' holds '{foreign.Name}', which is not part of the earlier result and would be lost; move it out, or choose another folder.");
        }
    }

    /// <summary>File managers leave these in any folder that the user has looked at.</summary>
    private static bool IsDesktopCache(FileSystemInfo entry) => entry is FileInfo { Name: ".DS_Store" or "Thumbs.db" };
}
