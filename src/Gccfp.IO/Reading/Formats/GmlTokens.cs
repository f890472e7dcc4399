using System.Net;
using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Reads GML as a stream of keys with their values, without recursion.</summary>
internal sealed class GmlTokens(Source source) : IDisposable
{
    private readonly StreamReader text = new(source.OpenText());
    private readonly StringBuilder token = new();

    public long Line { get; private set; } = 1;

    /// <summary>The number of open brackets.</summary>
    public int Depth { get; private set; }

    /// <summary>Reads a key and its value, which is null for a list that opens. The key is null when a list closes.</summary>
    public bool Next(out string? key, out string? value)
    {
        (key, value) = (null, null);
        int first = SkipSpace();
        if (first < 0)
        {
            return Depth == 0 ? false : throw Problem("the file ends inside a list, so it is truncated");
        }

        if (first == ']')
        {
            return --Depth >= 0 ? true : throw Problem("a ']' closes no list");
        }

        key = first is not ('[' or '"') ? Word(first) : throw Problem($"a '{(char)first}' stands where a key should, which is not GML");
        first = SkipSpace();
        if (first == '[')
        {
            Limits.CheckNesting(source.Path, Line, ++Depth);
            return true;
        }

        value = first == '"' ? Quoted()
            : first is not (< 0 or ']') ? Word(first)
            : throw Problem($"the key {Phrase.Quote(key)} has no value, so the file may be truncated");
        return true;
    }

    public void Dispose() => text.Dispose();

    private InputException Problem(string problem) => Phrase.At(source.Path, Line, problem);

    private int Read()
    {
        int letter = text.Read();
        Line += letter == '\n' || (letter == '\r' && text.Peek() != '\n') ? 1 : 0;
        return letter;
    }

    private int SkipSpace()
    {
        for (bool comment = false; ;)
        {
            int letter = Read();
            comment = letter == '#' || (comment && letter is not ('\n' or '\r'));
            if (letter < 0 || (!comment && !char.IsWhiteSpace((char)letter)))
            {
                return letter;
            }
        }
    }

    private void Append(int letter) =>
        token.Append(
            token.Length < Limits.TokenBytes ? (char)letter : throw Problem($"a word or a text is longer than the limit of {Limits.TokenBytes >> 20} MB"));

    private string Word(int first)
    {
        token.Clear().Append((char)first);
        while (text.Peek() is >= 0 and not ('[' or ']' or '"') and int next && !char.IsWhiteSpace((char)next))
        {
            Append(Read());
        }

        return token.ToString();
    }

    private string Quoted()
    {
        token.Clear();
        for (int letter; (letter = Read()) != '"';)
        {
            Append(letter >= 0 ? letter : throw Problem("the file ends inside a text, so it is truncated"));
        }

        return WebUtility.HtmlDecode(token.ToString());
    }
}
