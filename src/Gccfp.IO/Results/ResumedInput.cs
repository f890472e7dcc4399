using Gccfp.IO.Reading;
using Gccfp.IO.Results;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>Reads the input of a fit or a sweep that may have a checkpoint from an earlier gccfp, which read some files differently.</summary>
public static class ResumedInput
{
    /// <summary>
    /// Reads by today's rules, unless the checkpoint is of the graph that the first rules give; then that graph comes with a warning.
    /// On a shared graph every process must call this.
    /// </summary>
    /// <param name="path">The folder or file.</param>
    /// <param name="options">As for <see cref="GraphReader.Read"/>.</param>
    /// <param name="resultFolder">The folder that the result will go to.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The graph, and an account of how it was read.</returns>
    /// <exception cref="InputException">A file is missing, damaged, ambiguous or past a limit.</exception>
    public static GraphInput Read(string path, ReadOptions options, string resultFolder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        char[] own = options.Group.Rank == 0 ? SavedFingerprint(resultFolder).ToCharArray() : [];
        string saved = new(options.Group.BroadcastArray(own, 0));
        if (saved.Length == 0)
        {
            return GraphReader.Read(path, options, cancellation);
        }

        bool IsSaved(GraphInput input) => Fingerprint.Of(input.Graph, cancellation) == saved;
        GraphInput? today = TryRead(path, options, cancellation, out InputException? refusal);
        if ((today is null || !IsSaved(today))
            && TryRead(path, options with { RulesVersion = RulesVersions.First }, cancellation, out _) is { } earlier && IsSaved(earlier))
        {
            return earlier.Warning("The checkpoint is from an earlier gccfp, which read this input differently, so it was read that way again; "
                + "delete the checkpoint to start afresh by today's rules.");
        }

        return today ?? throw refusal!;
    }

    private static GraphInput? TryRead(string path, ReadOptions options, CancellationToken cancellation, out InputException? refusal)
    {
        refusal = null;
        try
        {
            return GraphReader.Read(path, options, cancellation);
        }
        catch (InputException failure)
        {
            refusal = failure;
            return null;
        }
    }

    /// <summary>Empty without a checkpoint that can be read. The fit itself says what is wrong with one.</summary>
    private static string SavedFingerprint(string resultFolder)
    {
        try
        {
            return Manifest.TextOf(Manifest.Read(AtomicFolder.CheckpointOf(resultFolder))?["graph"]) ?? "";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InputException)
        {
            return "";
        }
    }
}
