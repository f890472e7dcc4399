namespace Gccfp.IO.Storage;

/// <summary>Tells whether two real paths lead to one file or folder. Many file systems ignore letter case and how an accent is coded.</summary>
internal static class SamePlace
{
    public static bool Holds(string one, string other) => Holds(one, other, Path.Exists, Directory.EnumerateFileSystemEntries);

    /// <summary>Asks the file system, not the operating system: Linux mounts drives that ignore case, and macOS can respect it.</summary>
    internal static bool Holds(string one, string other, Func<string, bool> exists, Func<string, IEnumerable<string>> list)
    {
        if (one == other)
        {
            return true;
        }

        if (!exists(one) || !exists(other))
        {
            return false;
        }

        if (Path.GetDirectoryName(one) is not { } folder || Path.GetDirectoryName(other) is not { } otherFolder)
        {
            return one.Equals(other, StringComparison.OrdinalIgnoreCase);
        }

        string name = Path.GetFileName(one), otherName = Path.GetFileName(other);
        if (!MayBeAlike(name, otherName) || !Holds(folder, otherFolder, exists, list))
        {
            return false;
        }

        // Both names open something. They are two things only if the folder lists each.
        return name == otherName || list(folder).Count(entry => Path.GetFileName(entry) == name || Path.GetFileName(entry) == otherName) < 2;
    }

    /// <summary>Normalising accents needs tables that the tool does not load, so any two names that have some are put to the folder.</summary>
    private static bool MayBeAlike(string name, string other) =>
        name.Equals(other, StringComparison.OrdinalIgnoreCase) || (!System.Text.Ascii.IsValid(name) && !System.Text.Ascii.IsValid(other));
}
