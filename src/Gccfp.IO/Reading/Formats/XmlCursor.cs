using System.Text;
using System.Xml;

namespace Gccfp.IO.Reading;

/// <summary>Streams an XML file's elements within the limits. It reads no DTD, and so expands no entity and fetches nothing.</summary>
internal sealed class XmlCursor : IDisposable
{
    private readonly Meter meter;
    private readonly XmlReader reader;
    private readonly string file;

    public XmlCursor(Stream utf8, string file)
    {
        this.file = file;
        var text = new StreamReader(meter = new Meter(utf8, file), Encoding.UTF8);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        reader = XmlReader.Create(text,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                CheckCharacters = false,
                CloseInput = true,
                IgnoreComments = true
            });
    }

    /// <summary>The current element's name, without its namespace: tools disagree about those.</summary>
    public string Name => reader.LocalName;

    public int Depth => reader.Depth;

    public long Line => ((IXmlLineInfo)reader).LineNumber;

    public string? this[string attribute] => reader.GetAttribute(attribute);

    /// <summary>Whether a file's first element has this name.</summary>
    public static bool HasRoot(Source source, string name) =>
        source.HeadText.StartsWith('<')
            && (source.Extension == name || source.HeadText.Contains("<" + name, StringComparison.Ordinal)
            || source.HeadText.Contains($":{name} ", StringComparison.Ordinal));

    /// <summary>Moves to the next element's start.</summary>
    public bool Next()
    {
        while (Step())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Passes over the current element and returns its text; null if it holds other elements, as yEd's drawings do.</summary>
    public string? ReadText()
    {
        StringBuilder? text = new();
        (int depth, bool empty) = (Depth, reader.IsEmptyElement);
        while (!empty && Step() && reader.Depth > depth)
        {
            text = reader.NodeType == XmlNodeType.Element ? null : text?.Append(reader.Value);
            if (text?.Length > Limits.TokenBytes)
            {
                throw Meter.TooLong(file);
            }
        }

        return text?.ToString();
    }

    public void Dispose()
    {
        reader.Dispose();
        meter.Dispose();
    }

    private bool Step()
    {
        meter.Restart();
        bool more = reader.Read();
        Limits.CheckNesting(file, Line, reader.Depth);
        return more;
    }

    /// <summary>Stops the parser from gathering one endless tag or text.</summary>
    private sealed class Meter(Stream inner, string file) : ForwardStream(inner)
    {
        // The parser's time grows with the square of a tag's attributes.
        private const int MostAttributes = 50_000;

        private long used, equalSigns;

        public void Restart() => used = equalSigns = 0;

        public static InputException TooLong(string file) =>
            new($"{file} has a tag or a text longer than the limit of {Limits.TokenBytes >> 20} MB or {MostAttributes:N0} attributes.");

        public override int Read(Span<byte> buffer)
        {
            int count = Inner.Read(buffer);
            equalSigns += buffer[..count].Count((byte)'=');
            return (used += count) <= Limits.TokenBytes && equalSigns <= MostAttributes ? count : throw TooLong(file);
        }
    }
}
