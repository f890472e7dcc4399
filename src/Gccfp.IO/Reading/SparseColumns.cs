namespace Gccfp.IO.Reading;

/// <summary>Named columns whose cells come in any order, and may be absent.</summary>
internal sealed class SparseColumns
{
    private readonly OrderedDictionary<string, Dictionary<int, string>> columns = [];
    private readonly Dictionary<string, string> defaults = [];

    public IReadOnlyList<string> Names => columns.Keys;

    /// <summary>The columns that their file declares as text, whatever their cells look like.</summary>
    public HashSet<string> Texts { get; } = [];

    public string? this[string name, int row] => columns[name].GetValueOrDefault(row) ?? defaults.GetValueOrDefault(name);

    public void Set(string name, int row, string? cell)
    {
        if (!string.IsNullOrEmpty(cell))
        {
            Column(name)[row] = cell;
        }
    }

    public void SetDefault(string name, string cell)
    {
        Column(name);
        defaults[name] = cell;
    }

    private Dictionary<int, string> Column(string name) => columns.TryGetValue(name, out Dictionary<int, string>? cells) ? cells : columns[name] = [];
}
