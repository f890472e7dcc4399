using System.Text;

namespace Gccfp.IO.Reading;

/// <summary>Finds the separator of a text table: the one that splits its first lines most evenly.</summary>
internal static class Separators
{
    private const int SampleBytes = 1 << 20, SampleLines = 100;

    public static char Detect(Source source)
    {
        if (source.HeadText.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', (',' or ';' or '\t' or '|') and char declared, ..])
        {
            return declared;
        }

        List<string> lines = Sample(source);
        if (lines.Count(line => line.Contains('\t')) >= 0.8 * lines.Count)
        {
            // KONECT and others put a space between the ends and a tab before the weight.
            return lines.TrueForAll(line => line.Split('\t')[0].Split(' ') is [{ } one, { } other] && Numbers.IsDigits(one) && Numbers.IsDigits(other))
                ? ' '
                : '\t';
        }

        if (lines.TrueForAll(HasCommasOnlyInValues))
        {
            return ' ';
        }

        // A tab is never part of a cell, so a title or two without one must not hand the file to spaces.
        (char best, double bestScore) = ('\t', lines.SkipWhile(line => !line.Contains('\t')).All(line => line.Contains('\t')) ? Score(lines, '\t') : 0);
        foreach (char candidate in ";,| ")
        {
            double score = Score(lines, candidate) * (candidate == ' ' && bestScore > 0.5 ? 0.5 : 1);
            (best, bestScore) = score > bestScore ? (candidate, score) : (best, bestScore);
        }

        return best;
    }

    private static List<string> Sample(Source source)
    {
        using Stream text = source.OpenText();
        byte[] bytes = new byte[SampleBytes];
        string sample = Encoding.UTF8.GetString(bytes, 0, text.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        List<string> lines = [], marked = [];
        using var reader = new StringReader(sample);
        while (lines.Count < SampleLines && reader.ReadLine() is { } line)
        {
            if (line.TrimStart() is [char first, ..] trimmed && trimmed is not ['#' or '%', ' ', ..])
            {
                (first is '#' or '%' ? marked : lines).Add(line);
            }
        }

        return lines.Count > 0 ? lines : marked;
    }

    /// <summary>Whether a line is like "a b 0,5" or networkx's "a b {'weight': 2, 'colour': 'red'}".</summary>
    private static bool HasCommasOnlyInValues(string line) =>
        line.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries) is [{ } source, { } target, { } rest] && !(source + target).AsSpan().ContainsAny(",;|\"")
        && (rest[0] == '{' || rest.Trim().Split(',') is { Length: <= 2 } parts && parts.All(part => Numbers.IsDigits(part)));

    /// <summary>The share of lines that the separator splits, with a smaller part for those that it splits alike.</summary>
    private static double Score(List<string> lines, char separator)
    {
        List<int> widths = [];
        bool quoted = false;
        int width = 1;
        foreach (string line in lines)
        {
            char previous = separator;
            foreach (char letter in line.Trim(' '))
            {
                quoted ^= letter == '"' && (quoted || previous is '"' or ' ' or '\t' or ',' or ';' or '|');
                char current = separator == ' ' && letter == '\t' ? ' ' : letter;
                width += !quoted && current == separator && (separator != ' ' || previous != ' ') ? 1 : 0;
                previous = current;
            }

            if (!quoted)
            {
                widths.Add(width);
                width = 1;
            }
        }

        widths.AddRange(quoted ? [width] : []);
        int[] split = [.. widths.Where(count => count > 1)];
        return split.Length == 0 ? 0 : ((0.7 * split.Length) + (0.3 * split.CountBy(count => count).Max(group => group.Value))) / widths.Count;
    }
}
