using System.IO.Hashing;
using System.Text.Json.Nodes;
using Gccfp.Checkpoints;
using Gccfp.IO.Results;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>
/// Keeps a fit's checkpoint in DIR.checkpoint, beside its result folder. Each one replaces the last whole or not at all.
/// On a shared graph every process makes one of these, and only process 0 touches the disk or is told anything.
/// </summary>
/// <param name="resultFolder">The folder that the fit's result will go to.</param>
public sealed class CheckpointFolder(string resultFolder) : CheckpointStore
{
    private const string Kind = "checkpoint", StateFile = "state.bin";

    private readonly string folder = AtomicFolder.CheckpointOf(resultFolder);
    private volatile bool holdsFit;

    // Hashing a large graph takes a moment, which a fit that never meets a checkpoint is spared.
    private string? fingerprint;
    private int revision;

    /// <summary>The checkpoint's folder; relative to the current folder, if the result's is.</summary>
    public string Location => Path.IsPathRooted(resultFolder) ? folder : Path.GetRelativePath(".", folder);

    /// <summary>
    /// Whether a checkpoint that is damaged, or is from other input or options, stops the fit with an <see cref="InputException"/>.
    /// Otherwise it is renamed, with a warning. A checkpoint of the same fit is continued either way.
    /// </summary>
    public bool MustResume { get; init; }

    /// <summary>Told, in a sentence, that the fit resumes, and if its method has changed since; with <see cref="MustResume"/>, also that there was nothing to resume.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Told, in a sentence, of a checkpoint that was renamed or could not be written. The fit goes on.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Whether the folder holds a checkpoint of this fit. Any thread may ask.</summary>
    public bool HoldsFit => holdsFit;

    /// <summary>Removes this fit's checkpoint. Call it when the result is safely written.</summary>
    public void Delete()
    {
        if (holdsFit && Attempt(() => AtomicFolder.Delete(folder, Kind)) is { } failure)
        {
            Warning?.Invoke($"The checkpoint '{Location}' is no longer needed, but could not be removed: {failure}");
        }

        holdsFit = false;
    }

    internal override Stream? Open(AttributedGraph graph, ClusterOptions options, CancellationToken cancellation)
    {
        ProcessGroup group = graph.Group;
        (fingerprint, holdsFit, revision) = (null, false, MethodRevision.Of(options));
        JsonObject? saved = null;
        string? refusal = group.Rank == 0 ? Attempt(() => saved = AtomicFolder.Find(folder, Kind)) : null;
        refusal = Path.Exists(folder) && refusal is not null ? $"'{Location}' is not a checkpoint that this gccfp can read; move or delete it." : null;
        if (group.Any(saved is not null))
        {
            fingerprint = Fingerprint.Of(graph, cancellation);
            refusal = saved is null ? null : Judge(saved, options);
        }

        refusal = group.BroadcastArray(refusal?.ToCharArray() ?? [], 0) is [_, ..] text ? new string(text) : null;
        if (refusal is not null && MustResume)
        {
            throw new InputException(refusal);
        }

        if (group.Any(saved is not null) && refusal is null)
        {
            return group.Rank == 0 ? Resume(saved!, options) : Stream.Null;
        }

        if (group.Rank == 0)
        {
            StartAfresh(isOurs: saved is not null, isInTheWay: refusal is not null);
        }

        return null;
    }

    internal override void Save(AttributedGraph graph, ClusterOptions options, Action<Stream> write)
    {
        fingerprint ??= Fingerprint.Of(graph, CancellationToken.None);
        var facts = new JsonObject { ["state_version"] = StateFormat.Version, ["graph"] = fingerprint, ["options"] = Describe(options) };
        facts[MethodRevision.Key] = revision;
        bool written = false;
        void Fill(string staged)
        {
            string path = Path.Combine(staged, StateFile);
            using (var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                written = true;
                write(stream);
            }

            facts["checksum"] = Checksum(path);
        }

        string? failure = graph.Group.Rank == 0 ? Attempt(() => AtomicFolder.Write(folder, Kind, facts, Fill, CancellationToken.None)) : null;
        if (!written)
        {
            write(Stream.Null);
        }

        holdsFit |= graph.Group.Rank == 0 && failure is null;
        if (failure is not null)
        {
            Warning?.Invoke($"A checkpoint could not be written{(holdsFit ? ", so the earlier one stays" : "")}: {failure}");
        }
    }

    private static JsonObject Describe(ClusterOptions options) => RunRecord.Options(options with { Threads = null });

    private static string Checksum(string path)
    {
        var hash = new XxHash3();
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
        hash.Append(stream);
        return $"{hash.GetCurrentHashAsUInt64():x16}";
    }

    /// <summary>The message of what went wrong with the disk or the folder, or null.</summary>
    private static string? Attempt(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InputException)
        {
            return failure.Message;
        }
    }

    /// <summary>Why the checkpoint cannot be continued, or null.</summary>
    private string? Judge(JsonObject saved, ClusterOptions options)
    {
        const string WaysOut = "repeat the fit that made it, or delete it to start afresh";
        if (Manifest.NumberOf(saved["state_version"]) is { } version && version is not (>= 1 and <= StateFormat.Version))
        {
            return $"The checkpoint '{Location}' has version {version}, and this gccfp knows only up to {StateFormat.Version}; use the gccfp that made it, or delete it.";
        }

        string? checksum = null;
        if (Attempt(() => checksum = Checksum(Path.Combine(folder, StateFile))) is not null || checksum != Manifest.TextOf(saved["checksum"]) || saved["options"] is not JsonObject before)
        {
            return $"The checkpoint '{Location}' is damaged; delete it to start afresh.";
        }

        if (Manifest.TextOf(saved["graph"]) != fingerprint)
        {
            return $"The checkpoint '{Location}' was made from other input; {WaysOut}.";
        }

        return Describe(options).FirstOrDefault(option => option.Value?.ToJsonString() != before[option.Key]?.ToJsonString()).Key is { } name
            ? $"The checkpoint '{Location}' was made with other options, such as {name} = {before[name]?.ToJsonString() ?? "its default"}; {WaysOut}."
            : null;
    }

    private FileStream Resume(JsonObject saved, ClusterOptions options)
    {
        holdsFit = true;
        revision = MethodRevision.In(saved);
        Note?.Invoke($"Resuming from '{Location}'.");
        if (MethodRevision.NoteOn(revision, options) is { } changed)
        {
            Note?.Invoke(changed);
        }

        return File.OpenRead(Path.Combine(folder, StateFile));
    }

    private void StartAfresh(bool isOurs, bool isInTheWay)
    {
        if (isOurs)
        {
            string suffix = Enumerable.Range(1, int.MaxValue - 1).Select(number => $"-{number}").First(ending => !Path.Exists(folder + ending));
            Directory.Move(folder, folder + suffix);
            Warning?.Invoke($"The checkpoint '{Location}' is from another fit, or is damaged, so it is now '{Location}{suffix}'; delete it, or rename it back to resume that fit.");
        }
        else if (isInTheWay)
        {
            Warning?.Invoke($"'{Location}' is not a checkpoint that this gccfp can read, so it is left alone, and this fit cannot be saved on the way.");
        }
        else if (MustResume)
        {
            Note?.Invoke($"There is no checkpoint '{Location}', so the fit starts afresh.");
        }
    }
}
