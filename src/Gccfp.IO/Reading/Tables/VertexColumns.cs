namespace Gccfp.IO.Reading;

/// <summary>A vertex table that can be read once more, so that an export keeps the user's own columns.</summary>
/// <param name="Table">The table.</param>
/// <param name="Id">Its column of ids, or -1.</param>
/// <param name="ForEachRow">Visits each row with its vertex's id.</param>
internal sealed record VertexColumns(Table Table, int Id, Action<Action<string, Rows>> ForEachRow);
