using System.Text.Json;
using Gccfp.IO.Reports;

namespace Gccfp.IO;

/// <summary>One direction of a grid.</summary>
/// <param name="Name">What varies, such as "α" or "K".</param>
/// <param name="Values">Its values, in the order to show them.</param>
internal sealed record HeatMapAxis(string Name, IReadOnlyList<double> Values);

/// <summary>One measure over a grid.</summary>
/// <param name="Name">Its title, such as "NMI", or "NMI at K = 5" when a third setting varies.</param>
/// <param name="Values">Row by row: the value at a row and column is at <c>row * columns + column</c>. Null is not measured; a map of only nulls is left out.</param>
/// <param name="HigherIsBetter">Which end is drawn dark and marked as best; null marks none, as for seconds or an objective.</param>
internal sealed record HeatMap(string Name, IReadOnlyList<double?> Values, bool? HigherIsBetter = true);

/// <summary>The page of a sweep: one file of heat maps over one grid, which opens offline.</summary>
internal static class HeatMapPage
{
    /// <summary>Writes the page as HTML.</summary>
    /// <param name="output">Where it goes. The stream is left open.</param>
    /// <param name="title">The heading.</param>
    /// <param name="notes">Sentences for under the heading, such as the input and the method.</param>
    /// <param name="columns">The setting that runs across.</param>
    /// <param name="rows">The setting that runs down; null when only one varies.</param>
    /// <param name="maps">The measures.</param>
    public static void Write(Stream output, string title, IReadOnlyList<string> notes, HeatMapAxis columns, HeatMapAxis? rows, IReadOnlyList<HeatMap> maps)
    {
        int cells = columns.Values.Count * (rows?.Values.Count ?? 1);
        if (maps.FirstOrDefault(map => map.Values.Count != cells) is { } misfit)
        {
            throw new ArgumentException($"{misfit.Name} has {misfit.Values.Count} values for a grid of {cells}.", nameof(maps));
        }

        HtmlPage.Write(output, "sweep", PageJson.Of(json =>
        {
            json.Text("title", title);
            json.List("notes", notes, json.WriteStringValue);
            WriteAxis(json, "columns", columns);
            WriteAxis(json, "rows", rows ?? new HeatMapAxis("", [0]));
            json.Objects("maps", maps, map =>
            {
                json.Text("name", map.Name);
                json.Number("direction", map.HigherIsBetter switch { true => 1, false => -1, null => 0 });
                json.List("values", map.Values, json.Number);
            });
        }).Span);
    }

    private static void WriteAxis(Utf8JsonWriter json, string name, HeatMapAxis axis)
    {
        json.WriteStartObject(name);
        json.Text("name", axis.Name);
        json.List("values", axis.Values, value => json.Number(value));
        json.WriteEndObject();
    }
}
