namespace Gccfp.Tests;

internal static class Locations
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A path in the folder of public data. Skips the test when there is no such folder.</summary>
    public static string Shared(string relative)
    {
        var root = Environment.GetEnvironmentVariable("GCCFP_SHARED");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "GCCFP_SHARED does not name the folder of public data.");
        return Path.GetFullPath(Path.Combine(Repository, root, relative));
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "gccfp.slnx")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
