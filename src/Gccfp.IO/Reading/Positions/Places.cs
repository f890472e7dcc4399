using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Gccfp.IO.Storage;

namespace Gccfp.IO.Reading;

/// <summary>Where the input puts its vertices.</summary>
/// <param name="origin">The file and its columns or array, for messages.</param>
/// <param name="axes">One of <see cref="Globe"/> and <see cref="Flat"/>.</param>
/// <param name="ids">The ids, by vertex number.</param>
internal sealed class Places(string origin, string[] axes, Graphs.NameTable ids)
{
    private readonly Dictionary<int, int> rowOf = [];
    private readonly List<int> vertices = [];
    private readonly List<double> values = [];

    public static string[] Globe { get; } = ["lat", "lon"];

    public string Origin => origin;

    public bool IsOnGlobe => axes == Globe;

    /// <summary>Whether a vertex table already holds them, under names that a map is drawn from.</summary>
    public bool IsInTable { get; init; }

    /// <summary>The vertices that have a position.</summary>
    public IReadOnlyList<int> Vertices => vertices;

    public static string[] Flat(int dimensions) => ((string[])["x", "y", "z"])[..dimensions];

    /// <summary>A position that lacks a number is none.</summary>
    public void Add(int vertex, ReadOnlySpan<double> position)
    {
        if (position.Contains(double.NaN))
        {
            return;
        }

        for (int axis = 0; axis < axes.Length; axis++)
        {
            double limit = !IsOnGlobe ? float.MaxValue : axis == 0 ? 90 : 360;
            if (Math.Abs(position[axis]) > limit)
            {
                string kind = !IsOnGlobe ? "finite single-precision number" : axis == 0 ? "latitude in degrees" : "longitude in degrees";
                throw new InputException($"{origin}: {Phrase.Quote(ids[vertex])} is at {position[axis]}, which is no {kind}.");
            }
        }

        if (!rowOf.TryAdd(vertex, vertices.Count))
        {
            if (!PositionOf(vertex).SequenceEqual(position))
            {
                throw new InputException($"{origin}: {Phrase.Quote(ids[vertex])} has two positions; give each vertex an id of its own.");
            }

            return;
        }

        vertices.Add(vertex);
        values.AddRange(position);
    }

    public Point PointOf(int vertex) => PositionOf(vertex) switch
    {
        [double latitude, double longitude] when IsOnGlobe => Point.OnSphere(latitude, longitude),
        var flat => new Point(flat[0], flat[1], flat.Length > 2 ? flat[2] : 0),
    };

    /// <summary>A vertex table for maps and exports.</summary>
    public VertexColumns ToTable(Draft draft) =>
        VertexColumns.OfRows(origin, ["vertex", .. axes], vertices.Select(vertex => (string?[])[ids[vertex], .. Cells(vertex, Spell)]), [], draft);

    /// <summary>Writes a data folder's coordinates.tsv.</summary>
    public void Write(Stream output)
    {
        output.Write(Encoding.UTF8.GetBytes($"vertex\t{string.Join('\t', axes)}\n"));
        foreach (int vertex in vertices)
        {
            TsvCell.Write(output, ids.Utf8(vertex));
            output.Write(Encoding.UTF8.GetBytes($"\t{string.Join('\t', Cells(vertex, Numbers.Spell))}\n"));
        }
    }

    /// <summary>Arrays mostly hold single precision, whose values would gain ten digits that mean nothing.</summary>
    private static string Spell(double value) =>
        (float)value == value && !double.IsInteger(value) ? ((float)value).ToString(CultureInfo.InvariantCulture) : Numbers.Spell(value);

    private string[] Cells(int vertex, Converter<double, string> spell) => Array.ConvertAll(PositionOf(vertex).ToArray(), spell);

    private ReadOnlySpan<double> PositionOf(int vertex) =>
        CollectionsMarshal.AsSpan(values).Slice(rowOf[vertex] * axes.Length, axes.Length);
}
