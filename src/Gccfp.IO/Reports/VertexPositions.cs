using System.Text.Json;
using Gccfp.IO.Reading;

namespace Gccfp.IO.Reports;

/// <summary>Where the data itself puts the vertices. A vertex without a place has NaN.</summary>
/// <param name="Kind">"globe" for longitude and latitude, or "plane".</param>
/// <param name="Source">What the positions were taken from, for the map's caption.</param>
/// <param name="X">Across, for each vertex.</param>
/// <param name="Y">Upwards, for each vertex.</param>
internal sealed record VertexPositions(string Kind, string Source, double[] X, double[] Y)
{
    private const string Globe = "globe", Plane = "plane";
    private const int Steps = ushort.MaxValue - 1;

    private static readonly (string Kind, string[] Across, string[] Up)[] ColumnPairs =
    [
        (Globe, ["longitude", "lon", "lng", "long"], ["latitude", "lat"]),
        (Plane, ["x", "posx", "xcoord", "xcentroid", "centerx"], ["y", "posy", "ycoord", "ycentroid", "centery"]),
    ];

    private bool IsMap => X.Count(double.IsFinite) * 2 > X.Length && (Range(X).Length > 0 || Range(Y).Length > 0);

    /// <summary>At most one of each kind, and only those that place most vertices.</summary>
    public static VertexPositions[] Find(InputTables tables, int vertexCount)
    {
        VertexPositions[] inColumns =
        [
            .. ColumnPairs.SelectMany(pair => tables.All
                .Select(table => Read(tables, table, pair.Kind, Column(tables, table, pair.Across), Column(tables, table, pair.Up), vertexCount))
                .OfType<VertexPositions>().Where(positions => positions.IsMap).Take(1)),
        ];
        bool hasPlane = Array.Exists(inColumns, positions => positions.Kind == Plane);
        return !hasPlane && ReadDrawing(tables, vertexCount) is { IsMap: true } drawn ? [.. inColumns, drawn] : inColumns;
    }

    /// <summary>Both axes go in the same 16-bit steps, which keeps the shape; 0 is no place.</summary>
    public void Write(Utf8JsonWriter json, VertexDirectory directory)
    {
        double side = Math.Max(Range(X).Length, Range(Y).Length);
        int Step(double offset) => double.IsNaN(offset) ? 0 : 1 + (int)Math.Round(offset / side * Steps);
        int[] Stepped(double[] values, double least) => Array.ConvertAll(directory.Vertices, vertex => Step(values[vertex] - least));

        json.Text("kind", Kind);
        json.Text("source", Source);
        json.Packed("x", Stepped(X, Range(X).Least));
        json.Packed("y", Stepped(Y, Range(Y).Least));
    }

    private static int Column(InputTables tables, VertexColumns table, string[] keys) =>
        keys.Select(key => Array.IndexOf(table.Table.Keys, key)).FirstOrDefault(column => column >= 0 && tables.IsShown(table, column), -1);

    private static (double Least, double Length) Range(double[] values)
    {
        double least = values.Where(double.IsFinite).Min();
        return (least, values.Where(double.IsFinite).Max() - least);
    }

    private static VertexPositions? Read(InputTables tables, VertexColumns table, string kind, int across, int up, int vertexCount)
    {
        // Among hundreds of words, "x" and "y" are two more words.
        if (across < 0 || up < 0 || tables.TypeOf(table, across) == ColumnType.Amount)
        {
            return null;
        }

        bool comma = Numbers.ProveComma(table.Table.Cells(across).Concat(table.Table.Cells(up))) ?? table.Table.Grid.Separator == ';';
        double Cell(string text, double limit) => tables.IsMissing(text) ? double.NaN : Number(text, comma, limit);

        (double widest, double tallest) = kind == Globe ? (360, 90) : (float.MaxValue, float.MaxValue);
        VertexPositions positions = Nowhere(kind, $"{table.Table.Names[across]} and {table.Table.Names[up]}", vertexCount);
        bool read = tables.TryRead(table, (vertex, rows) => positions.Place(vertex, Cell(rows.Text(across), widest), Cell(rows.Text(up), tallest)));
        if (kind == Globe && positions.X.Any(double.IsFinite))
        {
            Flatten(positions.X, positions.Y);
        }

        return read ? positions : null;
    }

    private static VertexPositions ReadDrawing(InputTables tables, int vertexCount)
    {
        VertexPositions positions = Nowhere(Plane, "own layout", vertexCount);
        foreach ((int vertex, string x, string y) in tables.ReadDrawing())
        {
            positions.Place(vertex, Number(x, comma: false, float.MaxValue), Number(y, comma: false, float.MaxValue));
        }

        return positions;
    }

    private static VertexPositions Nowhere(string kind, string source, int vertexCount) =>
        new(kind, source, [.. Enumerable.Repeat(double.NaN, vertexCount)], [.. Enumerable.Repeat(double.NaN, vertexCount)]);

    private static double Number(string cell, bool comma, double limit) =>
        Numbers.TryParse(cell, comma, out double value) && Math.Abs(value) <= limit ? value : double.NaN;

    private void Place(int vertex, double x, double y)
    {
        if (double.IsFinite(x + y))
        {
            (X[vertex], Y[vertex]) = (x, y);
        }
    }

    /// <summary>Cuts the globe where no vertex is, so that the Pacific stays whole if need be, and keeps shapes true at the middle latitude.</summary>
    private static void Flatten(double[] longitudes, double[] latitudes)
    {
        static double Around(double degrees) => (degrees + 720) % 360;
        double[] sorted = [.. longitudes.Where(double.IsFinite).Select(Around).Order()];
        double GapBefore(int at) => at == 0 ? sorted[0] + 360 - sorted[^1] : sorted[at] - sorted[at - 1];
        int widest = Enumerable.Range(0, sorted.Length).MaxBy(GapBefore);

        // A map of the whole world is known best as it is usually cut.
        double cut = GapBefore(widest) > 90 ? sorted[widest] - 1 : 180;
        double narrowing = Math.Cos(double.DegreesToRadians(Math.Clamp(latitudes.Where(double.IsFinite).Average(), -80, 80)));
        for (int vertex = 0; vertex < longitudes.Length; vertex++)
        {
            longitudes[vertex] = Around(longitudes[vertex] - cut) * narrowing;
        }
    }
}
