using Gccfp.Cli.Shell;
using Gccfp.IO;

namespace Gccfp.Cli;

/// <summary>A short account of what was read, printed before a fit so that a misreading shows early. <c>inspect</c> has the long one.</summary>
internal static class InputLines
{
    private const int MostColumns = 12, MostNotes = 5;

    public static void Print(Terminal terminal, GraphInput input)
    {
        terminal.Line($"Read {Words.Graph(input.Graph)}.");
        foreach (IGrouping<bool, InputColumn> columns in input.Columns.GroupBy(column => column.View is not null).OrderByDescending(columns => columns.Key))
        {
            string[] names = [.. columns.Select(column => columns.Key ? $"{column.Name} ({column.Type?.ToString().ToLowerInvariant()})" : column.Name)];
            terminal.Line($"  Columns {(columns.Key ? "used" : "not used as features")}: {Words.Some(names, MostColumns)}");
        }

        foreach (string note in input.Notes.Take(MostNotes))
        {
            terminal.Line($"  {note}");
        }

        if (input.Notes.Count > MostNotes)
        {
            terminal.Line($"  'gccfp inspect' lists {Words.Count(input.Notes.Count - MostNotes, "more note")}.");
        }

        terminal.Line();
    }
}
