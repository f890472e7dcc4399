namespace Gccfp.IO.Reading;

/// <summary>Finds and reads the columns of a vertex table that hold positions.</summary>
internal static class PositionColumns
{
    private static readonly string[][] UsualAxes =
        [["x", "y", "z"], ["posx", "posy", "posz"], ["xcoord", "ycoord", "zcoord"], ["xcentroid", "ycentroid", "zcentroid"], ["centerx", "centery", "centerz"]];

    private static readonly string[] UsualLatitudes = ["lat", "latitude"], UsualLongitudes = ["lon", "lng", "long", "longitude"];

    /// <summary>The columns that --coordinates names; null unless the table has them all.</summary>
    public static int[]? Named(string[] names, Draft draft)
    {
        int[] columns = [.. draft.Choices.Coordinates.Select(name => ColumnNames.Find(names, name))];
        return columns.Length < 2 || columns.Contains(-1) ? null
            : columns.Distinct().Count() == columns.Length ? columns
            : throw new InputException($"--coordinates names one column twice: {Phrase.Some(draft.Choices.Coordinates)}.");
    }

    /// <summary>The columns that are called as positions usually are; null if there are none.</summary>
    public static int[]? Usual(string[] names)
    {
        string[] keys = Array.ConvertAll(names, Spelling.Key);
        int[] globe = [Array.FindIndex(keys, UsualLatitudes.Contains), Array.FindIndex(keys, UsualLongitudes.Contains)];
        return UsualAxes.Select(axes => axes.Select(axis => Array.IndexOf(keys, axis)).TakeWhile(column => column >= 0).ToArray())
            .Append(globe).FirstOrDefault(columns => columns.Length >= 2 && !columns.Contains(-1));
    }

    /// <summary>The column that --section names, or -1.</summary>
    public static int Section(string[] names, Draft draft) => draft.Choices.Section is { } section ? ColumnNames.Find(names, section) : -1;

    public static Places Read(VertexColumns source, int[] columns, Draft draft)
    {
        Table table = source.Table;
        string origin = $"{table.Name} (columns {Phrase.Some(columns.Select(column => table.Names[column]))})";
        int[] latitudes = Array.FindAll(columns, column => IsAngle(table.Names[column], UsualLatitudes));
        int[] longitudes = Array.FindAll(columns, column => IsAngle(table.Names[column], UsualLongitudes));
        bool onGlobe = latitudes.Length > 0 && longitudes.Except(latitudes).Any();
        if (onGlobe && columns.Length > 2)
        {
            throw new InputException($"{origin}: latitude and longitude are on a sphere, and take no third coordinate; name those two with --coordinates.");
        }

        columns = onGlobe ? [latitudes[0], longitudes.Except(latitudes).First()] : columns;
        bool isUsual = Usual(table.Names) is { } usual && usual.AsSpan(0, 2).SequenceEqual(columns.AsSpan(0, 2));
        var places = new Places(origin, onGlobe ? Places.Globe : Places.Flat(columns.Length), draft.Builder.Ids.Names) { IsInTable = isUsual };
        NumberColumn[] numbers = [.. columns.Select(column => new NumberColumn(table, column, "coordinate", draft))];
        double[] position = new double[columns.Length];
        source.Only(columns).ForEachRow((id, rows) =>
        {
            for (int axis = 0; axis < columns.Length; axis++)
            {
                position[axis] = rows[columns[axis]].IsEmpty ? double.NaN : numbers[axis].Read(rows);
            }

            places.Add(draft.Builder.Vertex(id), position);
        });
        return places;
    }

    /// <summary>Knows pickup_lat and decimalLatitude too.</summary>
    private static bool IsAngle(string name, string[] spellings) =>
        Spelling.Key(name).Contains(spellings[^1], StringComparison.Ordinal) || Spelling.Fold(name).Split(' ', '_', '.', '-', '(').Any(spellings.Contains);
}
