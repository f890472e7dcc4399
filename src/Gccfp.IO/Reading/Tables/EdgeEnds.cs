using System.Runtime.CompilerServices;
using System.Text;
using Gccfp.Graphs;

namespace Gccfp.IO.Reading;

/// <summary>Turns the two cells at the ends of a table's edge into vertices.</summary>
internal sealed class EdgeEnds
{
    private readonly Draft draft;
    private readonly int[] columns;
    private readonly bool reals, asWritten;

    public EdgeEnds(Table table, int source, int target, Draft draft)
    {
        (this.draft, columns) = (draft, [source, target]);
        reals = !draft.IsLegacy && table.Sample.Count > 0 && columns.Any(column => table.Cells(column).All(cell => Numbers.AsWhole(cell) is not null))
            && columns.SelectMany(table.Cells).All(cell => Numbers.IsDigits(cell) || Numbers.AsWhole(cell) is not null);
        if (reals)
        {
            draft.Vertices.HadRealIds = true;
            draft.Note($"{table.Name}: the ids are whole numbers written as reals, so 1.0 is the vertex 1.");
        }

        if (draft.Modes.IsOn)
        {
            draft.Modes.Settle(table.Name, table.Names[source], table.Names[target], IdOnBothSides(table));
        }
        else if (NameTwoKinds(table, source, target) && IdOnBothSides(table) is { } shared)
        {
            draft.Warn($"{table.Name}: {Phrase.Quote(table.Names[source])} {shared} and {Phrase.Quote(table.Names[target])} {shared} were taken as one vertex; "
                + "if these columns hold two kinds of thing, pass --two-mode.");
        }

        asWritten = !reals && draft.Modes.Prefixes.Length == 0;
    }

    /// <summary>The side is 0 for the source, and 1 for the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Vertex(Rows rows, int side) => asWritten ? rows.Vertex(columns[side], draft.Builder) : draft.Modes.Vertex(side, Id(rows, side));

    /// <summary>Only numbers are doubted: where two columns share a word, as employee and manager do, it is the same one.</summary>
    private static bool NameTwoKinds(Table table, int source, int target)
    {
        string one = TwoModes.KindOf(table.Names[source]), other = TwoModes.KindOf(table.Names[target]);
        bool spaces = table.Names[source].EndsWith(')') && table.Keys.ElementAtOrDefault(source)?.StartsWith("startid", StringComparison.Ordinal) == true;
        return one.Length > 0 && other.Length > 0 && one != other && table.Sample.Count > 0
            && (spaces || KnownEnds.Find([Spelling.Key(table.Names[source]), Spelling.Key(table.Names[target])]) is null)
            && table.Cells(source).Concat(table.Cells(target)).All(cell => Numbers.IsDigits(cell));
    }

    private ReadOnlySpan<byte> Id(Rows rows, int side) =>
        reals && Numbers.AsWhole(rows.Text(columns[side])) is { } whole ? Encoding.UTF8.GetBytes(whole) : rows[columns[side]];

    private string? IdOnBothSides(Table table)
    {
        NameIndex[] seen = [new(), new()];
        using Rows rows = table.Open();
        while (rows.Next())
        {
            for (int side = 0; side < 2; side++)
            {
                ReadOnlySpan<byte> id = Id(rows, side);
                seen[side].Intern(id);
                if (!id.IsEmpty && seen[1 - side].Find(id) >= 0)
                {
                    return Encoding.UTF8.GetString(id);
                }
            }
        }

        return null;
    }
}
