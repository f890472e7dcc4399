using System.Runtime.InteropServices;

namespace Gccfp.IO.Storage;

/// <summary>What atomic writing needs from the system, and .NET does not offer.</summary>
internal static partial class FileSystem
{
    private const int CurrentFolder = -100, RenameExchange = 2, MostLinks = 40;

    /// <summary>The full path with every symbolic link followed. The end of the path need not exist.</summary>
    public static string RealPath(string path) => RealPath(path, MostLinks);

    public static bool IsMountPoint(string realPath) =>
        Path.GetDirectoryName(realPath) is null || (Directory.Exists(realPath) && Environment.GetLogicalDrives().Contains(realPath));

    public static void CopyPermissions(string from, string to)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
    }

    /// <summary>Swaps two folders in one step, where the system and the file system can.</summary>
    public static bool TryExchange(string one, string other)
    {
        try
        {
            return OperatingSystem.IsLinux() && RenameAt2(CurrentFolder, one, CurrentFolder, other, RenameExchange) == 0;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    public static void FlushFile(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Write);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Makes a folder's list of names survive a power cut, where the file system can.</summary>
    public static void FlushFolder(string folder)
    {
        if (!OperatingSystem.IsWindows() && Open(folder, 0) is >= 0 and int descriptor)
        {
            _ = Sync(descriptor);
            _ = Close(descriptor);
        }
    }

    private static string RealPath(string path, int linksLeft)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        parent = RealPath(parent, linksLeft);
        full = Path.Combine(parent, Path.GetFileName(full));
        return new FileInfo(full).LinkTarget switch
        {
            null => full,
            _ when linksLeft == 0 => throw new InputException($"The symbolic link '{full}' leads back to itself; choose another folder."),
            string link => RealPath(Path.Combine(parent, link), linksLeft - 1),
        };
    }

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt2(int oldFolder, string oldPath, int newFolder, string newPath, uint flags);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
