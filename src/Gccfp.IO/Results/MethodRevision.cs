using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Results;

/// <summary>Which form of a method made a checkpoint. Work from an earlier form is kept, and the user is told.</summary>
internal static class MethodRevision
{
    public const string Key = "method_revision";

    // What made the checkpoints that do not say.
    private const int First = 1;

    /// <summary>Raise it with every release that changes what the default method finds.</summary>
    private const int OfDefault = 2;

    /// <summary>The published method never changes, but the choice of K for it is the default method's.</summary>
    public static int Of(ClusterOptions options) => options is PaperOptions { K: not null } ? First : OfDefault;

    /// <summary>The revision that made the oldest work in a checkpoint.</summary>
    public static int In(JsonObject checkpoint) => (int)(Manifest.NumberOf(checkpoint[Key]) ?? First);

    /// <summary>What to tell the user on resuming; null if the method is as it was.</summary>
    public static string? NoteOn(int saved, ClusterOptions options) => saved == Of(options)
        ? null
        : "The default method has changed since this checkpoint was made. The saved work is kept, so the result may differ from that of a fresh start.";
}
