namespace Gccfp.Cli.Tests;

public sealed class MistakeTests : IDisposable
{
    private readonly Workbench bench = Workbench.WithGraph(vertices: 30);

    [Theory]
    [InlineData("clutser g", 2, "no command 'clutser'")]
    [InlineData("cluster g", 2, "-o DIR is missing")]
    [InlineData("cluster -o out", 2, "INPUT is missing")]
    [InlineData("cluster --fast g -o out", 2, "no option '--fast'")]
    [InlineData("cluster g -o out -k 0", 2, "-k needs")]
    [InlineData("cluster g -o out --tolerance NaN", 2, "--tolerance needs")]
    [InlineData("cluster g -o out --method best", 2, "auto or paper")]
    [InlineData("cluster g -o out --alpha 1", 2, "--alpha belongs to the paper method")]
    [InlineData("cluster g -o out --method paper --view-weight view1=1", 2, "--view-weight belongs to the auto method")]
    [InlineData("cluster g -o out --view-weight view1", 2, "--view-weight needs")]
    [InlineData("cluster g -o out --method paper -k 2 --rank 3", 2, "rank")]
    [InlineData("score g/labels.tsv", 2, "nothing to score against")]
    [InlineData("score g --truth g --features g/features.view1.tsv", 2, "--graph INPUT")]
    [InlineData("score g --truth g --cluster-column none", 1, "none")]
    [InlineData("sweep g -o out --method auto", 2, "list of K")]
    [InlineData("sweep g -o out --alpha 1,x", 2, "--alpha needs")]
    [InlineData("generate -o out --vertices 3 -k 4", 2, "clusters")]
    [InlineData("cluster @missing -o out", 1, "@missing")]
    [InlineData("cluster g -o out -k 31", 1, "30 vertices")]
    [InlineData("sweep g -o out -k 2,31 --method paper", 1, "30 vertices")]
    [InlineData("assign g g -o out", 1, "no model")]
    [InlineData("cluster missing -o g", 1, "not an earlier result")]
    [InlineData("cluster missing -o .", 1, "the current folder")]
    [InlineData("cluster missing -o g/edges.tsv", 1, "is a file")]
    [InlineData("cluster missing -o g/edges.tsv/out", 1, "Cannot write")]
    public void A_mistake_gets_one_sentence_and_its_exit_code_and_writes_nothing(string arguments, int code, string cause)
    {
        string[] input = bench.List("g");

        bench.Try($"gccfp {arguments}").Refused(code, cause);

        Assert.Equal(["g"], bench.List());
        Assert.Equal(input, bench.List("g"));
    }

    [Fact]
    public void A_malformed_line_is_named_with_its_file()
    {
        bench.Write("edges.tsv", "source\ttarget\tweight\na\tb\t1\nb\tc\theavy\nc\ta\t2\n");

        Outcome outcome = bench.Try("gccfp cluster edges.tsv -k 2 -o out");

        outcome.Refused(1, "edges.tsv");
        Assert.Contains("line 3", outcome.Errors);
    }

    [Fact]
    public void The_help_of_every_command_has_an_example_that_parses()
    {
        string list = bench.Run("gccfp --help").Output.Split("Commands:\n")[1].Split("\n\n")[0];
        string[] commands = [.. list.Split('\n').Where(line => line[2] != ' ').Select(line => line.Trim().Split(' ')[0])];

        Assert.Equal(["assign", "cluster", "convert", "export", "generate", "inspect", "level", "score", "sweep"], commands.Order());
        Assert.All(commands, command =>
        {
            string example = bench.Run($"gccfp {command} --help").Output.TrimEnd().Split('\n')[^1].Trim();
            Assert.StartsWith($"gccfp {command} ", example);
            Assert.InRange(bench.Try(example).Code, 0, 1);
        });
    }

    public void Dispose() => bench.Dispose();
}
