using System.Text;

namespace Gccfp.IO.Storage;

/// <summary>
/// Writes text as a cell of a tab-separated table, so that reading gives it back exactly. Text stands as it is unless it holds
/// a tab or a line end, opens with a quote or like a comment, or has a space at either end; then it is quoted as in CSV.
/// </summary>
internal static class TsvCell
{
    public static string Escape(string text) =>
        text.AsSpan().ContainsAny('\t', '\n', '\r') || text is ['"' or ' ', ..] or [.., ' '] or ['#' or '%', ' ', ..] ? Quote(text) : text;

    public static void Write(Stream output, ReadOnlySpan<byte> utf8)
    {
        bool plain = !utf8.ContainsAny("\t\n\r"u8) && utf8 is not ([(byte)'"' or (byte)' ' or (byte)'#' or (byte)'%', ..] or [.., (byte)' ']);
        output.Write(plain ? utf8 : Encoding.UTF8.GetBytes(Escape(Encoding.UTF8.GetString(utf8))));
    }

    public static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
