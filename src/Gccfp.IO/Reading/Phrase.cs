using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Parts of messages. What a file holds is shortened and stripped of control characters before a terminal sees it.</summary>
internal static class Phrase
{
    public static InputException At(string file, long line, string problem) => new($"{file}, line {line}: {problem}.");

    public static string Quote(string text) => $"'{Printable(text, 60)}'";

    public static string Quote(ReadOnlySpan<byte> utf8) => Quote(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, 256)]));

    public static string Some(IEnumerable<string> names, int most = 4)
    {
        string[] first = [.. names.Take(most + 1)];
        return string.Join(", ", first.Take(most).Select(Quote)) + (first.Length > most ? " and more" : "");
    }

    public static string Count(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string Of(Exception error) => Printable(error.Message.TrimEnd('.', ' '), 240);

    private static string Printable(string text, int most) =>
        new string(Array.ConvertAll(text.ToCharArray(0, Math.Min(most, text.Length)), letter => char.IsControl(letter) ? ' ' : letter))
            + (text.Length > most ? "…" : "");
}
