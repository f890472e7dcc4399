using System.Text.Json;
using Gccfp.IO.Reports;

namespace Gccfp.IO;

/// <summary>A page that shows a clustering and the evidence for it. It is one file that opens offline, whatever the graph's size.</summary>
public sealed class Report
{
    // With the page's script this stays under the 15 MB that mail servers take.
    private const int MostDataBytes = 13_000_000;
    private const int MostCoreBytes = 11_000_000;
    private const double LeastDetail = 1.0 / 256;

    private readonly ReadOnlyMemory<byte> data;

    private Report(ReadOnlyMemory<byte> data) => this.data = data;

    /// <summary>Gathers what the page shows. On a shared graph every process must call this, and process 0 gets the page.</summary>
    /// <param name="clustering">The result of a fit.</param>
    /// <param name="truth">True groups to score against, if any.</param>
    /// <param name="inputs">The input files. The page shows their names and their folder's, not their paths.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The report, ready to write.</returns>
    public static Report Gather(Clustering clustering, Grouping? truth = null, IReadOnlyList<string>? inputs = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(clustering);
        return From(clustering, Scorer.OnGraph(clustering), new Comparisons(clustering, truth, cancellation), inputs, input: null, cancellation);
    }

    internal static Report From(
        Clustering clustering, GraphScores scores, Comparisons comparisons, IReadOnlyList<string>? files, GraphInput? input, CancellationToken cancellation)
    {
        ProcessGroup group = clustering.Graph.Group;
        ReadOnlyMemory<byte> OnRoot(Action<Utf8JsonWriter> write) => group.Rank > 0 ? default : PageJson.Of(write);

        var tables = new InputTables(input, clustering.Graph, cancellation);
        VertexPositions[] positions = group.Rank > 0 ? [] : VertexPositions.Find(tables, clustering.Graph.VertexCount);
        bool placed = group.Any(positions.Length > 0);
        for (double detail = 1; ; detail /= 2)
        {
            var sample = new VertexSample(clustering, detail);
            var reasons = VertexReasons.Gather(clustering, sample, cancellation);
            var directory = new VertexDirectory(clustering, sample, reasons, placed, detail);
            ReadOnlyMemory<byte> core = OnRoot(json =>
            {
                EvidenceSection.Write(json, clustering, scores, comparisons, files ?? []);
                directory.Write(json);
                json.Objects("positions", positions, set => set.Write(json, directory));
                VertexSection.Write(json, clustering, sample, reasons, directory);
                ClusterSection.Write(json, clustering, sample, directory, comparisons, detail);
                LevelSection.Write(json, clustering, directory, detail);
            });
            if (group.Any(core.Length > MostCoreBytes) && detail > LeastDetail)
            {
                continue;
            }

            // Columns and features share the room that is left, so they never cost the page a vertex.
            long columnRoom = Math.Max(0, MostDataBytes - core.Length) * 2 / 3;
            ReadOnlyMemory<byte> columns = OnRoot(json => ColumnSection.Write(json, tables, comparisons, directory, columnRoom));
            ReadOnlyMemory<byte> reading = OnRoot(json => ReadingSection.Write(json, input, tables.Warnings));
            long featureRoom = MostDataBytes - (long)group.Sum(core.Length + columns.Length + reading.Length);
            var shades = new FeatureShades(clustering, directory, featureRoom, cancellation);
            return new Report(group.Rank > 0 ? default : PageJson.Join(core, columns, reading, PageJson.Of(shades.Write)));
        }
    }

    /// <summary>Writes the page as HTML. On a shared graph, only process 0 can.</summary>
    /// <param name="output">Where it goes. The stream is left open.</param>
    public void Write(Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        if (data.IsEmpty)
        {
            throw new InvalidOperationException("Only process 0 holds the report.");
        }

        HtmlPage.Write(output, "report", data.Span);
    }

    /// <summary>Writes the page to a file, replacing any of that name. On a shared graph, only process 0 can.</summary>
    /// <param name="path">The file.</param>
    public void Write(string path)
    {
        using var page = new MemoryStream();
        Write(page);
        File.WriteAllBytes(path, page.GetBuffer().AsSpan(0, (int)page.Length));
    }
}
