using System.Text;

namespace Gccfp.Cli.Shell;

/// <summary>
/// All that the tool prints: results to standard output, the rest to standard error. Every line is cleaned, because
/// ids, feature names and file names can hold codes that a terminal would obey.
/// </summary>
/// <param name="speaks">False on all processes of a job but the first.</param>
internal sealed class Terminal(bool speaks)
{
    private readonly TextWriter errors = speaks ? Open(Console.OpenStandardError()) : TextWriter.Null;
    private volatile bool showsTransient;

    /// <summary>Standard output, uncleaned: for help, and for JSON, which escapes control codes itself.</summary>
    public TextWriter Output { get; } = speaks ? Open(Console.OpenStandardOutput()) : TextWriter.Null;

    /// <summary>Leaves out results, notes and progress.</summary>
    public bool Quiet { get; set; }

    /// <summary>Keeps standard output for <see cref="Json"/> alone.</summary>
    public bool PrintsJson { get; set; }

    private static bool IsScreen => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Writes control codes, line breaks and changes of text direction as visible escapes.</summary>
    public static string Clean(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(character => IsControl(character) ? $"\\u{(int)character:x4}" : character.ToString())) : text;

    public void Line(string text = "")
    {
        if (!Quiet && !PrintsJson)
        {
            Output.WriteLine(Clean(text));
        }
    }

    /// <summary>Prints a JSON result if it was asked for.</summary>
    public void Json(string text) => Output.Write(PrintsJson ? text : "");

    /// <summary>Prints aligned columns, indented. The last is not padded, so it suits names of any script and length.</summary>
    public void Table(IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, Clean))];
        int[] widths = [.. Enumerable.Range(0, cells.Max(row => row.Length)).Select(column => cells.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0))];
        foreach (string[] row in cells)
        {
            Line($"  {string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))}".TrimEnd());
        }
    }

    public void Note(string text)
    {
        if (!Quiet)
        {
            errors.WriteLine(Clean(text));
        }
    }

    public void Warning(string text) => errors.WriteLine($"warning: {Clean(text)}");

    public void Error(string text) => errors.WriteLine($"error: {Clean(text)}");

    /// <summary>Runs long work under a progress bar on a terminal, and with plain lines elsewhere.</summary>
    public T WithProgress<T>(Func<IProgress<FitProgress>?, T> work) =>
        Quiet || !speaks ? work(null) : !IsScreen ? work(new ProgressLines(this)) : Transient(() => ProgressBar.Show(work));

    /// <summary>Runs work of unknown length. A terminal shows what is being done, until it ends.</summary>
    public T WithStatus<T>(string doing, Func<T> work) => Quiet || !speaks || !IsScreen ? work() : Transient(() =>
    {
        errors.Write($"{doing}…");
        return work();
    });

    /// <summary>Wipes any bar or status and shows the cursor, also for an exit that does not wait for the work.</summary>
    public void Restore() => errors.Write(showsTransient ? "\r\e[K\e[?25h" : "");

    private T Transient<T>(Func<T> work)
    {
        showsTransient = true;
        try
        {
            return work();
        }
        finally
        {
            Restore();
            showsTransient = false;
        }
    }

    private static bool IsControl(char character) => char.IsControl(character) || character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static TextWriter Open(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, OperatingSystem.IsWindows() && !Console.IsOutputRedirected ? Console.OutputEncoding : new UTF8Encoding(false)) { AutoFlush = true });
}
