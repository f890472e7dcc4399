using System.IO.Hashing;
using System.Text;

namespace Gccfp.IO.Storage;

/// <summary>
/// A hidden work folder beside a target folder, and so on the same disk. Its owner holds a lock on a file in it; the
/// system releases that lock however the owner dies, which tells a later run that the folder is abandoned.
/// </summary>
internal sealed class Staging : IDisposable
{
    private const string LockName = "lock", NewName = "new", DisplacedName = "displaced";

    private readonly Lock gate = new();
    private readonly string root;
    private readonly FileStream? owner;
    private bool disposed;

    public Staging(string target)
    {
        Target = target;
        root = Path.Combine(Path.GetDirectoryName(target)!, $"{Prefix(target)}{Guid.NewGuid():N}");
        Directory.CreateDirectory(root);
        AppDomain.CurrentDomain.ProcessExit += OnProcessExit;
        try
        {
            owner = TakeLock(root);
            Directory.CreateDirectory(Content);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Target { get; }

    /// <summary>The folder that <see cref="Publish"/> puts in the target's place.</summary>
    public string Content => Path.Combine(root, NewName);

    /// <summary>Clears away what killed runs left, first putting back a folder that one had moved aside.</summary>
    public static void RemoveAbandoned(string target)
    {
        string parent = Path.GetDirectoryName(target)!;
        foreach (string root in Directory.Exists(parent) ? Directory.GetDirectories(parent, Prefix(target) + "*", new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }) : [])
        {
            Attempt(() =>
            {
                TakeLock(root).Dispose();

                // Where locks do not work the owner may be alive. Renaming makes it fail, rather than publish what is half deleted.
                Directory.Move(root, root + "-");
                Remove(root + "-", target);
            });
        }
    }

    /// <param name="exchange">Whether to try the system's one-step swap before the portable two renames.</param>
    public void Publish(bool exchange = true)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            bool replaces = Directory.Exists(Target);
            if (replaces && !OperatingSystem.IsWindows())
            {
                // Some file systems have no permissions to copy.
                Attempt(() => FileSystem.CopyPermissions(Target, Content));
            }

            FileSystem.FlushFolder(Content);
            if (!replaces)
            {
                Directory.Move(Content, Target);
            }
            else if (!exchange || !FileSystem.TryExchange(Content, Target))
            {
                MoveTargetAside();
                Directory.Move(Content, Target);
            }

            FileSystem.FlushFolder(Path.GetDirectoryName(Target)!);
        }
    }

    /// <summary>The first of the two renames. If the second never happens, removing this work folder undoes it.</summary>
    public void MoveTargetAside() => Directory.Move(Target, Path.Combine(root, DisplacedName));

    /// <summary>Takes the target away, to be deleted with this work folder.</summary>
    public void Discard() => Directory.Move(Target, Path.Combine(root, "discarded"));

    public void Dispose()
    {
        lock (gate)
        {
            if (!disposed)
            {
                disposed = true;
                AppDomain.CurrentDomain.ProcessExit -= OnProcessExit;
                owner?.Dispose();
                Attempt(() => Remove(root, Target));
            }
        }
    }

    /// <summary>A hash stands for the target's name, which may be as long as a name can be, or hold wildcards.</summary>
    private static string Prefix(string target) => $".gccfp-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Path.GetFileName(target))):x16}-";

    private static FileStream TakeLock(string root) => new(Path.Combine(root, LockName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    private static void Remove(string root, string target)
    {
        string displaced = Path.Combine(root, DisplacedName);
        if (Directory.Exists(displaced) && Directory.Exists(Path.Combine(root, NewName)) && !Path.Exists(target))
        {
            Directory.Move(displaced, target);
        }

        Directory.Delete(root, recursive: true);
    }

    /// <summary>Tidying is never worth failing a run for: the next run tries again.</summary>
    private static void Attempt(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
        }
    }

    private void OnProcessExit(object? sender, EventArgs arguments) => Dispose();
}
