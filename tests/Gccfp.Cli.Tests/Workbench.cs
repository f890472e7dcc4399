using System.Diagnostics;
using System.Text.Json.Nodes;
using Gccfp.IO.Storage;

namespace Gccfp.Cli.Tests;

/// <summary>A scratch folder in which the real tool runs as a process, from a shell, as it does for a user.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly TempFolder folder = new(), tools = new();

    public Workbench()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("The tool is driven through a POSIX shell.");
            return;
        }

        string launcher = tools.Write("gccfp", $"#!/bin/sh\nexec dotnet '{Path.Combine(AppContext.BaseDirectory, "Gccfp.Cli.dll")}' \"$@\"\n");
        File.SetUnixFileMode(launcher, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    public string this[string name] => folder[name];

    /// <summary>A bench with the folder "g": a small graph with three clear clusters, two views and labels.</summary>
    public static Workbench WithGraph(int vertices = 600)
    {
        var bench = new Workbench();
        SyntheticGraph synthetic = GraphGenerator.Generate(new GeneratorOptions { Vertices = vertices, K = 3, Features = 60 });
        IO.GraphWriter.WriteFolder(synthetic.Graph, synthetic.Truth, bench["g"]);
        File.Delete(bench["g/run.json"]);
        return bench;
    }

    public void Write(string name, string text) => folder.Write(name, text);

    public string Read(string name) => File.ReadAllText(this[name]);

    public string[][] Rows(string name) => [.. File.ReadLines(this[name]).Select(line => line.Split('\t'))];

    /// <summary>The names in a folder, hidden ones included.</summary>
    public string[] List(string name = ".") => [.. Directory.GetFileSystemEntries(this[name]).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public Process Start(string script) => Process.Start(new ProcessStartInfo("bash", ["-c", script])
    {
        WorkingDirectory = folder.Root,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["PATH"] = $"{tools.Root}:{Environment.GetEnvironmentVariable("PATH")}" },
    });

    public Outcome Try(string script) => Outcome.Of(Start(script));

    /// <summary>Runs a command that must succeed.</summary>
    public Outcome Run(string script)
    {
        Outcome outcome = Try(script);
        Assert.True(outcome.Code == 0, $"{script}\nended with {outcome.Code}:\n{outcome.Errors}{outcome.Output}");
        return outcome;
    }

    public void SkipUnless(string probe, string reason) => Assert.SkipUnless(Try(probe).Code == 0, reason);

    public void Dispose()
    {
        folder.Dispose();
        tools.Dispose();
    }
}

internal sealed record Outcome(int Code, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output);

    /// <summary>Waits for a process. The limit only keeps a hang from holding up the suite.</summary>
    public static Outcome Of(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"It hung: {process.StartInfo.ArgumentList[^1]}");
            }

            return new Outcome(process.ExitCode, output.Result, errors.Result);
        }
    }

    /// <summary>Asserts the exit code, and that one line without a stack trace explains it.</summary>
    public void Refused(int code, string cause)
    {
        Assert.True(Code == code, $"The exit code is {Code}, not {code}:\n{Errors}");
        Assert.Contains(cause, Assert.Single(Errors.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)));
        Assert.DoesNotContain("   at ", Errors);
    }
}
