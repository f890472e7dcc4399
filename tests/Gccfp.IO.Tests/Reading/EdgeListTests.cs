using System.Text;
using Gccfp.IO.Reading;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reading;

public sealed class EdgeListTests : ReadingTest
{
    [Theory]
    [InlineData("a\tb\t1.5\nb\tc\t2\na\tc\t1\n")]
    [InlineData("a b 1.5\r\n  b   c\t2 \r\n\r\na c 1")]
    [InlineData("a b 1,5\nb c 2\na c 1\n")]
    [InlineData("Source,Target,Weight\ra,b,1.5\rb,c,2\ra,c,1\r")]
    [InlineData("FROM;TO;WEIGHT;\na;b;1,5;\n;;;\nb;c;2;\na;c;1;\n")]
    [InlineData("sep=;\nid1;id2;weight\na;b;15e-1\nb;c;2\na;c;1\n")]
    [InlineData("Trade, 2024\n\n\"source\", \"target\", \"weight\"\n\"a\", \"b\", \"1.5\"\nb,c,2\na,c,1\n")]
    [InlineData("# exported today\n% by hand\n#node1\tnode2\tcombined_score\na\tb\t1.5\n# a remark\nb\tc\t2\na\tc\t1\n")]
    [InlineData("Weight,Id,Type,Target,Source\n1.5,7,Undirected,b,a\n2,8,Undirected,c,b\n1,9,Undirected,c,a\n")]
    [InlineData(",source,target,weight\n0,a,b,1.5\n1,b,c,2\nx,source,target,weight\n2,a,c,1\n")]
    [InlineData("\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" 2\n\"3\" \"a\" \"c\" 1\n")]
    [InlineData("```csv\nsource,target,weight\na,b,1.5\nb,c,2\na,c,1\n```\n")]
    [InlineData("a b {'weight': 1.5, 'kind': 'x'}\nb c {'weight': 2}\na c {}\n")]
    [InlineData(",a,b,c\na,0,1.5,1\nb,1.5,0,2\nc,1,2,0\n")]
    [InlineData("a,b,1\na,b,0.5\nb,a,1.25\nb,c,2\nc,c,9\na,c,1\nc,b,0\n")]
    public void Every_spelling_gives_the_same_graph(string text) => Assert.Equal("a-b:1.5 a-c b-c:2", Edges(Read("g.txt", text).Graph));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_gives_the_same_ids_gzipped_or_not(string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("source,target\n" + string.Concat(Enumerable.Repeat("crème,€uro\n", 9000)))];
        Assert.Equal("crème-€uro:9000", Edges(GraphReader.Read(Write("g.csv", bytes)).Graph));
        Assert.Equal("crème-€uro:9000", Edges(GraphReader.Read(Write("packed", [.. Gzip(bytes[..50]), .. Gzip(bytes[50..])])).Graph));
    }

    [Fact]
    public void Another_code_page_is_warned_of_and_can_be_named()
    {
        string file = Write("g.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("да,нет\n"));
        Assert.Contains("--encoding", Assert.Single(GraphReader.Read(file).Warnings));
        Assert.Equal("да-нет", Edges(GraphReader.Read(file, new() { Encoding = "cp1251" }).Graph));
    }

    [Theory]
    [InlineData("007\t7\nNA\tnull\n7\tNaN\n", "007-7 7-NaN NA-null")]
    [InlineData("123456789012345678901 123456789012345678902\n", "123456789012345678901-123456789012345678902")]
    [InlineData("http://a/#x http://a/#y\n", "http://a/#x-http://a/#y")]
    [InlineData("#tea,#cake\nsoup,#tea\n#cake,soup\n", "#cake-#tea #cake-soup #tea-soup")]
    [InlineData("a,b\nkey,lock\nb,c\n", "a-b b-c key-lock")]
    [InlineData("node1,node2\nnode2,node3\n", "node1-node2 node2-node3")]
    [InlineData("old mill,new pier\n\"x, y\",\"5\"\" nail\"\n", "5\" nail-x, y new pier-old mill")]
    [InlineData("lender,borrower\n1,2\n2,3\n", "1-2 2-3")]
    [InlineData("left\tright\nYA01\tYA02\nYA02\tYA03\nYA03\tYA04\n", "YA01-YA02 YA02-YA03 YA03-YA04")]
    [InlineData("% sym\n1 2\t1\t1200000000\n2 3\t1\t1200000001\n", "1-2 2-3")]
    [InlineData("1 2 1200000000\n#9 9 1\n2 3 1200000001\n", "1-2 2-3")]
    [InlineData("a pp b c\nb pd c\nd\nc pp a\n", "a-b a-c b-c")]
    public void Ids_are_text_and_a_header_is_never_one(string text, string edges) => Assert.Equal(edges, Edges(Read("g.txt", text).Graph));

    [Fact]
    public void A_first_row_that_may_be_a_header_is_warned_of()
    {
        const string Text = "owner,tenant\na,b\nb,c\nc,d\nd,e\ne,a\n";
        Assert.Contains("--header yes", Assert.Single(Read("g.csv", Text).Warnings));
        Assert.Equal(5, Read("g.csv", Text, new() { Header = true }).Graph.EdgeCount);
        Assert.Equal("a-to from-to", Edges(Read("g.csv", "from,to\nto,a\n", new() { Header = false }).Graph));
    }

    [Fact]
    public void What_is_merged_or_dropped_is_counted() => Assert.Equal(new InputCounts(6, 2, 1, 1, 0), Read("g.csv", "a,b,1\nb,a,1\na,b,1\nc,c,1\na,d,0\nb,c,1\n").Counts);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("# nothing\n", "is empty")]
    [InlineData("source,target\n", "no edges and no vertices")]
    [InlineData("source,target\na,b\nc", "line 3: an edge needs two ends")]
    [InlineData("source,target\na,b\nc,d,e\n", "line 3: the row has 3 cells")]
    [InlineData("source,target\n\"a\nb\",c\n\"d,e\n", "line 4: a quotation mark is never closed")]
    [InlineData("a,b,1\nb,c,-2\n", "line 2: the edge from 'b' to 'c' has the negative weight -2; pass --ignore-weights")]
    [InlineData("a,b,1\nb,c,inf\n", "not a finite")]
    [InlineData("from,to,weight\na,b,high\n", "line 2: the weight 'high' is not a number")]
    [InlineData("target,weight\na,1\nb,2\n", "no two columns for the ends")]
    [InlineData("a;b;1,234\n", "--decimal comma")]
    [InlineData("version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer")]
    [InlineData("<!DOCTYPE html>\n<p>a b\n", "web page")]
    public void Bad_input_names_its_cause(string text, string cause) => Refused(cause, () => Read("g.csv", text));

    [Fact]
    public void Options_settle_columns_and_weights()
    {
        const string Text = "when;payer;payee;sum\n1;a;b;-1,234\n2;b;c;2,000\n";
        var ends = new ReadOptions { SourceColumn = "Payer", TargetColumn = "3", WeightColumn = "sum" };
        Assert.Equal("a-b b-c", Edges(Read("g.csv", Text, ends with { IgnoreWeights = true }).Graph));
        Assert.Equal("a-b:1234 b-c:2000", Edges(Read("g.csv", Text.Replace("-", ""), ends with { DecimalComma = false }).Graph));
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] packed = Gzip(Utf8(string.Concat(Enumerable.Range(0, 40).Select(vertex => $"{vertex} {vertex * vertex}\n"))));
        Assert.All(Enumerable.Range(2, packed.Length - 2), length => Refused("cut short", () => GraphReader.Read(Write("g.gz", packed[..length]))));
    }

    [Fact]
    public void Reading_sees_cancellation() =>
        Assert.Throws<OperationCanceledException>(() => GraphReader.Read(Folder.Write("g.txt", "a b\n"), cancellation: new CancellationToken(canceled: true)));

    [Fact]
    public void The_quick_number_parser_agrees_with_the_runtime()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(12))).ToString($"F{random.Next(12)}", System.Globalization.CultureInfo.InvariantCulture);
            Assert.True(Numbers.TryParsePlain(Utf8(text), out double value));
            Assert.Equal(double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) + 0, value + 0);
        }
    }

    [Fact]
    public void Processes_that_share_a_graph_agree_on_its_shape()
    {
        string file = Folder.Write("g.txt", string.Concat(Enumerable.Range(0, 3000).Select(vertex => $"{vertex} {(vertex + 3) % 3000}\n")) + "x x\n");
        Assert.All(ThreadGroup.Run(3, group => GraphShape.Of(GraphReader.Read(file, new() { Group = group }).Graph)), shape => Assert.Equal(new GraphShape(4, 1000, 1, 3001), shape));
    }
}
