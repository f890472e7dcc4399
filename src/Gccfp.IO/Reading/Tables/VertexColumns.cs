namespace Gccfp.IO.Reading;

/// <summary>A vertex table that can be read once more, so that an export keeps the user's own columns.</summary>
/// <param name="Table">The table.</param>
/// <param name="Id">Its column of ids, or -1.</param>
/// <param name="ForEachRow">Visits each row with its vertex's id.</param>
/// <param name="IsMissing">Whether a cell spells a missing value.</param>
/// <param name="Texts">The columns that the format declares as text.</param>
internal sealed record VertexColumns(Table Table, int Id, Action<Action<string, Rows>> ForEachRow, Func<string, bool> IsMissing, IReadOnlyCollection<string> Texts);
