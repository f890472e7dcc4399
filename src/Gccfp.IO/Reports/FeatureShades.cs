using System.Runtime.InteropServices;
using System.Text.Json;
using Gccfp.Algebra;

namespace Gccfp.IO.Reports;

/// <summary>
/// The values of features on the map's vertices, to colour it by: first those that describe clusters, then the commonest, while
/// there is room. A feature is a string of bytes over the directory: one under 128 skips that many vertices and one more, and
/// any other is the next vertex's level plus 127.
/// </summary>
internal sealed class FeatureShades
{
    private const int Levels = 128;
    private const int MostFeatures = 20_000;
    private const int BytesBesideName = 60;

    private readonly AttributedGraph graph;
    private readonly int[] columns;
    private readonly Entry[] entries;

    /// <summary>Collective.</summary>
    public FeatureShades(Clustering clustering, VertexDirectory directory, long room, CancellationToken cancellation)
    {
        graph = clustering.Graph;
        SparseMatrix features = graph.Features;
        int[] own = [.. directory.Vertices.Take(directory.Mapped).Where(graph.Space.Owns)];
        double[] holders = new double[features.ColumnCount];
        foreach (int vertex in own)
        {
            foreach (int column in features.ColumnsOf(vertex - graph.Space.First))
            {
                holders[column]++;
            }
        }

        graph.Group.Sum(holders);
        columns = Choose(clustering, holders, directory.Mapped, room);
        int[] slots = new int[holders.Length];
        Array.Fill(slots, -1);
        foreach ((int slot, int column) in columns.Index())
        {
            slots[column] = slot;
        }

        List<Entry> found = [];
        foreach (int vertex in own)
        {
            cancellation.ThrowIfCancellationRequested();
            int row = vertex - graph.Space.First;
            for (long entry = features.Offsets[row]; entry < features.Offsets[row + 1]; entry++)
            {
                if (slots[features.Columns[entry]] is >= 0 and int slot)
                {
                    found.Add(new Entry(slot, directory.PositionOf(vertex), features.ValueAt(entry)));
                }
            }
        }

        entries = graph.Group.Concatenate(found.ToArray());
    }

    public void Write(Utf8JsonWriter json)
    {
        List<Entry>[] bySlot = [.. columns.Select(_ => new List<Entry>())];
        foreach (Entry entry in entries)
        {
            bySlot[entry.Slot].Add(entry);
        }

        json.Objects("shades", columns.Index(), feature =>
        {
            List<Entry> held = bySlot[feature.Index];
            float most = held.Max(entry => entry.Value);
            bool exact = most <= Levels && held.TrueForAll(entry => float.IsInteger(entry.Value));
            json.Number("view", graph.ViewOfColumn[feature.Item]);
            json.Text("name", graph.FeatureName(feature.Item));
            json.WriteNumber("most", most);
            json.WriteBoolean("exact", exact);

            // Levels follow the root of the value, or one large count would flatten all the small ones.
            int Level(float value) => exact ? (int)value : Math.Max(1, (int)Math.Round(Levels * Math.Sqrt(value / most)));
            json.WriteBase64String("levels", Encode(held, Level));
        });
    }

    private static ReadOnlySpan<byte> Encode(List<Entry> held, Func<float, int> level)
    {
        // Only several processes deliver the vertices out of order.
        if (held.Where((entry, at) => at > 0 && entry.Position < held[at - 1].Position).Any())
        {
            held.Sort((one, other) => one.Position.CompareTo(other.Position));
        }

        List<byte> bytes = [];
        int next = 0;
        foreach (Entry entry in held)
        {
            while (next < entry.Position)
            {
                int skipped = Math.Min(Levels, entry.Position - next);
                bytes.Add((byte)(skipped - 1));
                next += skipped;
            }

            bytes.Add((byte)(Levels - 1 + level(entry.Value)));
            next++;
        }

        return CollectionsMarshal.AsSpan(bytes);
    }

    private static int[] Choose(Clustering clustering, double[] holders, int mapped, long room)
    {
        AttributedGraph graph = clustering.Graph;
        var views = graph.Views.ToDictionary(view => view.Name);
        IEnumerable<int> describing = clustering.Clusters.SelectMany(cluster => cluster.Features.Index())
            .OrderBy(ranked => ranked.Index)
            .Select(ranked => (View: views[ranked.Item.View], At: views[ranked.Item.View].Names.IndexOf(ranked.Item.Feature)))
            .Where(feature => feature.At >= 0)
            .Select(feature => feature.View.FirstColumn + feature.At);
        IEnumerable<int> commonest = Enumerable.Range(0, holders.Length).OrderByDescending(column => holders[column]);
        List<int> chosen = [];
        foreach (int column in describing.Union(commonest).Where(column => holders[column] > 0).Take(MostFeatures))
        {
            // An upper bound: a skip before each holder and along long gaps, and a name whose every letter is escaped.
            long bytes = PageJson.PackedBytes(Math.Min(mapped, (2 * (long)holders[column]) + (mapped / Levels)))
                + (6 * Math.Min(graph.FeatureName(column).Length, PageJson.LongestText)) + BytesBesideName;
            if (bytes <= room)
            {
                chosen.Add(column);
                room -= bytes;
            }
        }

        return [.. chosen];
    }

    private readonly record struct Entry(int Slot, int Position, float Value);
}
