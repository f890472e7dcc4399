using Gccfp.IO.Storage;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Results;

public sealed class SamePlaceTests
{
    [Theory]
    [InlineData("/data/shops.xlsx", "/data/Shops.xlsx", true)]
    [InlineData("/data/shops.xlsx", "/Data/shops.xlsx", true)]
    [InlineData("/data/shops.xlsx", "/data/other.xlsx", false)]
    public void Where_the_file_system_ignores_case_so_does_the_guard(string input, string output, bool same)
    {
        string[] entries = ["/", "/data", "/data/shops.xlsx", "/data/other.xlsx"];
        bool Exists(string path) => entries.Contains(path, StringComparer.OrdinalIgnoreCase);
        IEnumerable<string> List(string folder) => entries.Where(entry => folder.Equals(Path.GetDirectoryName(entry), StringComparison.OrdinalIgnoreCase));
        Assert.Equal(same, SamePlace.Holds(input, output, Exists, List));
    }

    [Fact]
    public void Two_files_whose_names_differ_in_case_are_two()
    {
        using var folder = new TempFolder();
        string input = folder.Write("shops.xlsx", "input");
        Assert.SkipWhen(File.Exists(folder["Shops.xlsx"]), "This file system ignores letter case.");
        Assert.False(SamePlace.Holds(input, folder["Shops.xlsx"]));
        Assert.False(SamePlace.Holds(input, folder.Write("Shops.xlsx", "earlier output")));
    }
}
