namespace Gccfp.IO.Reading;

/// <summary>Files that are not read. Each gets a sentence that says what it is, instead of being taken for an edge list.</summary>
internal sealed class ForeignFormat : Format
{
    public override string Name => "unknown";

    public override bool Recognizes(Source source) => Describe(source) is not null;

    public override void ReadFeatures(Source source, FeatureRequest request, Draft draft) => ReadTruth(source, draft);

    public override void ReadTruth(Source source, Draft draft) => throw new InputException($"{source.Path} is {Describe(source)}.");

    private static string? Describe(Source source)
    {
        ReadOnlySpan<byte> head = source.Head;
        string text = source.HeadText;
        bool archive = head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] or [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [(byte)'7',
            (byte)'z', 0xBC, ..] or [0x1F, 0x8B, ..]
            || (head.StartsWith("BZh"u8) && head.IndexOf("1AY&SY"u8) == 4) || head.IndexOf("ustar"u8) == 257;
        bool binary = text.Count(letter => letter is < '\t' or (> '\r' and < ' ' and not '\e')) > 2 + (text.Length / 50);
        string firstWord = text.Split([' ', '\n', '\r', '{'], 2)[0];
        return archive ? "an archive; unpack it, and name the file or folder inside"
            : source.Extension is "npy" or "npz" or "mat" or "xlsx" or "parquet" && binary
            ? $"damaged, cut short or of an unknown version: it does not start as a .{source.Extension} file does"
            : head is [0x80, >= 2 and <= 5, ..] ? "a Python pickle, which is never run; save the data as .npz or as a table"
            : binary ? "neither text nor a known binary format; if it is text, give its encoding with --encoding"
            : text.StartsWith("version https://git-lfs", StringComparison.Ordinal) ? "a Git LFS pointer, not the data; fetch it with 'git lfs pull'"
            : text.StartsWith("<!DOCTYPE html", StringComparison.OrdinalIgnoreCase) || text.StartsWith("<html", StringComparison.OrdinalIgnoreCase)
            ? "a web page; download the raw file instead"
            : text.StartsWith("<?xml", StringComparison.Ordinal) || (text.StartsWith('<') && source.Extension is "xml" or "gml")
            ? "XML, but neither GraphML nor GEXF, or it is cut short"
            : source.Extension is "dot" or "gv" or "lgl" || (firstWord is "graph" or "digraph" or "strict" && text.Split('\n')[0].Contains('{'))
            ? "a Graphviz or LGL file; export it as GML or GraphML"
            : source.Extension is "npy" or "npz" or "xlsx" or "parquet" or "graphml" or "gexf" && !text.AsSpan().ContainsAny('\n', '\r')
            ? $"cut short, or not a .{source.Extension} file"
            : source.IsLegacy ? null
            : UnreadGraphs.Describe(source);
    }
}
