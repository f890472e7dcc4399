using System.Text.Json.Nodes;
using Gccfp.IO.Reading;

namespace Gccfp.Engine.Handover;

/// <summary>
/// Tables as python/gccfp/_tables.py writes them: a mark, then .npy arrays one after another. The first is JSON that
/// lists the tables by role. A file lasts for one call between the two halves of one wheel, so it has no version.
/// </summary>
internal sealed class HandoverFile
{
    private readonly Dictionary<string, Frame> frames = [];
    private readonly Source source;
    private readonly Draft draft;

    public HandoverFile(Source source, Draft draft)
    {
        this.source = source;
        this.draft = draft;
        using Stream stream = source.OpenBytes();
        stream.ReadExactly(new byte[Magic.Length]);
        NdArray Next() => Npy.Read(stream, source.Length, source.Path, draft.Cancellation)!;
        Column NextColumn(bool isCoded) => isCoded ? Column.OfTexts(codes: Next(), texts: Next()) : Column.OfNumbers(Next());

        foreach ((string role, JsonNode? listed) in JsonNode.Parse(Next().Bytes)!.AsObject())
        {
            string[]? names = listed!["names"]?.AsArray().GetValues<string>().ToArray();
            Column[] columns = [.. listed["coded"]!.AsArray().GetValues<bool>().Select(NextColumn)];
            frames[role] = new Frame(names, columns);
        }
    }

    public static ReadOnlySpan<byte> Magic => "\0gccfp handover\n"u8;

    public bool Has(string role) => frames.ContainsKey(role);

    /// <param name="role">The table's name in the listing.</param>
    /// <param name="isExact">Whether the package chose the columns, and not the user.</param>
    public Table Table(string role, bool isExact = false)
    {
        Frame frame = frames[role];

        // As in the CSV that pandas would write, the decimal mark is a point whatever the text cells hold.
        var grid = new Grid(source.Path, () => new ColumnRows(source.Path, frame.Columns))
        {
            Names = frame.Names,
            Separator = ',',
        };

        // With names, even none, the finder takes every row for data.
        List<string[]> sample = HeaderFinder.Find(grid with { Names = frame.Names ?? [] }, Role.Features, draft).Sample;
        return new Table(grid, frame.Names, skip: 0, sample, CommentRule.None) { IsExact = isExact };
    }

    private sealed record Frame(string[]? Names, Column[] Columns);
}
