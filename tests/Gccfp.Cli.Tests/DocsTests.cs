using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Gccfp.Cli.Tests;

/// <summary>
/// Runs the examples of README.md and docs/*.md, page by page and in order, in a folder that holds a copy of samples/.
/// <list type="bullet">
/// <item>In any fenced block, a line that starts with "gccfp" or "dotnet run --project src/Gccfp.Cli" is a command.</item>
/// <item>A csharp block that starts with "using" begins a program; one that does not carries on the one before, or gets our two namespaces.</item>
/// <item>Each must succeed, unless it stops at a missing file outside samples/: then its files are the reader's own.</item>
/// <item>A block under the line &lt;!-- not run --&gt; is left out.</item>
/// </list>
/// </summary>
public sealed partial class DocsTests
{
    private const string Usings = "System System.Collections.Generic System.IO System.Linq System.Threading System.Threading.Tasks";

    public static TheoryData<string> Pages() =>
    [
        .. Directory.GetFiles(Locations.Repository, "README.md").Concat(Directory.GetFiles(Path.Combine(Locations.Repository, "docs"), "*.md"))
            .Select(page => Path.GetRelativePath(Locations.Repository, page))
            .Where(page => Blocks(page).Any(block => block.Language == "csharp" || CommandsIn(block.Code).Any())),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_work_as_written(string page)
    {
        using var bench = new Workbench();
        bench.Run($"cp -r '{Locations.Repository}/samples' .");
        List<string> programs = [];
        foreach ((string language, string code) in Blocks(page))
        {
            if (language != "csharp")
            {
                Assert.All(CommandsIn(code), command => Judge(command, bench.Try(command), missingFileCode: 1));
            }
            else if (UsingDirective().IsMatch(code))
            {
                programs.Add(code);
            }
            else if (programs.Count == 0)
            {
                programs.Add("using Gccfp;\nusing Gccfp.IO;\n" + code);
            }
            else
            {
                programs[^1] += code;
            }
        }

        Assert.All(programs, program => Judge(program, CompileAndRun(bench, program), missingFileCode: null));
    }

    private static void Judge(string example, Outcome outcome, int? missingFileCode)
    {
        bool readersOwnFiles = (missingFileCode ?? outcome.Code) == outcome.Code && MissingFile().Match(outcome.Errors) is { Success: true } missing && !missing.Value.Contains("samples/");
        Assert.True(outcome.Code == 0 || readersOwnFiles, $"{example}\nended with {outcome.Code}:\n{outcome.Errors}");
    }

    private static Outcome CompileAndRun(Workbench bench, string program)
    {
        string compiler = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Compiler").Value;
        string[] references =
        [
            .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll"),
            .. Directory.GetFiles(AppContext.BaseDirectory, "Gccfp*.dll").Where(file => !Path.GetFileName(file).StartsWith("Gccfp.Cli", StringComparison.Ordinal)),
        ];
        bench.Write(".example/Program.cs", program);
        bench.Write(".example/Usings.cs", string.Concat(Usings.Split(' ').Select(name => $"global using {name};\n")));
        bench.Write(".example/references", string.Join('\n', references.Select(file => $"-r:\"{file}\"")));
        bench.Run($"""
            cd .example && ln -sf '{AppContext.BaseDirectory}'*.dll . && cp '{AppContext.BaseDirectory}Gccfp.Cli.runtimeconfig.json' Example.runtimeconfig.json &&
            dotnet '{compiler}' -nologo -nullable:enable -out:Example.dll @references Program.cs Usings.cs
            """);
        return bench.Try("ulimit -c 0; dotnet .example/Example.dll");
    }

    private static IEnumerable<(string Language, string Code)> Blocks(string page) =>
        from block in Fence().Matches(File.ReadAllText(Path.Combine(Locations.Repository, page)))
        where !block.Groups["skip"].Success
        select (block.Groups["language"].Value, block.Groups["code"].Value);

    private static IEnumerable<string> CommandsIn(string code) => Command().Matches(code.Replace("\\\n", " ")).Select(line => "gccfp " + line.Groups["arguments"].Value);

    [GeneratedRegex(@"(?<skip>^ *<!-- not run -->\n+)?^ *```(?<language>\w*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"^ *(?:\$ )?(?:gccfp|dotnet run .*?src/Gccfp\.Cli.*? --) (?<arguments>.+)$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\A\s*using [\w.]+;")]
    private static partial Regex UsingDirective();

    [GeneratedRegex(".*(does not exist|There is no model at|is not a result).*")]
    private static partial Regex MissingFile();
}
