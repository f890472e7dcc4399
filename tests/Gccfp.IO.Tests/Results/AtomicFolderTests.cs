using Gccfp.IO.Storage;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Results;

public sealed class AtomicFolderTests : IDisposable
{
    private readonly TempFolder temp = new();

    [Fact]
    public void A_new_folder_replaces_the_earlier_one_whole()
    {
        Write("deep/out", "first", file: "only-in-first");
        temp.Write("deep/out/.DS_Store", "");

        Write("deep/out/", "second");

        Assert.Equal(["data", "run.json"], Names("deep/out"));
        Assert.Equal(["out"], Names("deep"));
    }

    [Fact]
    public void A_failure_or_cancellation_while_filling_changes_nothing()
    {
        Write("out", "first");
        using var stop = new CancellationTokenSource();

        Assert.Throws<IOException>(() => AtomicFolder.Write(temp["out"], "test", [], staged =>
        {
            File.WriteAllText(Path.Combine(staged, "data"), "half");
            throw new IOException();
        }, default));
        Assert.Throws<OperationCanceledException>(() => AtomicFolder.Write(temp["out"], "test", [], _ => stop.Cancel(), stop.Token));

        Assert.Equal("first", File.ReadAllText(temp["out/data"]));
        Assert.Equal(["out"], Names("."));
    }

    [Theory]
    [InlineData("notes.txt", "mine", "'notes.txt'")]
    [InlineData(".hidden", "mine", "'.hidden'")]
    [InlineData("plots/a.png", "mine", "'plots'")]
    [InlineData("run.json", """{"format_version": 1, "files": ["data"]}""", "not an earlier result")]
    [InlineData("run.json", "[not json", "not an earlier result")]
    [InlineData("run.json", """{"format_version": 1, "tool": "gccfp", "kind": "graph", "files": ["data"]}""", "earlier graph")]
    [InlineData("run.json", """{"format_version": 99, "tool": "gccfp", "kind": "test", "files": ["data"]}""", "format version 99")]
    public void A_folder_with_anything_else_in_it_is_refused(string name, string content, string cause)
    {
        Write("out", "first");
        temp.Write($"out/{name}", content);

        Assert.Contains(cause, Assert.Throws<InputException>(() => AtomicFolder.EnsureWritable(temp["out"], "test")).Message);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Write("out", "second")).Message);
        Assert.Throws<InputException>(() => AtomicFolder.Delete(temp["out"], "test"));

        Assert.Equal(content, File.ReadAllText(temp[$"out/{name}"]));
        Assert.Equal("first", File.ReadAllText(temp["out/data"]));
    }

    [Fact]
    public void A_file_that_arrives_while_filling_is_kept()
    {
        Write("out", "first");

        Assert.Throws<InputException>(() => AtomicFolder.Write(temp["out"], "test", [], _ => temp.Write("out/notes.txt", "mine"), default));

        Assert.Equal(["data", "notes.txt", "run.json"], Names("out"));
    }

    [Fact]
    public void A_link_stays_a_link_and_its_target_is_replaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Write("elsewhere/real", "first");
        Directory.CreateSymbolicLink(temp["link"], "elsewhere/real");
        Directory.CreateSymbolicLink(temp["loop"], "loop");

        Write("link", "second");

        Assert.Equal("elsewhere/real", new DirectoryInfo(temp["link"]).LinkTarget);
        Assert.Equal("second", File.ReadAllText(temp["elsewhere/real/data"]));
        Assert.Throws<InputException>(() => Write("loop", "second"));
    }

    [Fact]
    public void Checking_makes_no_folders()
    {
        AtomicFolder.EnsureWritable(temp["a/b/c"], "test");

        Assert.Empty(Names("."));
    }

    [Fact]
    public void Without_a_one_step_swap_two_renames_replace_the_folder()
    {
        Write("out", "first");

        using (var staging = new Staging(temp["out"]))
        {
            File.WriteAllText(Path.Combine(staging.Content, "data"), "second");
            staging.Publish(exchange: false);
        }

        Assert.Equal("second", File.ReadAllText(temp["out/data"]));
        Assert.Equal(["out"], Names("."));
    }

    [Fact]
    public void A_kill_between_the_two_renames_is_undone_but_a_live_writer_is_left_alone()
    {
        Write("live/out", "first");
        using var staging = new Staging(temp["live/out"]);
        staging.MoveTargetAside();

        // A copy without the lock is what a killed writer leaves.
        string work = Assert.Single(Names("live"));
        Directory.CreateDirectory(temp[$"dead/{work}/new"]);
        temp.Write($"dead/{work}/displaced/data", File.ReadAllText(temp[$"live/{work}/displaced/data"]));
        temp.Write($"dead/{work}/displaced/run.json", File.ReadAllText(temp[$"live/{work}/displaced/run.json"]));

        Assert.NotNull(AtomicFolder.Find(temp["dead/out"], "test"));
        Assert.Null(AtomicFolder.Find(temp["live/out"], "test"));
        Assert.Equal(["out"], Names("dead"));
        Assert.Equal([work], Names("live"));
    }

    public void Dispose() => temp.Dispose();

    private void Write(string folder, string text, string file = "data") =>
        AtomicFolder.Write(temp[folder], "test", [], staged => File.WriteAllText(Path.Combine(staged, file), text), default);

    private string[] Names(string folder) => [.. Directory.GetFileSystemEntries(temp[folder]).Select(Path.GetFileName).Order(StringComparer.Ordinal)];
}
