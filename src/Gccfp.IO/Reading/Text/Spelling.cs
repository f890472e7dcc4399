using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Undoes the differences in spelling that keyboards, word processors and operating systems bring in.</summary>
internal static class Spelling
{
    /// <summary>Composes accents, narrows full-width letters, straightens apostrophes and dashes, and evens out spaces.</summary>
    public static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.Contains("  ", StringComparison.Ordinal))
        {
            return text.Trim();
        }

        var tidy = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            char plain = letter switch
            {
                >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
                '\u2018' or '\u2019' => '\'',
                '\u2013' => '-',
                _ => char.IsWhiteSpace(letter) || char.IsControl(letter) ? ' ' : letter,
            };
            if (tidy.Length > 0 && Compose(tidy[^1], plain) is not '\0' and char composed)
            {
                tidy[^1] = composed;
            }
            else if (plain != ' ' || (tidy.Length > 0 && tidy[^1] != ' '))
            {
                tidy.Append(plain);
            }
        }

        return tidy.ToString().TrimEnd();
    }

    /// <summary>The same for all spellings of a value, in any letter case.</summary>
    public static string Fold(string text) => Tidy(text).ToLowerInvariant();

    /// <summary>Also the same with and without a full stop at the end.</summary>
    public static string Loose(string text) => Fold(text).TrimEnd('.');

    /// <summary>The same for "Node ID", "node_id" and "#nodeId".</summary>
    public static string Key(string name) => string.Concat(Fold(name).Where(char.IsLetterOrDigit));

    // string.Normalize does nothing without ICU, which the tool does not load. These are the accents of European alphabets.
    private static char Compose(char letter, char accent)
    {
        (string bare, string composed) = accent switch
        {
            '\u0300' => ("AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
            '\u0301' => ("AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ"),
            '\u0302' => ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
            '\u0303' => ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
            '\u0304' => ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
            '\u0306' => ("AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
            '\u0307' => ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
            '\u0308' => ("AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
            '\u030A' => ("AaUu", "ÅåŮů"),
            '\u030B' => ("OoUu", "ŐőŰű"),
            '\u030C' => ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
            '\u0326' => ("SsTt", "ȘșȚț"),
            '\u0327' => ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
            '\u0328' => ("AaEeIiUu", "ĄąĘęĮįŲų"),
            _ => ("", ""),
        };
        return bare.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int at ? composed[at] : '\0';
    }
}
