using System.Text.RegularExpressions;

namespace Gccfp.Tests;

/// <summary>A folder's internal types are in its namespace, so the using lines say which folders it leans on.</summary>
public partial class LayoutTests
{
    private static readonly string[] Steps = ["Preparing", "Embedding", "Weighing", "Partitioning", "Choosing", "Pooling", "Nesting", "Telling", "Refining"];

    [Fact]
    public void Each_step_of_the_default_method_uses_only_those_before_it()
    {
        var uses = Uses("Gccfp");
        Assert.Equal(Steps.Select(step => $"Auto.{step}").Order(), uses.Keys.Where(folder => folder.StartsWith("Auto", StringComparison.Ordinal)).Order());
        foreach (var (index, step) in Steps.Index())
        {
            Assert.Empty(uses[$"Auto.{step}"].Intersect(Steps.Skip(index + 1).Select(later => $"Auto.{later}")));
        }
    }

    [Theory]
    [InlineData("Gccfp")]
    [InlineData("Gccfp.IO")]
    public void No_folders_form_a_cycle(string project)
    {
        var left = Uses(project);
        Assert.NotEmpty(left);
        while (left.Keys.FirstOrDefault(folder => !left[folder].Any(left.ContainsKey)) is { } leaf)
        {
            left.Remove(leaf);
        }

        Assert.Empty(left.Keys);
    }

    private static Dictionary<string, HashSet<string>> Uses(string project)
    {
        var root = Path.Combine(Locations.Repository, "src", project);
        var uses = new Dictionary<string, HashSet<string>>();
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var parts = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar);
            if (parts.Length > 1 && parts[0] is not ("obj" or "bin"))
            {
                var folder = parts[0] == "Auto" ? $"Auto.{parts[1]}" : parts[0];
                var used = UsingLine().Matches(File.ReadAllText(file)).Select(line => line.Groups[1].Value.Replace($"{project}.", "", StringComparison.Ordinal));
                uses.TryAdd(folder, []);
                uses[folder].UnionWith(used.Where(other => other != folder));
            }
        }

        return uses;
    }

    [GeneratedRegex(@"^using (Gccfp\.[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();
}
