using System.Globalization;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Reports;

/// <summary>A synthetic graph of three towns, far apart. Each is a ring of people around a mayor, who knows them all.</summary>
internal static class Towns
{
    public const int Count = 3;

    public static string[] Trades { get; } = ["fishing", "mining", "weaving"];

    public static string[] Mayors { get; } = ["p0", "p1", "p2"];

    public static IEnumerable<(string Source, string Target)> Edges(int people) => Enumerable.Range(Count, people - Count)
        .SelectMany(person => new[] { person % Count, (person + Count) % people, (person + (2 * Count)) % people }.Select(other => ($"p{person}", $"p{other}")))
        .Concat([("p0", "p1"), ("p1", "p2")]);

    /// <summary>A place in the person's town. The towns lie from west to east, and the second further north.</summary>
    public static (double East, double North) Home(int person) =>
        ((20 * (person % Count)) + (person * 0.618 % 1 * 8), (person % Count == 1 ? 20 : 0) + (person * 0.7549 % 1 * 8));

    public static string Cells(params object[] values) => string.Join('\t', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));

    /// <summary>Writes the edges and a table of id, trade and further <paramref name="columns"/>, and reads them.</summary>
    public static GraphInput Read(TempFolder folder, int people, string columns, Func<int, string> cells, ReadOptions options = null)
    {
        var rows = Enumerable.Range(0, people).Select(person => Cells($"p{person}", Trades[person % Count], cells(person)));
        var edges = folder.Write("edges.tsv", string.Join('\n', Edges(people).Select(edge => Cells(edge.Source, edge.Target)).Prepend("source\ttarget")));
        var table = folder.Write("people.tsv", string.Join('\n', rows.Prepend(Cells("id", "trade", columns))));
        return GraphReader.Read(edges, (options ?? new()) with { Features = [new(table)], Columns = ["trade"] });
    }

    /// <summary>The same graph without files, where "p7" is shown as "Person 7".</summary>
    public static AttributedGraph WithNames(int people)
    {
        var builder = new GraphBuilder();
        foreach (var (source, target) in Edges(people))
        {
            builder.AddEdge(source, target);
        }

        for (var person = 0; person < people; person++)
        {
            builder.AddFeature($"p{person}", "trade", Trades[person % Count]);
            builder.SetDisplayName($"p{person}", $"Person {person}");
        }

        return builder.Build();
    }

    public static Clustering Fit(AttributedGraph graph) => Clusterer.Fit(graph, new AutoOptions { K = Count });

    public static Report Report(GraphInput input) => new ClusterResult(Fit(input.Graph), input).Report;
}
